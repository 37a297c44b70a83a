import { raycast, UP } from '../../geometry/raycast.ts';
import { beamOf } from '../../photometry/beam.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, distanceToOutline, distanceToSegment } from '../../plan/polygon.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { along2, atHeight, degrees, headingDeg, scale2, type Vec2 } from '../../plan/vector.ts';
import { frameAlong, fromFrame, toFrame } from '../frame.ts';
import { distanceToPiece, topOf } from '../furniture-space.ts';
import { rulesOf } from '../rules.ts';
import { lengthOf, rotationAlong, widthOf, type Job, type Mount, type Pose } from './mount.ts';
import { cabinetsOver } from './underside-mount.ts';

const WALL_CLEAR_M = 0.3;
/** From the side or end of a large luminaire. */
const EDGE_CLEAR_M = 0.1;
const CABINET_CLEAR_M = 0.15;
/** Furniture that reaches this high would shade a ceiling fixture above it. */
const TALL_M = 1.6;
/** Pendants hang 0.76 to 0.91 m above a table or an island. */
const OVER_TABLE_M = 0.85;
const PENDANT_DROP_M = 0.5;
/** A fixture further than this from a task area is no longer that area's. */
const REACH_M = 1.5;

/** Finds the height of the ceiling over a point where the whole luminaire is clear of walls and cabinets. */
function ceilingFinder(job: Job, lowestM: number): (point: Vec2) => number | undefined {
  const { plan, geometry, goal } = job;
  const facesNear = indexByPlace(geometry.wallFaces, ({ from, to }) => [from, to]);
  const [half, radius] = [(lengthOf(job) - widthOf(job)) / 2, widthOf(job) / 2];
  const steps = Math.ceil(half / 0.1);
  // Ends first, as they are the likeliest to be cramped.
  const spineM = Array.from({ length: 2 * steps + 1 }, (_, i) => (steps ? (i / steps - 1) * half : 0)).sort(
    (a, b) => Math.abs(b) - Math.abs(a),
  );
  const ceilings = geometry.surfaces.filter(({ owner }) => owner.list === 'models');
  const tall = plan.furniture.filter((piece) => topOf(piece) > Math.min(TALL_M, lowestM - 0.3));
  const faces = facesNear(
    goal.rooms.flatMap(({ outline }) => outline),
    WALL_CLEAR_M + radius,
  );
  const isNearWall = (point: Vec2, clearM: number): boolean =>
    faces.some(({ from, to }) => distanceToSegment(from, to, point) < clearM - 1e-6);
  const isCramped = (point: Vec2, radiusM: number): boolean =>
    tall.some((piece) => distanceToPiece(piece, point) < radiusM + CABINET_CLEAR_M - 1e-6) ||
    isNearWall(point, radiusM + EDGE_CLEAR_M) ||
    plan.droppedCeilings.some(({ outline }) => distanceToOutline(outline, point) < radiusM + EDGE_CLEAR_M);

  return (centre) => {
    const room = roomAt(goal.rooms, centre, 0);
    if (!room || isNearWall(centre, WALL_CLEAR_M)) return undefined;
    const spine = spineM.map((u) => along2(centre, goal.frame.along, u));
    // Most places are clear all round, which saves testing each point.
    if (isCramped(centre, half + radius) && spine.some((point) => isCramped(point, radius))) return undefined;
    if (!spine.every((point) => goal.rooms.some(({ outline }) => containsPoint(outline, point)))) return undefined;
    if (room.model) return raycast(ceilings, { origin: atHeight(centre, TALL_M), direction: UP })?.point[2];
    return ceilingAt(storeyView(plan), centre)?.height;
  };
}

/** A spot is tilted at an upright area, and a wall washer turned to it. Anything else points down. */
function aimFrom(job: Job, v: number, z: number): Omit<Pose, 'position'> {
  const { goal, role } = job;
  const level = { rotation: rotationAlong(job, goal.frame.along), tilt: 0, spin: 0 };
  if (!goal.upright || lengthOf(job) > widthOf(job) + 0.1) return level;
  const towards = Math.round(headingDeg(scale2(goal.frame.across, -1)));
  const beam = beamOf(resolveLuminaire(job.plan, job.luminaire).distribution);
  if (beam.gammaDeg > 10) return { ...level, rotation: towards - beam.cDeg };
  return role === 'spot'
    ? { rotation: towards, tilt: Math.round(degrees(Math.atan2(v, z - goal.heightM))), spin: 0 }
    : level;
}

function ceilingMount(job: Job, where: string, heightUnder: (ceilingM: number) => number): Mount {
  const { goal } = job;
  const { frame, room, upright } = goal;
  const heightOver = ceilingFinder(job, heightUnder(room.height));
  const indoors = frameAlong(
    goal.rooms.flatMap(({ outline }) => outline),
    frame.along,
  );
  const gapM = job.role === 'strip' ? 0.05 : job.role === 'pendant' ? 0.35 : 0.25;
  // To shine in under cabinets, a row has to stand well out.
  const distancesM = cabinetsOver(job).length ? [0.6, 0.9, 1.2] : [0.3, 0.6, 0.9];
  const offsets = goal.area ? distancesM.flatMap((offset) => [-offset, offset]) : [];
  const isInReach = (point: Vec2): boolean =>
    containsPoint(goal.outline, point) || distanceToOutline(goal.outline, point) <= REACH_M;
  return {
    where,
    project: (point) => toFrame(frame, point),
    poseAt(u, v) {
      const point = fromFrame(frame, u, v);
      const ceilingM = upright && v < 0.2 ? undefined : heightOver(point);
      if (ceilingM === undefined || !isInReach(point)) return undefined;
      const z = Math.min(ceilingM, heightUnder(ceilingM));
      return { position: atHeight(point, z), ...aimFrom(job, v, z) };
    },
    rowSeeds: upright ? [0.75, 0.5, 1, 1.3] : [0, ...offsets],
    lengthSeeds: goal.area ? [1, 1.25, 1.7] : [1],
    depthM: upright ? 0.6 : frame.depth,
    maxRows: upright ? 2 : Math.ceil(frame.depth / 0.4) + 1,
    rowM: Math.min(indoors.length - lengthOf(job), frame.length + 2 * REACH_M),
    leastPitchM: [lengthOf(job) + (job.role === 'strip' ? 0 : gapM), widthOf(job) + Math.max(gapM, 0.15)],
    gapM,
  };
}

export function ceilingMounts(job: Job): Mount[] {
  const { plan, goal, luminaire, role } = job;
  if (role !== 'pendant')
    return [ceilingMount(job, 'on the ceiling', (ceilingM) => ceilingM - (luminaire.standoff ?? 0))];
  const clearM =
    Math.ceil((rulesOf(plan).headroom + (luminaire.body === 'globe' ? widthOf(job) / 2 + 0.02 : 0)) * 100) / 100;
  const high = ceilingMount(job, 'hung from the ceiling', (ceilingM) =>
    Math.max(clearM, ceilingM - (luminaire.standoff ?? PENDANT_DROP_M)),
  );
  if (!goal.area || goal.upright || goal.heightM < 0.6) return [high];
  return [{ ...ceilingMount(job, `hung over ${goal.name}`, () => goal.heightM + OVER_TABLE_M), rowSeeds: [0] }, high];
}
