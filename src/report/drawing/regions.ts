import { difference, FillRule, intersect, type Paths64 } from 'clipper2-ts';
import { anticlockwise, containsPoint, edgesOf, lineCrossing } from '../../plan/polygon.ts';
import { lerp2, type Vec2 } from '../../plan/vector.ts';

/** Clipper works in integers: here, microns of paper. */
const STEPS_PER_MM = 1000;

const toPaths = (rings: Vec2[][]): Paths64 =>
  rings.map((ring) => ring.map(([x, y]) => ({ x: Math.round(x * STEPS_PER_MM), y: Math.round(y * STEPS_PER_MM) })));

const toRings = (paths: Paths64): Vec2[][] =>
  paths.map((path) => path.map(({ x, y }) => [x / STEPS_PER_MM, y / STEPS_PER_MM]));

/** The union of some polygons, less others. */
export const unionLess = (polygons: Vec2[][], holes: Vec2[][]): Vec2[][] =>
  toRings(difference(toPaths(polygons.map(anticlockwise)), toPaths(holes.map(anticlockwise)), FillRule.NonZero));

/** The part of an even-odd region that lies within an outline. */
export const within = (rings: Vec2[][], outline: Vec2[]): Vec2[][] =>
  toRings(intersect(toPaths(rings), toPaths([outline]), FillRule.EvenOdd));

/** The runs of a polyline that lie within an outline. */
export function linesWithin(points: Vec2[], outline: Vec2[]): Vec2[][] {
  const edges = edgesOf(outline);
  const runs: Vec2[][] = [];
  let wasInside = false;
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const crossings = edges.map((edge) => lineCrossing(from, to, ...edge)).filter((crossing) => crossing !== null);
    const cuts = [0, 1, ...crossings.filter(([t, u]) => t > 0 && t < 1 && u >= 0 && u < 1).map(([t]) => t)].sort(
      (a, b) => a - b,
    );
    for (let cut = 1; cut < cuts.length; cut++) {
      const inside = containsPoint(outline, lerp2(from, to, (cuts[cut - 1] + cuts[cut]) / 2));
      if (inside && !wasInside) runs.push([lerp2(from, to, cuts[cut - 1])]);
      if (inside) runs[runs.length - 1].push(lerp2(from, to, cuts[cut]));
      wasInside = inside;
    }
  }
  return runs;
}
