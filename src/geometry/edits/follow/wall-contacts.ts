import { leastBy } from '../../../plan/group.ts';
import { byId } from '../../../plan/lookup.ts';
import { memoByFirst } from '../../../plan/memo.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { nearestOnSegment } from '../../../plan/polygon.ts';
import type { Wall } from '../../../plan/records/wall.ts';
import {
  add2,
  along2,
  clamp,
  distance2,
  dot2,
  headingDeg,
  left2,
  radians,
  rotate2,
  scale2,
  sub2,
  type Vec2,
  type Xy,
} from '../../../plan/vector.ts';
import { wallLength } from '../../../plan/wall-path.ts';
import { wallFootprints } from '../../shell/footprints.ts';
import { wallSides } from '../../shell/sides.ts';
import { CONTACT_M } from '../../solids.ts';
import { carriedPoint, type Reshaping } from '../carry.ts';
import { type Motion, moved, type StoreyChange } from './storey-change.ts';

/** A thing this near a wall stands against it: a sofa clears the skirting, and a bed its panelling. */
export const AGAINST_M = 0.15 + 1e-6;
/** A thing drawn this far into a wall still belongs to that side of it. */
const SUNK_M = 0.06;
/** The cosine within which a face is ahead of something that slides along a wall. */
const AHEAD = 0.5;
const SLIVER_M = 1e-3;

/** A stretch of upright surface that something can stand against, before and after an edit. */
export interface Face {
  /** Faces with one id are one wall's, or one piece's. */
  id: string;
  from: Vec2;
  to: Vec2;
  normal: Vec2;
  bottom: number;
  top: number;
  /** How it moves near a point. */
  motionAt(point: Xy): Motion;
}

export type FacesNear = (points: readonly Xy[]) => Face[];

interface Contact {
  face: Face;
  gapM: number;
}

/** The floor that a thing covers, and how high it is. One point will do. */
export interface Extent {
  points: Xy[];
  bottom: number;
  top: number;
}

export const meanOf = (points: readonly Xy[]): Vec2 =>
  scale2(
    points.reduce<Vec2>((sum, point) => add2(sum, point), [0, 0]),
    1 / points.length,
  );

export function spanAlong(points: readonly Xy[], direction: Xy): Vec2 {
  const distances = points.map((point) => dot2(point, direction));
  return [Math.min(...distances), Math.max(...distances)];
}

export function motionWithWall(change: Reshaping, from: Xy): Motion {
  const { point, turnDeg } = carriedPoint(change, from);
  return { from, to: point, turnDeg };
}

/** The free end of a wall, or the side of a column, goes where that end goes. */
function motionWithEnd({ before, after }: Reshaping, point: Xy): Motion {
  const end = distance2(before.from, point) < distance2(before.to, point) ? 'from' : 'to';
  return {
    from: before[end],
    to: after[end],
    turnDeg: headingDeg(sub2(after.to, after.from)) - headingDeg(sub2(before.to, before.from)),
  };
}

/** Each wall that is still there, moved or not. One that was only drawn the other way round has not moved. */
export function reshapingsOf(wallsBefore: Wall[], wallsAfter: Wall[]): Map<string, Reshaping> {
  const now = byId(wallsAfter);
  return new Map(
    wallsBefore.flatMap((before) => {
      const after = now.get(before.id);
      if (!after) return [];
      const isReversed = dot2(sub2(before.to, before.from), sub2(after.to, after.from)) < 0;
      return [[before.id, { before, after: isReversed ? before : after }]];
    }),
  );
}

/** The furthest that any face of a wall has moved, or more. 0 when none has. */
export const largestMoveM = (reshapings: Map<string, Reshaping>): number =>
  [...reshapings.values()].reduce(
    (most, { before, after }) =>
      Math.max(
        most,
        Math.max(distance2(before.from, after.from), distance2(before.to, after.to)) +
          Math.abs(before.thickness - after.thickness) +
          wallLength(before) * radians(Math.abs((before.arc ?? 0) - (after.arc ?? 0))),
      ),
    0,
  );

/** The faces of a storey's walls that come near enough to some points to hold them, or to be moved onto them. */
export const movingFacesOf = ({ before, after }: StoreyChange): FacesNear => facesBetween(before.walls, after.walls);

const facesBetween = memoByFirst((before: Wall[], after: Wall[]): FacesNear => {
  const reshapings = reshapingsOf(before, after);
  const moveM = largestMoveM(reshapings);
  if (!moveM) return () => [];
  const faces = [...wallSides(wallFootprints(before), () => [])].flatMap(([{ wall, direction }, sides]) => {
    const reshaping = reshapings.get(wall.id);
    if (!reshaping) return [];
    return sides.map(({ from, to, normal, bottom }): Face => {
      const motion = Math.abs(dot2(normal, direction)) > AHEAD ? motionWithEnd : motionWithWall;
      return {
        id: wall.id,
        from,
        to,
        normal,
        bottom,
        top: wall.height ?? Infinity,
        motionAt: (point) => motion(reshaping, point),
      };
    });
  });
  const near = indexByPlace(faces, ({ from, to }) => [from, to]);
  return (points) => near(points, AGAINST_M + moveM);
});

const sharesHeight = (face: Face, { bottom, top }: Extent): boolean => face.bottom <= top && face.top > bottom;

/** The faces that a thing stands in front of, nearest first. */
function contactsOf(faces: Face[], extent: Extent): Contact[] {
  const middle = meanOf(extent.points);
  return faces
    .flatMap((face) => {
      const along = left2(face.normal);
      const [own, its] = [extent.points, [face.from, face.to]].map((points) => spanAlong(points, along));
      const faceM = dot2(face.from, face.normal);
      const isBeside = own[1] > its[0] + SLIVER_M && own[0] < its[1] - SLIVER_M;
      if (!isBeside || !sharesHeight(face, extent) || dot2(middle, face.normal) - faceM < -SUNK_M) return [];
      return { face, gapM: spanAlong(extent.points, face.normal)[0] - faceM };
    })
    .sort((a, b) => a.gapM - b.gapM);
}

/** The wall that a thing stands against: the one behind it if it says which way it faces, and otherwise the nearest. */
export function backOf(faces: Face[], extent: Extent, facing?: Xy, reachM = AGAINST_M): Face | undefined {
  const touched = contactsOf(faces, extent).filter(({ gapM }) => gapM <= reachM);
  return (touched.find(({ face }) => facing && dot2(face.normal, facing) > Math.SQRT1_2) ?? touched.at(0))?.face;
}

/** What is at one end of a thing that stands along a wall. */
export interface Stop {
  gapM: number;
  /** The same gap, had the thing gone with its wall alone. */
  newGapM: number;
}

/** The nearest face in a direction along the wall, as the thing would meet it if it slid. */
export function stopAhead(faces: Face[], extent: Extent, motion: Motion, way: Vec2): Stop | undefined {
  const gapTo = (from: Xy, normal: Xy, points: Xy[], direction: Xy): number =>
    (spanAlong(points, normal)[0] - dot2(from, normal)) / Math.max(AHEAD, -dot2(normal, direction));
  const [side, middle] = [left2(way), meanOf(extent.points)];
  const lane = spanAlong(extent.points, side);
  const stops = faces.flatMap((face) => {
    const [low, high] = spanAlong([face.from, face.to], side);
    // A switch has no depth, and its lane is the very line on which the cross wall ends.
    const isInLane =
      lane[1] - lane[0] > CONTACT_M
        ? high > lane[0] + SLIVER_M && low < lane[1] - SLIVER_M
        : high > lane[0] - CONTACT_M && low < lane[1] + CONTACT_M;
    const isAhead = -dot2(face.normal, way) > AHEAD && dot2(sub2(middle, face.from), face.normal) > -SLIVER_M;
    if (!isInLane || !isAhead || !sharesHeight(face, extent)) return [];
    const foot = nearestOnSegment(face.from, face.to, middle);
    const own = face.motionAt(foot);
    const carried = extent.points.map((point) => moved(motion, point));
    return {
      gapM: gapTo(foot, face.normal, extent.points, way),
      newGapM: gapTo(moved(own, foot), rotate2(face.normal, own.turnDeg), carried, rotate2(way, motion.turnDeg)),
    };
  });
  return stops.length ? leastBy(stops, ({ gapM }) => gapM) : undefined;
}

/** How far a thing slides towards a stop: it keeps a small gap, and across a large one it is only ever pushed. */
export const slideTowards = ({ gapM, newGapM }: Stop, keptM: number): number =>
  gapM <= AGAINST_M ? newGapM - gapM : Math.min(0, newGapM - keptM);

/** The slide of something rigid along its wall. Between two stops, the one that pushes has its way; then the nearer. */
export function slideBetween(behind: Stop | undefined, ahead: Stop | undefined, keptM: number): number {
  const [back, forth] = [behind ? -slideTowards(behind, keptM) : 0, ahead ? slideTowards(ahead, keptM) : 0];
  const [backRoomM, forthRoomM] = [behind, ahead].map((stop) =>
    stop ? stop.newGapM - Math.min(0, stop.gapM) : Infinity,
  );
  const wanted = (behind?.gapM ?? Infinity) <= (ahead?.gapM ?? Infinity) ? [back, forth] : [forth, back];
  const isHeld = Math.min(behind?.gapM ?? Infinity, ahead?.gapM ?? Infinity) <= AGAINST_M;
  const slideM = isHeld ? wanted[0] : back + forth;
  return backRoomM + forthRoomM < 0 ? slideM : clamp(slideM, -backRoomM, forthRoomM);
}

export const slid = (motion: Motion, way: Vec2, byM: number): Motion => ({
  ...motion,
  to: along2(motion.to, rotate2(way, motion.turnDeg), byM),
});

/** How a rigid thing goes with the wall behind it, and with a second wall in a corner. Undefined if it is against none. */
export function motionAgainstWalls(
  faces: Face[],
  extent: Extent,
  { facing, reachM, keptM = 0 }: { facing?: Xy; reachM?: number; keptM?: number } = {},
): Motion | undefined {
  const back = backOf(faces, extent, facing, reachM);
  if (!back) return undefined;
  const motion = back.motionAt(meanOf(extent.points));
  const way = left2(back.normal);
  const [behind, ahead] = [scale2(way, -1), way].map((direction) => stopAhead(faces, extent, motion, direction));
  return slid(motion, way, slideBetween(behind, ahead, keptM));
}
