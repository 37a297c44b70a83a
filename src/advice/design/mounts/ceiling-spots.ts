import { buildGeometry } from '../../../geometry/build.ts';
import { isLevel } from '../../../geometry/flush.ts';
import type { WallFace } from '../../../geometry/geometry.ts';
import { DOWN, raycast, UP } from '../../../geometry/raycast.ts';
import { ceilingAt } from '../../../plan/ceiling.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { findRecord, roomAt } from '../../../plan/lookup.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { containsPoint, distanceToOutline, distanceToSegment } from '../../../plan/polygon.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import type { Stairs } from '../../../plan/records/stairs.ts';
import { isHalfWall } from '../../../plan/records/wall.ts';
import { storeyView, type StoreyView, storeyViews } from '../../../plan/storey-view.ts';
import { storeyOfRef } from '../../../plan/storeys.ts';
import { along2, atHeight, dot3, left2, sub3, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import { type Frame, frameOutline } from '../../frame.ts';
import { distanceToPiece, topOf } from '../../furniture-space.ts';
import { isBuiltIn } from '../../samples.ts';
import { distanceToStairs, endsOf, nearestTread, standingHeightM } from '../../stairs/flight.ts';
import { lengthOf, widthOf } from '../kit.ts';
import type { Job } from '../sites.ts';

/** A place on a ceiling that can hold the luminaire. Heights are above the floor of the goal's storey. */
export interface CeilingSpot {
  heightM: number;
  /** Unit, down into the room. */
  normal: Vec3;
  /** The highest that someone near it stands: on the floor, on a tread, or at the head of the stairs. */
  standingM: number;
  isUpVoid: boolean;
}

const WALL_CLEAR_M = 0.3;
/** From the side or end of a large luminaire. */
const EDGE_CLEAR_M = 0.1;
const CABINET_CLEAR_M = 0.15;
/** Furniture that reaches this high would shade a ceiling fixture above it. */
const TALL_M = 1.6;
/** Any lower under a slope or over stairs, a fixture would be in someone's face. */
export const LEAST_HEIGHT_M = 1.8;
/** A level ceiling that is lower is no room's, or the home's scale is wrong. */
const CRAWL_SPACE_M = 1.5;
/** How far the head of someone on a tread may lean beyond it. */
const LEAN_M = 0.3;

const piecesNear = memoByRecord((furniture: Furniture[]) => indexByPlace(furniture, furnitureOutline));
const facesNear = memoByRecord((faces: WallFace[]) => indexByPlace(faces, ({ from, to }) => [from, to]));

/** Tells whether a disc on one storey's ceiling is too near to its walls, columns, beams and tall furniture. */
function obstaclesOn(
  job: Job,
  view: StoreyView,
  lowestM: number,
): (point: Vec2, radiusM: number, wallClearM: number) => boolean {
  const corners = job.goal.rooms.flatMap(({ outline }) => outline);
  const tall = piecesNear(view.furniture)(corners, 0).filter((piece) => topOf(piece) > Math.min(TALL_M, lowestM - 0.3));
  const isInTheWay = ({ wallId, height }: WallFace): boolean => {
    const wall = findRecord(view, 'walls', wallId);
    return !wall || !isHalfWall(wall) || height > Math.min(TALL_M, lowestM - 0.3);
  };
  const faces = facesNear(buildGeometry(view).wallFaces)(corners, WALL_CLEAR_M + widthOf(job) / 2).filter(isInTheWay);
  return (point, radiusM, wallClearM) =>
    faces.some(({ from, to }) => distanceToSegment(from, to, point) < wallClearM - 1e-6) ||
    tall.some((piece) => distanceToPiece(piece, point) < radiusM + CABINET_CLEAR_M - 1e-6) ||
    view.droppedCeilings.some(
      ({ outline, kind }) =>
        distanceToOutline(outline, point) < radiusM + EDGE_CLEAR_M ||
        (kind === 'beam' && containsPoint(outline, point)),
    );
}

/** Whether the ceiling over `centre` carries on to each point, with no ridge, step or edge of a void between. */
function isOnePlane(view: StoreyView, centre: Vec2, points: Vec2[]): boolean {
  const ceiling = ceilingAt(view, centre);
  return points.every((point) => {
    const other = ceilingAt(view, point);
    if (!ceiling || !other) return false;
    return Math.abs(dot3(ceiling.normal, sub3(atHeight(point, other.height), atHeight(centre, ceiling.height)))) < 1e-6;
  });
}

/** The stairs that start above one storey, up to and including another. */
const flightsBetween = (lower: StoreyView, upper: StoreyView): Stairs[] =>
  storeyViews(lower)
    .filter(({ storey: { elevation } }) => elevation > lower.storey.elevation && elevation <= upper.storey.elevation)
    .flatMap(({ stairs }) => stairs);

/** The storey to look up from: the goal's; or, beside the upper steps of stairs, the one that they lead to. */
function storeyUnder({ plan, goal: { stairs } }: Job): (point: Vec2) => StoreyView {
  if (!stairs) return () => plan;
  const [, head] = endsOf(plan, stairs);
  return (point) =>
    (ceilingAt(plan, point)?.height ?? 0) > nearestTread(stairs, point).height + LEAST_HEIGHT_M ? plan : head.view;
}

/**
 * Finds the ceiling over a point, where the whole luminaire, lying along a direction, is on one plane and clear of
 * all that is in the way. `lowestM` is about how low it hangs.
 */
export function ceilingSpots(job: Job, lowestM: number): (centre: Vec2, along: Vec2) => CeilingSpot | undefined {
  const { plan, goal, role } = job;
  const [half, radius] = [(lengthOf(job) - widthOf(job)) / 2, widthOf(job) / 2];
  const steps = Math.ceil(half / 0.1);
  // Ends first, as they are the likeliest to be cramped.
  const spineM = Array.from({ length: 2 * steps + 1 }, (_, i) => (steps ? (i / steps - 1) * half : 0)).sort(
    (a, b) => Math.abs(b) - Math.abs(a),
  );
  const crampedOn = memoByRecord((view: StoreyView) => obstaclesOn(job, view, lowestM));
  const modelSurfaces = job.geometry.surfaces.filter(({ owner }) => owner.list === 'models');
  const isPlain = !plan.building.voids.length && !goal.rooms.some(({ slopes }) => slopes?.length);
  const viewUnder = storeyUnder(job);
  const isOverVoid = (frame: Frame): boolean =>
    plan.building.voids.some(({ outline }) => frameOutline(frame).some((corner) => containsPoint(outline, corner)));

  function fitsOn(view: StoreyView, centre: Vec2, along: Vec2): boolean {
    const isCramped = crampedOn(view);
    const spine = spineM.map((u) => along2(centre, along, u));
    // Most places are clear all round, which saves testing each point.
    const isClear =
      !isCramped(centre, half + radius, Math.max(WALL_CLEAR_M, half + radius + EDGE_CLEAR_M)) ||
      spine.every(
        (point) =>
          !isCramped(
            point,
            radius,
            point === spine.at(-1) ? Math.max(WALL_CLEAR_M, radius + EDGE_CLEAR_M) : radius + EDGE_CLEAR_M,
          ),
      );
    return (
      isClear &&
      spine.every((point) => goal.rooms.some(({ outline }) => containsPoint(outline, point))) &&
      !isBuiltIn(view, atHeight(centre, 0))
    );
  }

  function modelSpot(centre: Vec2): CeilingSpot | undefined {
    const hit = raycast(modelSurfaces, { origin: atHeight(centre, TALL_M), direction: UP });
    return hit ? { heightM: hit.point[2], normal: DOWN, standingM: 0, isUpVoid: false } : undefined;
  }

  return (centre, along) => {
    const from = viewUnder(centre);
    const room = roomAt(from.rooms, centre, 0);
    if (!room || !goal.rooms.includes(room)) return undefined;
    if (room.model && from === plan) return fitsOn(plan, centre, along) ? modelSpot(centre) : undefined;
    const ceiling = ceilingAt(from, centre);
    if (!ceiling) return undefined;
    const holder = isPlain ? from : storeyView(plan, storeyOfRef(plan.building, ceiling.owner)?.id);
    if (!fitsOn(holder, centre, along)) return undefined;
    // A model's beam or tall cupboard is in the way.
    if (from === plan && (modelSpot(centre)?.heightM ?? Infinity) < ceiling.height) return undefined;
    const isUpVoid = holder !== from;
    // A room's light would only fall down its void; and the next flight up would be in the way.
    if (!goal.isTask && from.voids.some(({ outline }) => containsPoint(outline, centre))) return undefined;
    if (
      isUpVoid &&
      flightsBetween(from, holder).some(
        (stairs) => distanceToStairs(stairs, centre) < (role === 'pendant' ? half + radius + EDGE_CLEAR_M : 1e-6),
      )
    )
      return undefined;
    const footprint = {
      centre,
      along,
      across: left2(along),
      length: lengthOf(job) + 2 * EDGE_CLEAR_M,
      depth: widthOf(job) + 2 * EDGE_CLEAR_M,
    };
    // A pendant hangs down through the void, so it must clear its edges too. Its cord may hang from a ridge.
    const hangsFree = role === 'pendant' && holder === from && !isOverVoid(footprint);
    if (!isPlain && !hangsFree && !isOnePlane(role === 'pendant' ? from : holder, centre, frameOutline(footprint)))
      return undefined;
    const standingM = standingHeightM(from, centre, half + radius + LEAN_M);
    const lowestEdgeM = ceiling.height - (half + radius) * Math.tan(Math.acos(-ceiling.normal[2]));
    if ((standingM > 0 || !isLevel(ceiling.normal)) && lowestEdgeM < standingM + LEAST_HEIGHT_M) return undefined;
    if (ceiling.height < CRAWL_SPACE_M) return undefined;
    const riseM = from.storey.elevation - plan.storey.elevation;
    return { heightM: ceiling.height + riseM, normal: ceiling.normal, standingM: standingM + riseM, isUpVoid };
  };
}
