import { aimLyingIn, isLevel, liesFlush } from '../../geometry/flush.ts';
import { DOWN } from '../../geometry/raycast.ts';
import { shaftsOf } from '../../geometry/voids.ts';
import { beamOf } from '../../photometry/beam.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import { stairPath } from '../../plan/treads.ts';
import { along3, atHeight, cross2, degrees, dot2, headingDeg, scale2, sub2, type Vec2 } from '../../plan/vector.ts';
import { frameAlong, fromFrame, toFrame } from '../frame.ts';
import { rulesOf } from '../rules.ts';
import { distanceToStairs, flightLineOf, nearestTread } from '../stairs/flight.ts';
import { STAIRS_REACH_M } from '../stairs/stairs-lights.ts';
import { type CeilingSpot, ceilingSpots } from './ceiling-spots.ts';
import { type Job, lengthOf, type Mount, type Pose, rotationAlong, widthOf } from './mount.ts';
import { missesRoom, throwOf } from './slopes.ts';
import { cabinetsOver } from './underside-mount.ts';

/** Pendants hang 0.76 to 0.91 m above a table or an island. */
const OVER_TABLE_M = 0.85;
const PENDANT_DROP_M = 0.5;
/** In a void a pendant comes down to this far above the headroom, where its light is of use. */
const OVER_HEADROOM_M = 0.3;
/** A fixture further than this from a task area is no longer that area's. */
const REACH_M = 1.5;
/** A row that follows turning stairs strays no further towards their inside, so that it cannot meet itself. */
const OFF_LINE_M = 0.2;

/** Rounding to millimetres must not lift a fixture into a slope. */
const ROUNDING_M = 0.0012;

/** One way of fixing the luminaire to a ceiling. */
interface Fixing {
  where: string;
  /** Of a fixture that hangs plumb; undefined where it cannot. Without this, it lies against the ceiling. */
  hungAt?: (spot: CeilingSpot, point: Vec2) => number | undefined;
  /** Whether it uses the ceilings that are seen up through voids. */
  upVoids: 'never' | 'also' | 'only';
  /** Its row keeps to the middle. */
  isOverTable?: boolean;
  /** In a slope, it may go where its beam strikes a wall or another slope. */
  mayMissRoom?: boolean;
}

type Aim = Omit<Pose, 'position'>;

/** A spot is tilted at an upright area, and a wall washer turned to it. Anything else points down. */
function aimFrom(job: Job, along: Vec2, v: number, z: number): Aim {
  const { goal, role } = job;
  const level = { rotation: rotationAlong(job, along), tilt: 0, spin: 0 };
  if (!goal.upright || lengthOf(job) > widthOf(job) + 0.1) return level;
  const towards = Math.round(headingDeg(scale2(goal.frame.across, -1)));
  const beam = beamOf(resolveLuminaire(job.plan, job.luminaire).distribution);
  if (beam.gammaDeg > 10) return { ...level, rotation: towards - beam.cDeg };
  return role === 'spot'
    ? { rotation: towards, tilt: Math.round(degrees(Math.atan2(v, z - goal.heightM))), spin: 0 }
    : level;
}

function poseFinder(job: Job, { hungAt, upVoids }: Fixing): (point: Vec2, along: Vec2, v: number) => Pose | undefined {
  const { goal, luminaire, role } = job;
  const standoffM = luminaire.standoff ?? 0;
  const usual = { heightM: goal.room.height, normal: DOWN, standingM: 0, isUpVoid: false };
  const spotAt = ceilingSpots(job, hungAt?.(usual, goal.frame.centre) ?? usual.heightM - standoffM);
  return (point, along, v) => {
    const spot = spotAt(point, along);
    if (!spot || upVoids === (spot.isUpVoid ? 'never' : 'only')) return undefined;
    const isSloped = !isLevel(spot.normal);
    const heightM = spot.heightM - (isSloped ? ROUNDING_M / -spot.normal[2] : 0);
    if (isSloped && !hungAt && role !== 'spot' && liesFlush(luminaire, standoffM))
      return {
        position: along3(atHeight(point, heightM), spot.normal, standoffM),
        ...aimLyingIn(spot.normal, aimFrom(job, along, v, heightM).rotation),
      };
    const z = hungAt ? hungAt(spot, point) : heightM - standoffM;
    if (z === undefined) return undefined;
    const position = atHeight(point, Math.min(heightM, z));
    return { position, ...aimFrom(job, along, v, position[2]) };
  };
}

/** Lights in a single slope throw towards its high side, so their grid belongs lower down. */
function shiftsDownSlope(job: Job, middle: Pose | undefined): Vec2[] {
  if (!middle?.tilt) return [];
  const { along, across } = job.goal.frame;
  const thrown = throwOf(job, middle);
  return [-0.75, -0.4].map((share) => [share * dot2(thrown, along), share * dot2(thrown, across)]);
}

function gridMount(job: Job, fixing: Fixing): Mount {
  const { goal } = job;
  const { frame, upright } = goal;
  const poseOver = poseFinder(job, fixing);
  const indoors = frameAlong(
    goal.rooms.flatMap(({ outline }) => outline),
    frame.along,
  );
  const gapM = job.role === 'strip' ? 0.05 : job.role === 'pendant' ? 0.35 : 0.25;
  // To shine in under cabinets, a row has to stand well out.
  const distancesM = cabinetsOver(job).length ? [0.6, 0.9, 1.2] : [0.3, 0.6, 0.9];
  const offsets = goal.isTask ? distancesM.flatMap((offset) => [-offset, offset]) : [];
  const isInReach = (point: Vec2): boolean =>
    goal.stairs
      ? distanceToStairs(goal.stairs, point) <= STAIRS_REACH_M
      : containsPoint(goal.outline, point) || distanceToOutline(goal.outline, point) <= REACH_M;
  return {
    where: fixing.where,
    project: (point) => toFrame(frame, point),
    poseAt(u, v) {
      const point = fromFrame(frame, u, v);
      const pose = (upright && v < 0.2) || !isInReach(point) ? undefined : poseOver(point, frame.along, v);
      return pose && (fixing.mayMissRoom || !missesRoom(job, pose)) ? pose : undefined;
    },
    shiftSeeds: goal.isTask || goal.gables.length ? [] : shiftsDownSlope(job, poseOver(frame.centre, frame.along, 0)),
    rowSeeds: upright ? [0.75, 0.5, 1, 1.3] : [0, ...offsets],
    lengthSeeds: goal.isTask ? [1, 1.25, 1.7] : [1],
    depthM: upright ? 0.6 : frame.depth,
    maxRows: upright ? 2 : Math.ceil(frame.depth / 0.4) + 1,
    rowM: Math.min(indoors.length - lengthOf(job), frame.length + 2 * REACH_M),
    leastPitchM: [lengthOf(job) + (job.role === 'strip' ? 0 : gapM), widthOf(job) + Math.max(gapM, 0.15)],
    gapM,
  };
}

/** 1 for stairs that only turn right, whose outside is to the left; -1 for the reverse; 0 for those that turn both ways. */
function outsideOf(stairs: Stairs): number {
  const path = stairPath(stairs);
  const turns = new Set(
    path.slice(2).map((to, i) => -Math.sign(cross2(sub2(path[i + 1], path[i]), sub2(to, path[i + 1])))),
  );
  turns.delete(0);
  return turns.size === 1 ? [...turns][0] : 0;
}

/** A row that turns with the stairs: over them or, as where the next flight is overhead, round their outside. */
function flightMount(job: Job, fixing: Fixing, stairs: Stairs): Mount {
  const [grid, poseOver, line] = [gridMount(job, fixing), poseFinder(job, fixing), flightLineOf(stairs)];
  const outside = outsideOf(stairs);
  const besideM = stairs.width / 2 + STAIRS_REACH_M;
  return {
    ...grid,
    project: line.project,
    poseAt(u, v) {
      const { point, heading } = line.at(u, v);
      const isOnLine = Math.abs(v) <= OFF_LINE_M || (v * outside > 0 && Math.abs(v) <= besideM);
      return !isOnLine || Math.abs(u) > line.lengthM / 2 + STAIRS_REACH_M ? undefined : poseOver(point, heading, v);
    },
    rowSeeds: [0, ...(outside ? [0.35, 0.7].map((m) => outside * (stairs.width / 2 + m)) : [])],
    maxRows: 1,
    rowM: line.lengthM + 2 * STAIRS_REACH_M,
    // Two neighbours cut a corner by this much.
    leastPitchM: [grid.leastPitchM[0] * Math.SQRT2 + 2 * OFF_LINE_M, grid.leastPitchM[1]],
  };
}

/** The share of the goal that lies under a void. */
function shareUnderVoids({ plan, goal }: Job): number {
  const holes = shaftsOf(plan.building).filter(({ lower }) => lower === plan);
  const under = goal.samples.filter(({ position }) => holes.some(({ hole }) => containsPoint(hole.outline, position)));
  return under.length / goal.samples.length;
}

function pendantFixings(job: Job, upVoids: Fixing['upVoids']): Fixing[] {
  const { plan, goal, luminaire } = job;
  const clearM =
    Math.ceil((rulesOf(plan).headroom + (luminaire.body === 'globe' ? widthOf(job) / 2 + 0.02 : 0)) * 100) / 100;
  const hungAt = (spot: CeilingSpot, highestM = Infinity): number | undefined => {
    const z = Math.max(
      spot.standingM + clearM,
      Math.min(highestM, spot.heightM - (luminaire.standoff ?? PENDANT_DROP_M)),
    );
    // Under a level ceiling and over the floor, the checks say what is wrong.
    const isPlain = spot.standingM === 0 && isLevel(spot.normal);
    return isPlain || z < spot.heightM - (lengthOf(job) / 2) * Math.tan(Math.acos(-spot.normal[2])) ? z : undefined;
  };
  const high: Fixing = { where: 'hung from the ceiling', hungAt: (spot) => hungAt(spot), upVoids };
  if (goal.area && !goal.upright && goal.heightM >= 0.6)
    return [
      { where: `hung over ${goal.name}`, hungAt: () => goal.heightM + OVER_TABLE_M, upVoids, isOverTable: true },
      high,
    ];
  const inVoid = (spot: CeilingSpot, point: Vec2): number | undefined => {
    const servedM = Math.max(spot.standingM, goal.stairs ? nearestTread(goal.stairs, point).height : 0);
    return hungAt(spot, servedM + clearM + OVER_HEADROOM_M);
  };
  return upVoids === 'never' ? [high] : [{ where: 'hung in the void', hungAt: inVoid, upVoids: 'only' }, high];
}

export function ceilingMounts(job: Job): Mount[] {
  const { goal, role } = job;
  const share = shareUnderVoids(job);
  // A ceiling that a stepladder reaches comes first, unless most of the goal has none.
  const reaches: Fixing['upVoids'][] =
    goal.stairs || share > 0.5 ? ['also'] : share > 0 ? ['never', 'also'] : ['never'];
  const where = goal.stairs ? 'on the ceiling along the stairs' : 'on the ceiling';
  const fixings = reaches.flatMap((upVoids): Fixing | Fixing[] =>
    role === 'pendant' ? pendantFixings(job, upVoids) : { where, upVoids },
  );
  const liesInSlope = !goal.isTask && goal.room.slopes?.length && role !== 'pendant' && role !== 'spot';
  // A very steep roof has no place from which a beam comes down in the room.
  if (liesInSlope) fixings.push({ ...fixings[fixings.length - 1], mayMissRoom: true });
  return fixings.flatMap((fixing) => {
    const grid = gridMount(job, fixing);
    if (goal.stairs?.turns?.length) return [flightMount(job, fixing, goal.stairs), grid];
    return fixing.isOverTable ? { ...grid, rowSeeds: [0] } : grid;
  });
}
