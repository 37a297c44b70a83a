import { groupBy, leastBy } from '../../plan/group.ts';
import { type FindNear, indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import { along2, left2, lerp2, rotate2, scale2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from '../recognise/evidence.ts';
import {
  areParallel,
  directionOf,
  endsOf,
  joinSpans,
  lengthOf,
  middleOf,
  partOf,
  sharedLength,
  type Span,
  spanBeside,
  spanTotal,
  totalLength,
} from '../recognise/segments.ts';
import type { Plane } from './planes.ts';
import { Survey } from './survey.ts';
import type { Run } from './wall-runs.ts';

// Finds on which side of each run the wall is, since a file's winding cannot be trusted.

/** A face with its wall on the left, or a partition of no thickness. */
export interface MeshFace extends Segment {
  plane: Plane;
  isSheet: boolean;
}

/** To the next parallel face: across a partition, across an outer wall, across the thickest, and across a room. */
const ACROSS_M = { partition: 0.25, outer: 0.45, thickest: 0.65, room: 1.1 };
/** A shorter piece of a run sees too little to judge by. */
const TELLING_M = 0.5;
const FAN_DEG = [-65, -35, 0, 35, 65];
/** A file is wound well if this share of the faces whose side is plain agree with it. */
const WELL_WOUND = 0.85;

/** The first of some segments that a ray on the floor plan meets. */
export function firstMet<Each extends Segment>(
  segments: Each[],
  [x, y]: Vec2,
  [dx, dy]: Vec2,
): { met: Each; distanceM: number } | undefined {
  let [met, distanceM]: [Each | undefined, number] = [undefined, Infinity];
  for (const segment of segments) {
    const { from, to } = segment;
    const [ex, ey] = [to[0] - from[0], to[1] - from[1]];
    const determinant = dx * ey - dy * ex;
    const ahead = ((from[0] - x) * ey - (from[1] - y) * ex) / determinant;
    if (!(ahead > 0.002 && ahead < distanceM)) continue;
    const share = ((from[0] - x) * dy - (from[1] - y) * dx) / determinant;
    if (share >= 0 && share <= 1) [met, distanceM] = [segment, ahead];
  }
  return met && { met, distanceM };
}

const normalOf = (segment: Segment, side: number): Vec2 => scale2(left2(directionOf(segment)), side);
const placesOn = ({ from, to }: Segment): Vec2[] => [0.2, 0.5, 0.8].map((share) => lerp2(from, to, share));

/** The share of the rays from one side of a segment that meet a wall. */
function enclosure(walls: Segment[], segment: Segment, side: number, fanDeg: number[]): number {
  const rays = placesOn(segment).flatMap((place) =>
    fanDeg.map((deg) => firstMet(walls, place, rotate2(normalOf(segment, side), deg))),
  );
  return rays.filter(Boolean).length / rays.length;
}

/** Whether a segment has the outdoors on one side. */
export const outerTest =
  (survey: Survey) =>
  (walls: Segment[]) =>
  (segment: Segment): boolean =>
    [1, -1].some(
      (side) =>
        enclosure(walls, segment, side, [-20, 0, 20]) < 0.35 &&
        !(survey.hasCeiling && survey.ceilingOver(along2(middleOf(segment), normalOf(segment, side), 1.2))),
    );

/** Part of a run, between the walls that meet it. A side is 1 when the wall is on the left, -1 on the right, and 0 for a sheet. */
interface Piece extends Segment {
  run: Run;
  /** As the file winds it, if it is clear. */
  wound: number | undefined;
  /** By what lies on either side. Undefined within a wall. */
  seen: number | undefined;
  /** What tells it: a face close behind, a room on one side or on both, or only the nearer of two faces. */
  by: 'partner' | 'indoors' | 'guess';
  /** The side that looks outdoors, if one does. */
  outdoors: number | undefined;
}

function pieceOf(run: Run, span: Span, runs: Run[], survey: Survey): Piece {
  const piece = partOf(run.plane.line, span);
  const others = runs.filter(({ plane }) => plane !== run.plane);
  const [left, right] = [1, -1].map((side) => {
    const normal = normalOf(piece, side);
    const gaps = placesOn(piece)
      .map((place) => firstMet(others, place, normal))
      .map((hit) => (hit && areParallel(hit.met, piece) ? hit.distanceM : Infinity));
    const places = placesOn(piece).map((place) => along2(place, normal, 0.2));
    const cover =
      places.filter((place) => survey.floorUnder(place)).length +
      places.filter((place) => survey.hasCeiling && survey.ceilingOver(place)).length;
    const enclosed = enclosure(others, piece, side, FAN_DEG);
    const isClosed = cover >= 3 || firstMet(others, middleOf(piece), normal) !== undefined;
    return { side, isClosed, gapM: gaps.sort((a, b) => a - b)[1], enclosed, indoors: enclosed + cover / 6 };
  });
  const weighed = run.plane.traces.map((trace) => ({ ...trace, weight: Math.max(0, sharedLength(trace, span)) }));
  const facing =
    weighed.reduce((sum, { weight, facing }) => sum + weight * facing, 0) /
    weighed.reduce((sum, { weight }) => sum + weight, 0);
  const [near, far] = left.gapM <= right.gapM ? [left, right] : [right, left];
  const known = {
    ...piece,
    run,
    wound: Math.abs(facing) > 0.7 ? -Math.sign(facing) : undefined,
    outdoors: far.enclosed < 0.35 ? far.side : undefined,
  };
  if (far.gapM <= ACROSS_M.outer) return { ...known, seen: undefined, by: 'guess' };
  // In a scan, the face close by may as well be a shelf's in front.
  if (near.gapM <= ACROSS_M.thickest)
    return { ...known, seen: near.side, by: near.gapM <= ACROSS_M.partition && !survey.isRough ? 'partner' : 'guess' };
  const lead = right.indoors - left.indoors;
  const isSheet = Math.abs(lead) < 0.3 && [left, right].every(({ enclosed, isClosed }) => isClosed && enclosed >= 0.4);
  const isPlain = isSheet
    ? !survey.isRough || near.gapM > ACROSS_M.room
    : near.gapM > ACROSS_M.room && Math.abs(lead) >= 0.4;
  return { ...known, seen: isSheet ? 0 : Math.sign(lead) || 1, by: isPlain ? 'indoors' : 'guess' };
}

/** A line may be a partition for a part of its length and an outer wall for the rest. */
function spansBetweenJoints(run: Run, near: FindNear<Run>, toleranceM: number): Span[] {
  const joints = near(endsOf(run), 0.1).flatMap((other) => {
    const crossing = areParallel(run, other)
      ? null
      : lineCrossing(run.plane.line.from, run.plane.line.to, other.from, other.to);
    const slack = (3 * toleranceM) / lengthOf(other);
    return crossing && crossing[1] > -slack && crossing[1] < 1 + slack ? [crossing[0]] : [];
  });
  const { start, end } = run.span;
  const cuts = [start, ...joints.filter((at) => at > start + 0.01 && at < end - 0.01).sort((a, b) => a - b), end];
  return cuts
    .slice(1)
    .map((cut, i) => ({ start: cuts[i], end: cut }))
    .filter((span) => spanTotal([span]) > 1e-4);
}

export function facesOf(runs: Run[], survey: Survey): MeshFace[] {
  const near = indexByPlace(runs, endsOf);
  const pieces = runs.map((run) =>
    spansBetweenJoints(run, near, survey.toleranceM).map((span) => pieceOf(run, span, runs, survey)),
  );
  const plain = pieces
    .flat()
    .filter((piece) => piece.seen && lengthOf(piece) >= TELLING_M && (piece.by !== 'guess' || !survey.isRough));
  const shareWound = (way: number): number =>
    totalLength(plain.filter(({ seen, wound = 0 }) => seen === way * wound)) / totalLength(plain);
  // A scanner winds every triangle towards itself.
  const winding = plain.length ? [1, -1].find((way) => shareWound(way) >= WELL_WOUND) : survey.isRough ? 1 : undefined;
  const asWound = ({ wound }: Piece): number | undefined => winding && wound && winding * wound;
  return pieces.flatMap((own) => {
    const ownSide = (piece: Piece): number | undefined => {
      // A cupboard against a wall of no thickness looks like the inner face of a thick one.
      if (
        piece.by !== 'indoors' &&
        piece.outdoors &&
        own.some((other) => other.by === 'indoors' && other.seen === piece.outdoors && lengthOf(other) >= TELLING_M)
      )
        return piece.outdoors;
      return piece.by === 'guess' ? (asWound(piece) ?? piece.seen) : piece.seen;
    };
    const telling = own.filter((piece) => lengthOf(piece) >= TELLING_M && ownSide(piece) !== undefined);
    const sideOf = (piece: Piece): number | undefined => {
      if (telling.length)
        return ownSide(leastBy(telling, (other) => distanceToSegment(other.from, other.to, middleOf(piece))));
      // The end of a wall or the side of a window has open floor on both sides, as a sheet does.
      return asWound(piece) ?? (piece.seen === 0 ? undefined : piece.seen);
    };
    const { plane } = own[0].run;
    return [...groupBy(own, sideOf)].flatMap(([side, alike]) =>
      side === undefined
        ? []
        : joinSpans(
            alike.map((piece) => spanBeside(plane.line, piece)),
            1e-3,
          ).map((span) => {
            const { from, to } = partOf(plane.line, span);
            return { ...(side < 0 ? { from: to, to: from } : { from, to }), plane, isSheet: side === 0 };
          }),
    );
  });
}
