import { clipToHalfPlane } from '../../plan/polygon.ts';
import { add2, along2, distance2, lerp2, sub2, type Vec2, type Xy } from '../../plan/vector.ts';
import type { Box } from './shapes.ts';

export const sizeOf = ({ min, max }: Box): Vec2 => sub2(max, min);
export const centreOf = ({ min, max }: Box): Vec2 => lerp2(min, max, 0.5);
export const boxAround = (centre: Xy, size: Vec2): Box => ({
  min: along2(centre, size, -0.5),
  max: along2(centre, size, 0.5),
});
export const offsetBox = ({ min, max }: Box, by: number): Box => ({
  min: sub2(min, [by, by]),
  max: add2(max, [by, by]),
});
export const cornersOf = ({ min, max }: Box): Vec2[] => [min, [max[0], min[1]], max, [min[0], max[1]]];

export const overlaps = (a: Box, b: Box): boolean =>
  a.min[0] < b.max[0] && b.min[0] < a.max[0] && a.min[1] < b.max[1] && b.min[1] < a.max[1];

export const holds = ({ min, max }: Box, [x, y]: Xy): boolean =>
  x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1];

/** The part of a segment inside a box (Liang and Barsky). */
export function clipSegment({ min, max }: Box, from: Vec2, to: Vec2): [Vec2, Vec2] | undefined {
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const run = to[axis] - from[axis];
    if (run === 0 && (from[axis] < min[axis] || from[axis] > max[axis])) return undefined;
    if (run === 0) continue;
    const a = (min[axis] - from[axis]) / run;
    const b = (max[axis] - from[axis]) / run;
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave ? [lerp2(from, to, enter), lerp2(from, to, leave)] : undefined;
}

/** The runs of a polyline inside a box. */
export function clipLine(box: Box, points: Vec2[]): Vec2[][] {
  const runs: Vec2[][] = [];
  for (let i = 1; i < points.length; i++) {
    const part = clipSegment(box, points[i - 1], points[i]);
    if (!part) continue;
    const run = runs.at(-1);
    if (run && distance2(run[run.length - 1], part[0]) < 1e-9) run.push(part[1]);
    else runs.push(part);
  }
  return runs;
}

/** For filling only: a concave polygon may come back with slivers along the box's edge. */
export const clipArea = (box: Box, points: Vec2[]): Vec2[] =>
  cornersOf(box).reduce(
    (kept, corner, i, corners) => clipToHalfPlane(kept, corner, sub2(corners[(i + 3) % 4], corner)),
    points,
  );

export const intersection = (a: Box, b: Box): Box => ({
  min: [Math.max(a.min[0], b.min[0]), Math.max(a.min[1], b.min[1])],
  max: [Math.min(a.max[0], b.max[0]), Math.min(a.max[1], b.max[1])],
});
