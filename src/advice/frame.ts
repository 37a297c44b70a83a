import { edgesOf, polygonBounds } from '../plan/polygon.ts';
import { along2, distance2, dot2, left2, scale2, sub2, unit2, type Vec2, type Xy } from '../plan/vector.ts';

/** A rectangle on the floor plan. `along` and `across` are unit vectors, a quarter turn apart. */
export interface Frame {
  centre: Vec2;
  along: Vec2;
  across: Vec2;
  length: number;
  depth: number;
}

export const fromFrame = (frame: Frame, u: number, v: number): Vec2 =>
  along2(along2(frame.centre, frame.along, u), frame.across, v);

export function toFrame(frame: Frame, point: Xy): Vec2 {
  const offset = sub2(point, frame.centre);
  return [dot2(offset, frame.along), dot2(offset, frame.across)];
}

/** The rectangle round some points, with its sides along and across a unit direction. */
export function frameAlong(points: readonly Xy[], along: Vec2): Frame {
  const across = left2(along);
  const { min, max } = polygonBounds(points.map((point): Vec2 => [dot2(point, along), dot2(point, across)]));
  const centre = along2(scale2(along, (min[0] + max[0]) / 2), across, (min[1] + max[1]) / 2);
  return { centre, along, across, length: max[0] - min[0], depth: max[1] - min[1] };
}

/** The same rectangle, with `along` on its longer side. */
export const lengthwise = (frame: Frame): Frame =>
  frame.depth > frame.length + 1e-9
    ? { ...frame, along: frame.across, across: left2(frame.across), length: frame.depth, depth: frame.length }
    : frame;

/** The tightest rectangle that shares a side's direction with the outline, with `along` on its longer side. */
export function frameOf(outline: Vec2[]): Frame {
  const longest = edgesOf(outline)
    .sort((a, b) => distance2(...b) - distance2(...a))
    .slice(0, 8);
  const frame = longest
    .map(([from, to]) => frameAlong(outline, unit2(sub2(to, from))))
    .reduce((best, other) => (other.length * other.depth < best.length * best.depth - 1e-6 ? other : best));
  return lengthwise(frame);
}

export const frameOutline = (frame: Frame): Vec2[] =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => fromFrame(frame, (u * frame.length) / 2, (v * frame.depth) / 2));

/** From a point to the rectangle; inside it, minus the distance to the nearest side. */
export function distanceToFrame(frame: Frame, point: Xy): number {
  const [u, v] = toFrame(frame, point);
  const beyondU = Math.abs(u) - frame.length / 2;
  const beyondV = Math.abs(v) - frame.depth / 2;
  return beyondU > 0 && beyondV > 0 ? Math.hypot(beyondU, beyondV) : Math.max(beyondU, beyondV);
}
