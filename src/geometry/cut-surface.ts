import { type CeilingPlane, heightOn, levelPlane } from '../plan/ceiling.ts';
import { along3, cross3, length3, sub3, type Vec3 } from '../plan/vector.ts';
import type { Region } from './clipping.ts';
import { makeSurface, planeSurface, type SurfaceInfo } from './make-surface.ts';
import { vertexAt } from './models/chart-surface.ts';
import type { Surface } from './surface.ts';

/** Smaller than this is rounding, left where a surface only touches a plane. */
const SLIVER_M2 = 1e-9;
const ON_PLANE_M = 1e-7;

/** The part of a convex polygon above a plane (`side` 1) or under it (-1). */
export function clipToPlane(polygon: Vec3[], plane: CeilingPlane, side: 1 | -1): Vec3[] {
  const depths = polygon.map((point) => side * (point[2] - heightOn(plane, point)));
  if (depths.every((depth) => depth >= -ON_PLANE_M)) return polygon;
  return polygon.flatMap((a, i) => {
    const next = (i + 1) % polygon.length;
    const kept = depths[i] >= 0 ? [a] : [];
    return depths[i] * depths[next] < 0
      ? [...kept, along3(a, sub3(polygon[next], a), depths[i] / (depths[i] - depths[next]))]
      : kept;
  });
}

const clipUnder = (polygon: Vec3[], planes: readonly CeilingPlane[]): Vec3[] =>
  planes.reduce((kept, plane) => clipToPlane(kept, plane, -1), polygon);

/** The surface itself where `cut` leaves every triangle whole, and nothing where it leaves none. */
function cutSurface(surface: Surface, cut: (triangle: Vec3[]) => Vec3[][]): Surface[] {
  const positions: number[] = [];
  let isWhole = true;
  for (let first = 0; first < surface.indices.length; first += 3) {
    const triangle = [0, 1, 2].map((corner) => vertexAt(surface.positions, surface.indices[first + corner]));
    const pieces = cut(triangle);
    isWhole &&= pieces.includes(triangle);
    for (const [apex, ...rim] of pieces)
      for (let i = 1; i < rim.length; i++)
        if (length3(cross3(sub3(rim[i - 1], apex), sub3(rim[i], apex))) > SLIVER_M2)
          positions.push(...apex, ...rim[i - 1], ...rim[i]);
  }
  if (isWhole) return [surface];
  const indices = Array.from({ length: positions.length / 3 }, (_, i) => i);
  return indices.length ? [makeSurface(surface, positions, indices, surface.chart.normal, surface.chart.u)] : [];
}

/** The part of a flat surface that is under all of the planes. */
export const partUnder = (surface: Surface, planes: readonly CeilingPlane[]): Surface[] =>
  planes.length ? cutSurface(surface, (triangle) => [clipUnder(triangle, planes)]) : [surface];

/** The rest: the part that is above any of them. */
export const partOver = (surface: Surface, planes: readonly CeilingPlane[]): Surface[] =>
  cutSurface(surface, (triangle) =>
    planes.map((plane, i) => clipToPlane(clipUnder(triangle, planes.slice(0, i)), plane, 1)),
  );

/** The lowest of the planes over a region, as one surface for each that shows. Nothing is made below the floor. */
export const roofOver = (
  info: SurfaceInfo,
  region: Region,
  planes: readonly CeilingPlane[],
  facing: 'up' | 'down',
): Surface[] =>
  planes
    .flatMap((plane) =>
      partUnder(
        planeSurface(info, region, plane, facing),
        planes.filter((other) => other !== plane),
      ),
    )
    .flatMap((surface) => (surface.bounds.min[2] < 0 ? partOver(surface, [levelPlane(0)]) : surface));
