import { along2, clamp, cross2, distance2, dot2, lerp2, sub2, type Vec2, type Xy } from './vector.ts';

export const edgesOf = (polygon: Vec2[]): [Vec2, Vec2][] =>
  polygon.map((point, i) => [point, polygon[(i + 1) % polygon.length]]);

/** Positive when the corners run anticlockwise. */
export const signedArea = (polygon: Vec2[]): number =>
  edgesOf(polygon).reduce((sum, [a, b]) => sum + cross2(sub2(a, polygon[0]), sub2(b, polygon[0])), 0) / 2;

export const polygonArea = (polygon: Vec2[]): number => Math.abs(signedArea(polygon));

export const anticlockwise = (polygon: Vec2[]): Vec2[] => (signedArea(polygon) < 0 ? polygon.toReversed() : polygon);

export function polygonBounds(points: readonly Xy[]): { min: Vec2; max: Vec2 } {
  const min: Vec2 = [Infinity, Infinity];
  const max: Vec2 = [-Infinity, -Infinity];
  for (const [x, y] of points) {
    min[0] = Math.min(min[0], x);
    min[1] = Math.min(min[1], y);
    max[0] = Math.max(max[0], x);
    max[1] = Math.max(max[1], y);
  }
  return { min, max };
}

export function containsPoint(polygon: Vec2[], [x, y]: Xy): boolean {
  let inside = false;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const a = polygon[i];
    const b = polygon[j];
    if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

export function nearestOnSegment(from: Xy, to: Xy, point: Xy): Vec2 {
  const run = sub2(to, from);
  return along2(from, run, clamp(dot2(sub2(point, from), run) / (dot2(run, run) || 1), 0, 1));
}

/** Written out, since a suggestion spends much of its time here. */
export function distanceToSegment(from: Xy, to: Xy, point: Xy): number {
  const runX = to[0] - from[0];
  const runY = to[1] - from[1];
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const t = clamp((x * runX + y * runY) / (runX * runX + runY * runY || 1), 0, 1);
  return Math.sqrt((x - t * runX) ** 2 + (y - t * runY) ** 2);
}

export const distanceToOutline = (polygon: Vec2[], point: Xy): number =>
  polygon.reduce(
    (least, a, i) => Math.min(least, distanceToSegment(a, polygon[(i + 1) % polygon.length], point)),
    Infinity,
  );

/** Of equal ones the first, whatever rounding says. */
export const longestEdge = (polygon: Vec2[]): [Vec2, Vec2] =>
  edgesOf(polygon).reduce((best, edge) => (distance2(...edge) > distance2(...best) + 1e-6 ? edge : best));

/** Where the lines ab and cd meet, as a fraction of each; null when they are parallel. */
export function lineCrossing(a: Xy, b: Xy, c: Xy, d: Xy): [number, number] | null {
  const ab = sub2(b, a);
  const cd = sub2(d, c);
  const turn = cross2(ab, cd);
  if (Math.abs(turn) <= 1e-9 * distance2(a, b) * distance2(c, d)) return null;
  const ac = sub2(c, a);
  return [cross2(ac, cd) / turn, cross2(ac, ab) / turn];
}

/** A point where the outline crosses itself. Edges that only touch do not count. */
export function selfCrossing(polygon: Vec2[]): Vec2 | null {
  const edges = edgesOf(polygon);
  const extents = edges.map(polygonBounds);
  for (let i = 0; i < edges.length; i++) {
    const { min, max } = extents[i];
    for (let j = i + 2; j < edges.length; j++) {
      const other = extents[j];
      if (other.min[0] > max[0] || other.max[0] < min[0] || other.min[1] > max[1] || other.max[1] < min[1]) continue;
      const fractions = lineCrossing(...edges[i], ...edges[j]);
      if (fractions?.every((t) => t > 1e-7 && t < 1 - 1e-7)) return lerp2(...edges[i], fractions[0]);
    }
  }
  return null;
}

/** The part of a convex polygon on the side of a line that `normal` points to. */
export function clipToHalfPlane(polygon: Vec2[], through: Xy, normal: Xy): Vec2[] {
  return edgesOf(polygon).flatMap(([a, b]) => {
    const depthA = dot2(sub2(a, through), normal);
    const depthB = dot2(sub2(b, through), normal);
    const kept = depthA >= 0 ? [a] : [];
    return depthA * depthB < 0 ? [...kept, lerp2(a, b, depthA / (depthA - depthB))] : kept;
  });
}

/** A point well inside the polygon, for a label or a person, and clear of any `obstacles`. The centroid of an L can lie outside it. */
export function interiorPoint(polygon: Vec2[], obstacles: readonly Xy[] = []): Vec2 {
  const { min, max } = polygonBounds(polygon);
  const centre = lerp2(min, max, 0.5);
  const steps = 16;
  let best = { point: centre, score: -Infinity };
  for (let i = 1; i < steps; i++) {
    for (let j = 1; j < steps; j++) {
      const point: Vec2 = [min[0] + ((max[0] - min[0]) * i) / steps, min[1] + ((max[1] - min[1]) * j) / steps];
      if (!containsPoint(polygon, point)) continue;
      const clearance = obstacles.reduce(
        (least, obstacle) => Math.min(least, distance2(obstacle, point)),
        distanceToOutline(polygon, point),
      );
      const score = clearance - 0.01 * distance2(point, centre);
      if (score > best.score) best = { point, score };
    }
  }
  return best.point;
}

export const rectangleBetween = ([x0, y0]: Xy, [x1, y1]: Xy): Vec2[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
