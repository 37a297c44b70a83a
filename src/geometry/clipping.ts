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
import {
  anticlockwise,
  containsPoint,
  edgesOf,
  interiorPoint,
  lineCrossing,
  polygonArea,
  signedArea,
} from '../plan/polygon.ts';
import { distance2, lerp2, type Vec2, type Xy } from '../plan/vector.ts';

/** Clipper works in whole numbers: hundredths of a millimetre. */
const SCALE = 1e5;
const STRAIGHT = 20;
const MITRE_LIMIT = 20;

const toPath = (ring: Vec2[]): Path64 => ring.map(([x, y]) => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) }));
const toPaths = (polygons: Vec2[][]): Paths64 => polygons.map((polygon) => toPath(anticlockwise(polygon)));

const toPolygon = (path: Path64): Vec2[] =>
  simplifyPath(path, STRAIGHT, true).map(({ x, y }) => [x / SCALE + 0, y / SCALE + 0]);

const offset = (paths: Paths64, byM: number): Paths64 =>
  inflatePaths(paths, byM * SCALE, JoinType.Miter, EndType.Polygon, MITRE_LIMIT);

const outers = (paths: Paths64): Vec2[][] =>
  paths
    .filter((path) => area(path) > 0)
    .map(toPolygon)
    .filter((polygon) => polygon.length >= 3);

/** Gaps narrower than twice this are closed when polygons are joined. */
const SEAM_M = 0.003;

const joined = (polygons: Vec2[][]): Paths64 =>
  offset(union(offset(toPaths(polygons), SEAM_M), FillRule.NonZero), -SEAM_M);

/** The outer boundaries of the polygons taken together. */
export const joinPolygons = (polygons: Vec2[][]): Vec2[][] => outers(joined(polygons));

/** The areas that the polygons enclose between them, anticlockwise. */
export const enclosedBy = (polygons: Vec2[][]): Vec2[][] => outers(joined(polygons).map((path) => path.toReversed()));

export const overlapOf = (a: Vec2[], b: Vec2[]): Vec2[][] =>
  outers(intersect(toPaths([a]), toPaths([b]), FillRule.NonZero));

export const polygonWithout = (polygon: Vec2[], others: Vec2[][]): Vec2[][] =>
  outers(difference(toPaths([polygon]), toPaths(others), FillRule.NonZero));

const toRings = (paths: Paths64): Vec2[][] => paths.map(toPolygon).filter((ring) => ring.length >= 3);

/** The union of some polygons, less others, as rings: those of holes run clockwise. */
export const unionWithout = (polygons: Vec2[][], others: Vec2[][] = []): Vec2[][] =>
  toRings(difference(toPaths(polygons), toPaths(others), FillRule.NonZero));

/** The part of an even-odd region that lies within an outline. */
export const ringsWithin = (rings: Vec2[][], outline: Vec2[]): Vec2[][] =>
  toRings(intersect(rings.map(toPath), [toPath(outline)], FillRule.EvenOdd));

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
  const rings = offset(offset(left, -SLIVER_M), SLIVER_M)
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

/** Part of the floor plan, perhaps in pieces: outer boundaries anticlockwise, and holes clockwise. */
export type Area = Vec2[][];

/** Areas traced from rough meshes have sharp spikes, which a long mitre would carry far. */
const AREA_MITRE_LIMIT = 4;

const ringPaths = (rings: readonly Xy[][]): Paths64 =>
  rings.map((ring) => ring.map(([x, y]) => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) })));
const toArea = (paths: Paths64): Area => paths.map((path) => path.map(({ x, y }) => [x / SCALE + 0, y / SCALE + 0]));

/** Loops keep their direction: a clockwise one inside an anticlockwise one is a hole. */
export const unionOf = (loops: readonly Xy[][]): Area => toArea(union(ringPaths(loops), FillRule.NonZero));

export const intersectionOf = (a: Area, b: Area): Area =>
  toArea(intersect(ringPaths(a), ringPaths(b), FillRule.NonZero));

export const differenceOf = (a: Area, b: Area): Area =>
  toArea(difference(ringPaths(a), ringPaths(b), FillRule.NonZero));

/** Outwards, or inwards when `byM` is negative. Corners stay sharp. */
export const offsetOf = (rings: Area, byM: number): Area =>
  toArea(inflatePaths(ringPaths(rings), byM * SCALE, JoinType.Miter, EndType.Polygon, AREA_MITRE_LIMIT));

export const areaAroundLines = (lines: readonly Xy[][], reachM: number): Area =>
  toArea(inflatePaths(ringPaths(lines), reachM * SCALE, JoinType.Miter, EndType.Square, AREA_MITRE_LIMIT));

export const simplified = (rings: Area, withinM: number): Area =>
  toArea(ringPaths(rings).map((path) => simplifyPath(path, withinM * SCALE, true)));
