import {
  area,
  difference,
  EndType,
  FillRule,
  inflatePaths,
  intersect,
  JoinType,
  simplifyPath,
  union,
  type Path64,
  type Paths64,
} from 'clipper2-ts';
import { anticlockwise, containsPoint, interiorPoint, polygonArea, signedArea } from '../plan/polygon.ts';
import { distance2, type Vec2 } from '../plan/vector.ts';

/** Clipper works in whole numbers: hundredths of a millimetre. */
const SCALE = 1e5;
const STRAIGHT = 20;
const MITRE_LIMIT = 20;

const toPaths = (polygons: Vec2[][]): Paths64 =>
  polygons.map((polygon) =>
    anticlockwise(polygon).map(([x, y]) => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) })),
  );

const toPolygon = (path: Path64): Vec2[] =>
  simplifyPath(path, STRAIGHT, true).map(({ x, y }) => [x / SCALE + 0, y / SCALE + 0]);

const grow = (paths: Paths64, byM: number): Paths64 =>
  inflatePaths(paths, byM * SCALE, JoinType.Miter, EndType.Polygon, MITRE_LIMIT);

const outers = (paths: Paths64): Vec2[][] =>
  paths
    .filter((path) => area(path) > 0)
    .map(toPolygon)
    .filter((polygon) => polygon.length >= 3);

/** Gaps narrower than twice this are closed when polygons are joined. */
const SEAM_M = 0.003;

const joined = (polygons: Vec2[][]): Paths64 => grow(union(grow(toPaths(polygons), SEAM_M), FillRule.NonZero), -SEAM_M);

/** The outer boundaries of the polygons taken together. */
export const joinPolygons = (polygons: Vec2[][]): Vec2[][] => outers(joined(polygons));

/** The areas that the polygons enclose between them, anticlockwise. */
export const enclosedBy = (polygons: Vec2[][]): Vec2[][] => outers(joined(polygons).map((path) => path.toReversed()));

export const overlapOf = (a: Vec2[], b: Vec2[]): Vec2[][] =>
  outers(intersect(toPaths([a]), toPaths([b]), FillRule.NonZero));

export const polygonWithout = (polygon: Vec2[], others: Vec2[][]): Vec2[][] =>
  outers(difference(toPaths([polygon]), toPaths(others), FillRule.NonZero));

/** An outer boundary, anticlockwise, and then its holes, clockwise. The inside is always to the left. */
export type Region = Vec2[][];

/** Rounding leaves slivers between edges that coincide, which no triangulation survives. Up to twice this wide, they go. */
const SLIVER_M = 0.0005;

/** What is left of some polygons when others are cut out of them, holes included. */
export function regionsWithout(polygons: Vec2[][], others: Vec2[][]): Region[] {
  const left = difference(toPaths(polygons), toPaths(others), FillRule.NonZero);
  const corners = [...polygons, ...others].flat();
  // Corners go back to exactly where they were, or a crack would open between a floor and its walls.
  const unrounded = (point: Vec2): Vec2 => corners.find((corner) => distance2(corner, point) < SLIVER_M / 5) ?? point;
  const rings = grow(grow(left, -SLIVER_M), SLIVER_M)
    .map((path) => toPolygon(path).map(unrounded))
    .filter((ring) => ring.length >= 3);
  const regions = rings
    .filter((ring) => signedArea(ring) > 0)
    .sort((a, b) => signedArea(a) - signedArea(b))
    .map((ring) => [ring]);
  for (const hole of rings.filter((ring) => signedArea(ring) < 0)) {
    const inside = interiorPoint(hole);
    regions.find(([outer]) => signedArea(outer) > polygonArea(hole) && containsPoint(outer, inside))?.push(hole);
  }
  return regions;
}

export const overlaps = (a: Vec2[], b: Vec2[]): boolean => overlapOf(a, b).some((part) => polygonArea(part) > 1e-4);
