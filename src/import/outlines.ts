import { Clipper, EndType, FillRule, JoinType, PointInPolygonResult, type Path64, type Paths64 } from 'clipper2-ts';
import { PLAN_LIMITS } from '../plan/limits.ts';
import type { Vec2, Xy } from '../plan/vector.ts';

/** An area of the floor plan, possibly in parts and with holes, in Clipper's whole numbers. */
export type Area = Paths64;

const STEPS_PER_M = 10_000;
const MITRE_LIMIT = 4;

const toPath = (points: readonly Xy[]): Path64 =>
  points.map(([x, y]) => ({ x: Math.round(x * STEPS_PER_M), y: Math.round(y * STEPS_PER_M) }));

export const toPoints = (path: Path64): Vec2[] => path.map(({ x, y }) => [x / STEPS_PER_M, y / STEPS_PER_M]);

/** Clockwise loops inside anticlockwise ones are holes. */
export const areaInside = (loops: readonly Xy[][]): Area => Clipper.union(loops.map(toPath), FillRule.NonZero);

export const areaAround = (lines: readonly Xy[][], reachM: number): Area =>
  Clipper.inflatePaths(lines.map(toPath), reachM * STEPS_PER_M, JoinType.Miter, EndType.Square, MITRE_LIMIT);

/** Shrinks it when `byM` is negative. Corners stay sharp. */
export const grown = (area: Area, byM: number): Area =>
  Clipper.inflatePaths(area, byM * STEPS_PER_M, JoinType.Miter, EndType.Polygon, MITRE_LIMIT);

export const either = (a: Area, b: Area): Area => Clipper.union(a, b, FillRule.NonZero);
export const both = (a: Area, b: Area): Area => Clipper.intersect(a, b, FillRule.NonZero);
export const without = (a: Area, b: Area): Area => Clipper.difference(a, b, FillRule.NonZero);

export const squareMetres = (area: Area): number => Clipper.areaPaths(area) / STEPS_PER_M ** 2;
export const withoutHoles = (area: Area): Area => area.filter((path) => Clipper.area(path) > 0);
export const simplified = (area: Area, withinM: number): Area => Clipper.simplifyPaths(area, withinM * STEPS_PER_M);

/** The outline of each part, valid as a room's: anticlockwise, never crossing itself, and with few enough corners. */
export function outlinesOf(area: Area, withinM = 0.002): Vec2[][] {
  const paths = withoutHoles(Clipper.union(simplified(withoutHoles(area), withinM), FillRule.NonZero));
  if (paths.some((path) => path.length > PLAN_LIMITS.outlineCorners)) return outlinesOf(area, 2 * withinM);
  return paths.filter((path) => squareMetres([path]) > 1e-4).map(toPoints);
}

/** Each connected part, with the holes that lie within it. */
export function partsOf(area: Area): Area[] {
  const holes = area.filter((path) => Clipper.area(path) < 0);
  return withoutHoles(area).map((outer) => [
    outer,
    ...holes.filter((hole) => Clipper.pointInPolygon(hole[0], outer) === PointInPolygonResult.IsInside),
  ]);
}
