import { cross3, dot3, length3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import { makeSurface, rangeAlong, type SurfaceInfo } from '../make-surface.ts';
import { UP } from '../raycast.ts';
import type { Surface } from '../surface.ts';

/** Stored coordinates are rounded, which leaves a slanted plane this rough. */
const FLAT_M = 0.0003;

export const vertexAt = (positions: ArrayLike<number>, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];

export function extentAlong(positions: ArrayLike<number>, direction: Vec3): number {
  const [low, high] = rangeAlong(positions, direction);
  return high - low;
}

/** Level on an upright chart. On a lying one, along whichever edge of the first triangle wastes the least area. */
function chartAxis(positions: Float64Array, indices: Uint32Array, normal: Vec3): Vec3 {
  const level = cross3(UP, normal);
  if (length3(level) > 0.3) return unit3(level);
  const corners = [0, 1, 2].map((i) => vertexAt(positions, indices[i]));
  const edges = corners.map((corner, i) => sub3(corner, corners[(i + 1) % 3]));
  let best = { u: UP, area: Infinity };
  for (const edge of [[1, 0, 0] as Vec3, ...edges]) {
    const v = unit3(cross3(normal, edge));
    if (dot3(v, v) < 0.5) continue;
    const u = cross3(v, normal);
    const area = extentAlong(positions, u) * extentAlong(positions, v);
    if (area < best.area * 0.99) best = { u, area };
  }
  return best.u;
}

/** Weighted by area. Sharp edges stay sharp, because a stored chart shares no vertex across them. */
function smoothNormals(positions: Float64Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let i = 0; i < indices.length; i += 3) {
    const a = vertexAt(positions, indices[i]);
    const normal = cross3(sub3(vertexAt(positions, indices[i + 1]), a), sub3(vertexAt(positions, indices[i + 2]), a));
    for (let corner = 0; corner < 3; corner++)
      for (let axis = 0; axis < 3; axis++) normals[3 * indices[i + corner] + axis] += normal[axis];
  }
  for (let vertex = 0; 3 * vertex < normals.length; vertex++) normals.set(unit3(vertexAt(normals, vertex)), 3 * vertex);
  return normals;
}

/** A pattern's seam parts a vertex in two, and is no edge. Gives each vertex the first that lies where it does. */
function firstsAtPlace(positions: Float64Array): Uint32Array {
  const firsts = new Map<string, number>();
  return Uint32Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const place = vertexAt(positions, vertex).join();
    if (!firsts.has(place)) firsts.set(place, vertex);
    return firsts.get(place) ?? vertex;
  });
}

function normalsAcrossSeams(positions: Float64Array, indices: Uint32Array): Float32Array {
  const firsts = firstsAtPlace(positions);
  const normals = smoothNormals(
    positions,
    indices.map((vertex) => firsts[vertex]),
  );
  return normals.map((_, i) => normals[3 * firsts[Math.floor(i / 3)] + (i % 3)]);
}

/** A surface from triangles in plan space that do not overlap seen along `normal`. */
export function chartSurface(
  info: SurfaceInfo,
  positions: Float64Array,
  indices: Uint32Array,
  normal: Vec3,
  hasSeams = false,
): Surface {
  const surface = makeSurface(info, positions, indices, normal, chartAxis(positions, indices, normal));
  surface.flat = extentAlong(positions, normal) < FLAT_M;
  if (!surface.flat) surface.normals = (hasSeams ? normalsAcrossSeams : smoothNormals)(positions, indices);
  return surface;
}
