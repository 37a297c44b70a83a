import { beamOf } from '../../photometry/beam.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { ceilingPlanes, heightOn, normalUnder, roomHeightAt } from '../../plan/ceiling.ts';
import { clipToHalfPlane, containsPoint } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { along2, dot2, radians, rotate2, scale2, sub2, unit2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { LEAST_HEIGHT_M } from './mounts/ceiling-spots.ts';
import type { Job, Pose } from './sites.ts';

/** Two directions on the floor plan are alike within about 25°. */
const ALIKE = 0.9;
/** A slope holds a row only if it rises this far above the lowest place for a fixture. */
const ROW_RISE_M = 0.2;
/** The bright core of a beam is its inner half, and reaches no further than this from its axis. */
const CORE_DEG = 15;
const RAY_STEPS = 20;

/** For each pair of slopes that face each other, and are both high enough for fixtures: the way across their ridge. */
export function gablesOf(room: Room): Vec2[] {
  const planes = ceilingPlanes(room);
  const leanings = planes.slice(1).flatMap((plane) => {
    const lowest = planes.reduce((outline, other) => {
      const rise = sub2(other.gradient, plane.gradient);
      const steepness = dot2(rise, rise);
      return steepness
        ? clipToHalfPlane(outline, scale2(rise, (plane.level - other.level) / steepness), rise)
        : outline;
    }, room.outline);
    const [x, y] = normalUnder(plane);
    return lowest.some((corner) => heightOn(plane, corner) > LEAST_HEIGHT_M + ROW_RISE_M) ? [unit2([x, y])] : [];
  });
  return leanings.filter((a, i) => leanings.slice(i + 1).some((b) => dot2(a, b) < -ALIKE));
}

const leaningOf = ({ rotation }: Pose): Vec2 => rotate2([1, 0], rotation);

/** Whether one slope of a gable has twice the fixtures of the other, or more. */
export function isOneSided(gables: Vec2[], fixtures: { pose: Pose }[]): boolean {
  return gables.some((across) => {
    const leans = fixtures.map(({ pose }) => (pose.tilt ? dot2(leaningOf(pose), across) : 0));
    const counts = [1, -1].map((side) => leans.filter((lean) => lean * side > ALIKE).length);
    return Math.max(...counts) >= Math.max(1, 2 * Math.min(...counts));
  });
}

/** From under a tilted fixture to where a ray, `offDeg` above its axis, meets the goal's plane. */
export function throwOf({ goal }: Pick<Job, 'goal'>, pose: Pose, offDeg = 0): Vec2 {
  const fromPlumbDeg = Math.min(89, pose.tilt + offDeg);
  return scale2(leaningOf(pose), (pose.position[2] - goal.heightM) * Math.tan(radians(fromPlumbDeg)));
}

/** Whether a fixture in a room's slope shines at a wall, or with the core of its beam at another slope. */
export function missesRoom(job: Pick<Job, 'plan' | 'goal' | 'luminaire'>, pose: Pose): boolean {
  const { room, heightM, isTask } = job.goal;
  if (isTask || !pose.tilt) return false;
  const beam = beamOf(resolveLuminaire(job.plan, job.luminaire).distribution);
  if (beam.diffuse) return false;
  const [x, y, z]: Vec3 = pose.position;
  if (!containsPoint(room.outline, along2([x, y], throwOf(job, pose), 1))) return true;
  // Up a void, the room's own ceiling is not in the way.
  if (z > roomHeightAt(room, [x, y]) + 0.001) return false;
  const core = throwOf(job, pose, Math.min(CORE_DEG, beam.angleDeg / 4));
  for (let step = 1; step <= RAY_STEPS; step++) {
    const point = along2([x, y], core, step / RAY_STEPS);
    if (!containsPoint(room.outline, point)) break;
    if (roomHeightAt(room, point) < z + ((heightM - z) * step) / RAY_STEPS) return true;
  }
  return false;
}
