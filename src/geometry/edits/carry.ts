import { edgesOf, lineCrossing, selfCrossing, signedArea } from '../../plan/polygon.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import {
  along2,
  clamp,
  cross2,
  distance2,
  dot2,
  headingDeg,
  left2,
  lerp2,
  sub2,
  unit2,
  type Vec2,
  type Xy,
} from '../../plan/vector.ts';
import { pointOnWall, projectOnWall, wallLength } from '../../plan/wall-path.ts';

/** A wall before and after an edit. */
export interface Reshaping {
  before: Wall;
  after: Wall;
}

const directionOf = ({ from, to }: Wall): Vec2 => unit2(sub2(to, from));

/** A distance along the wall, after the edit. It keeps its place when an end slides, and goes along when both do. */
function carriedOffset({ before, after }: Reshaping, offset: number): number {
  if (before.arc || after.arc) return (offset * wallLength(after)) / wallLength(before);
  const slides = [sub2(after.from, before.from), sub2(after.to, before.to)].map((shift) =>
    dot2(shift, directionOf(before)),
  );
  return Math.abs(slides[0]) > Math.abs(slides[1]) ? offset + wallLength(after) - wallLength(before) : offset;
}

/** A point that keeps its distance from the wall's face, and the angle that the wall has turned there. */
export function carriedPoint(change: Reshaping, point: Xy): { point: Vec2; turnDeg: number } {
  const { offset } = projectOnWall(change.before, point);
  const [old, now] = [pointOnWall(change.before, offset), pointOnWall(change.after, carriedOffset(change, offset))];
  const away = sub2(point, old.point);
  const side = cross2(old.direction, away);
  const depth = side + (Math.sign(side) * (change.after.thickness - change.before.thickness)) / 2;
  return {
    point: along2(along2(now.point, now.direction, dot2(away, old.direction)), left2(now.direction), depth),
    turnDeg: headingDeg(now.direction) - headingDeg(old.direction),
  };
}

/** Outlines from other programs stop a little short of their walls. */
const ON_FACE_M = 0.03;
/** The sine of the angle within which an edge runs along a wall. */
const PARALLEL = 0.1;

/** Whether an edge runs along a wall, on its face or within it. */
export function liesOnWall(wall: Wall, [from, to]: [Vec2, Vec2]): boolean {
  const { offset, distance } = projectOnWall(wall, lerp2(from, to, 0.5));
  return (
    distance - wall.thickness / 2 < ON_FACE_M &&
    Math.abs(cross2(pointOnWall(wall, offset).direction, unit2(sub2(to, from)))) < PARALLEL
  );
}

/** Each edge moves with the wall that `carrierOf` gives it; corners are where the edges then meet. */
export function carriedOutline(outline: Vec2[], carrierOf: (edge: [Vec2, Vec2]) => Reshaping | undefined): Vec2[] {
  const edges = edgesOf(outline).map(([a, b]): [Vec2, Vec2] => {
    const change = carrierOf([a, b]);
    return change ? [carriedPoint(change, a).point, carriedPoint(change, b).point] : [a, b];
  });
  const carried = edges.map(([start, end], i) => {
    const previous = edges[(i || edges.length) - 1];
    const crossing = lineCrossing(start, end, ...previous);
    const isCorner = Math.abs(cross2(unit2(sub2(end, start)), unit2(sub2(previous[1], previous[0])))) > 0.2;
    if (crossing && isCorner) return lerp2(start, end, crossing[0]);
    return distance2(start, outline[i]) > 0 ? start : previous[1];
  });
  const isSound = !selfCrossing(carried) && signedArea(carried) / signedArea(outline) > 1e-3;
  return isSound && carried.some((corner, i) => distance2(corner, outline[i]) > 1e-9) ? carried : outline;
}

/** Takes openings and rooms along with walls that are about to change. */
export function carryWithWalls(plan: Plan, changes: Reshaping[]): void {
  const changeOf = new Map(changes.map((change) => [change.before.id, change]));
  for (const opening of plan.openings) {
    const change = changeOf.get(opening.wall);
    if (!change) continue;
    const length = wallLength(change.after);
    opening.width = Math.min(opening.width, length);
    opening.offset = clamp(carriedOffset(change, opening.offset), 0, length - opening.width);
  }
  for (const room of plan.rooms)
    if (!room.model)
      room.outline = carriedOutline(room.outline, (edge) => changes.find(({ before }) => liesOnWall(before, edge)));
}
