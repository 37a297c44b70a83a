import { aimLyingIn, isLevel, liesFlush } from '../../../geometry/flush.ts';
import { DOWN } from '../../../geometry/raycast.ts';
import { beamOf } from '../../../photometry/beam.ts';
import { resolveLuminaire } from '../../../photometry/luminaire.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { roundToMm } from '../../../plan/units.ts';
import { along3, atHeight, degrees, distance2, headingDeg, sub2, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import { rulesOf } from '../../rules.ts';
import { nearestTread } from '../../stairs/flight.ts';
import { ceilingSpots, type CeilingSpot } from './ceiling-spots.ts';
import { lengthOf, rotationAlong, widthOf } from '../kit.ts';
import type { Job, Pose, Site } from '../sites.ts';

/** A pendant's cord and canopy take this much. */
const LEAST_DROP_M = 0.2;
const USUAL_DROP_M = 0.5;
/** In a high room a pendant comes down to this far above the headroom, where its light is of use. */
const OVER_HEADROOM_M = 0.4;
/** Rounding to millimetres must not lift a fixture into a slope. */
const ROUNDING_M = 0.0012;

export interface Fixing {
  /** Of a pendant that hangs over furniture. Any other is high enough to pass under. */
  heightM?: number;
  /** A spot is tilted at this place, and a wall washer turned to it. */
  target?: Vec3;
}

function hungAt(job: Job, spot: CeilingSpot, point: Vec2): number {
  const { plan, goal, luminaire } = job;
  const underCentreM = luminaire.body === 'globe' ? widthOf(job) / 2 + 0.02 : 0;
  const clearM = Math.ceil((rulesOf(plan).headroom + underCentreM) * 100) / 100;
  const servedM = Math.max(spot.standingM, goal.stairs ? nearestTread(goal.stairs, point).height : 0);
  const usualM = spot.heightM - (luminaire.standoff ?? USUAL_DROP_M);
  return Math.max(spot.standingM + clearM, Math.min(usualM, servedM + clearM + OVER_HEADROOM_M));
}

function aimAt(job: Job, position: Vec3, target: Vec3): Pick<Pose, 'rotation' | 'tilt'> {
  const towards = Math.round(headingDeg(sub2(target, position)));
  const beam = beamOf(resolveLuminaire(job.plan, job.luminaire).distribution);
  if (beam.gammaDeg > 10) return { rotation: towards - beam.cDeg, tilt: 0 };
  const tilt = Math.round(degrees(Math.atan2(distance2(position, target), position[2] - target[2])));
  return { rotation: towards, tilt: job.role === 'spot' ? tilt : 0 };
}

const spotFinders = memoByRecord((job: Job) => {
  const finders = new Map<number | undefined, ReturnType<typeof ceilingSpots>>();
  const usual = { heightM: job.goal.room.height, normal: DOWN, standingM: 0, isUpVoid: false };
  const usualM =
    job.role === 'pendant' ? hungAt(job, usual, job.goal.frame.centre) : usual.heightM - (job.luminaire.standoff ?? 0);
  return (heightM: number | undefined) => {
    const finder = finders.get(heightM) ?? ceilingSpots(job, heightM ?? usualM);
    finders.set(heightM, finder);
    return finder;
  };
});

/** The luminaire in, on or under a ceiling, with its longer side along a direction. */
export function poseUnder(
  job: Job,
  spot: CeilingSpot,
  point: Vec2,
  along: Vec2,
  fixing: Fixing = {},
): Pose | undefined {
  const { luminaire, role } = job;
  const standoffM = luminaire.standoff ?? 0;
  const isSloped = !isLevel(spot.normal);
  const ceilingM = spot.heightM - (isSloped ? ROUNDING_M / -spot.normal[2] : 0);
  const level = { rotation: rotationAlong(job, along), tilt: 0, spin: 0 };
  if (role === 'pendant') {
    const z = fixing.heightM ?? hungAt(job, spot, point);
    const riseM = (lengthOf(job) / 2) * Math.tan(Math.acos(-spot.normal[2]));
    return z <= ceilingM - riseM - LEAST_DROP_M ? { position: atHeight(point, z), ...level } : undefined;
  }
  const position = atHeight(point, ceilingM - standoffM);
  const aim = { ...level, ...(fixing.target && aimAt(job, position, fixing.target)) };
  if (!isSloped || role === 'spot' || !liesFlush(luminaire, standoffM)) return { position, ...aim };
  return {
    position: along3(atHeight(point, ceilingM), spot.normal, standoffM),
    ...aimLyingIn(spot.normal, aim.rotation),
  };
}

/** Finds the site over a place on the floor plan, where the ceiling can hold the luminaire. */
export function overhead(job: Job, along: Vec2, fixing: Fixing = {}): (point: Vec2) => Site | undefined {
  const spotAt = spotFinders(job)(fixing.heightM);
  const known = new Map<string, Site | undefined>();
  return (exact) => {
    const point: Vec2 = [roundToMm(exact[0]), roundToMm(exact[1])];
    const key = point.join();
    if (!known.has(key)) {
      const spot = spotAt(point, along);
      known.set(key, job.siteAt(spot && poseUnder(job, spot, point, along, fixing)));
    }
    return known.get(key);
  };
}
