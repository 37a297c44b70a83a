import { glassReflectance, glassTransmittance } from './glass';
import { PaneFlag, PaneWord, SurfaceWord, TriangleWord, WORD_BYTES } from './layout';
import { add, along, cross, dot, greater, length, lesser, loadPoint, scale, sub, unit } from './vector';

/** A view of what a surface or an aperture is to daylight. */
@unmanaged
export class Pane {
  is(flag: PaneFlag): bool {
    return (load<i32>(changetype<usize>(this), PaneWord.flags * WORD_BYTES) & flag) !== 0;
  }
  get depth(): f32 {
    return load<f32>(changetype<usize>(this), PaneWord.depth * WORD_BYTES);
  }
  transmittanceAt(cosine: f32): f32 {
    const share = load<f32>(changetype<usize>(this), PaneWord.share * WORD_BYTES);
    return this.is(PaneFlag.glazed) ? share * <f32>glassTransmittance(abs(cosine), this.depth) : 1;
  }
  reflectanceAt(cosine: f32): f32 {
    return <f32>glassReflectance(abs(cosine), this.depth);
  }
}

/** A view of one packed surface. */
@unmanaged
export class Surface {
  get column(): v128 {
    return load<v128>(changetype<usize>(this), SurfaceWord.column * WORD_BYTES);
  }

  get row(): v128 {
    return load<v128>(changetype<usize>(this), SurfaceWord.row * WORD_BYTES);
  }

  get plane(): v128 {
    return load<v128>(changetype<usize>(this), SurfaceWord.plane * WORD_BYTES);
  }

  get reflectance(): v128 {
    return load<v128>(changetype<usize>(this), SurfaceWord.reflectance * WORD_BYTES);
  }

  get columns(): i32 {
    return load<i32>(changetype<usize>(this), SurfaceWord.columns * WORD_BYTES);
  }

  get rows(): i32 {
    return load<i32>(changetype<usize>(this), SurfaceWord.rows * WORD_BYTES);
  }

  get firstCell(): i32 {
    return load<i32>(changetype<usize>(this), SurfaceWord.firstCell * WORD_BYTES);
  }

  get firstTriangle(): i32 {
    return load<i32>(changetype<usize>(this), SurfaceWord.firstTriangle * WORD_BYTES);
  }

  get triangles(): i32 {
    return load<i32>(changetype<usize>(this), SurfaceWord.triangles * WORD_BYTES);
  }

  get flat(): i32 {
    return load<i32>(changetype<usize>(this), SurfaceWord.flat * WORD_BYTES);
  }

  get twoSided(): i32 {
    return load<i32>(changetype<usize>(this), SurfaceWord.twoSided * WORD_BYTES);
  }
  get outdoorReflectance(): f32 {
    return load<f32>(changetype<usize>(this), SurfaceWord.outdoorReflectance * WORD_BYTES);
  }
  get mirrorReflectance(): f32 {
    return load<f32>(changetype<usize>(this), SurfaceWord.mirrorReflectance * WORD_BYTES);
  }

  get pane(): Pane {
    return changetype<Pane>(changetype<usize>(this) + SurfaceWord.pane * WORD_BYTES);
  }
}

/** A triangle, or two that make a parallelogram. */
@unmanaged
export class Facet {
  corner: v128;
  edgeU: v128;
  edgeV: v128;
  normal: v128;
  surface: Surface;
  corners: i32;
  padding: i64;

  cornerAt(index: i32): v128 {
    if (index === 0) return this.corner;
    if (index === 1) return add(this.corner, this.edgeU);
    const last = add(this.corner, this.edgeV);
    return index === this.corners - 1 ? last : add(last, this.edgeU);
  }
}

let surfaces: usize = 0;
let triangles: usize = 0;
let facets: usize = 0;
export let surfaceCount = 0;
export let facetCount = 0;
/** A few times the rounding error of a coordinate. */
export let toleranceM: f32 = 0;

export function surfaceAt(index: i32): Surface {
  return changetype<Surface>(surfaces + index * SurfaceWord.stride * WORD_BYTES);
}
export function facetAt(index: i32): Facet {
  return changetype<Facet>(facets + index * offsetof<Facet>());
}
export function vertexAt(triangle: i32, corner: i32): v128 {
  return loadPoint(triangles + (triangle * TriangleWord.stride + (corner % 3) * TriangleWord.corner) * WORD_BYTES);
}

function same(a: v128, b: v128): bool {
  const gap = sub(a, b);
  return dot(gap, gap) <= toleranceM * toleranceM;
}

/** The corner of a triangle that, mirrored in the opposite edge's middle, gives the next triangle; or -1. */
function cornerOfParallelogram(triangle: i32): i32 {
  for (let corner = 0; corner < 3; corner++) {
    const b = vertexAt(triangle, corner + 1);
    const c = vertexAt(triangle, corner + 2);
    for (let other = 0; other < 3; other++) {
      if (!same(vertexAt(triangle + 1, other + 1), c) || !same(vertexAt(triangle + 1, other + 2), b)) continue;
      if (same(vertexAt(triangle + 1, other), sub(add(b, c), vertexAt(triangle, corner)))) return corner;
    }
  }
  return -1;
}

/** Grows a facet on every side, so that no ray slips between neighbours. */
function overlapNeighbours(facet: Facet, doubleArea: f32): void {
  const longest = greater(length(facet.edgeU), length(facet.edgeV));
  // A sliver's tip moves far for each step of its sides, so its growth is capped.
  const marginU = lesser((12 * toleranceM * length(facet.edgeV)) / doubleArea, 0.002 / longest + 0.002);
  const marginV = lesser((12 * toleranceM * length(facet.edgeU)) / doubleArea, 0.002 / longest + 0.002);
  const growth: f32 = 1 + 2 * (marginU + marginV);
  facet.corner = along(along(facet.corner, facet.edgeU, -marginU), facet.edgeV, -marginV);
  facet.edgeU = scale(facet.edgeU, facet.corners === 3 ? growth : marginU * 2 + 1);
  facet.edgeV = scale(facet.edgeV, facet.corners === 3 ? growth : marginV * 2 + 1);
}

function addFacet(surfaceIndex: i32, triangle: i32, corner: i32, corners: i32): void {
  const facet = facetAt(facetCount);
  facet.corner = vertexAt(triangle, corner);
  facet.edgeU = sub(vertexAt(triangle, corner + 1), facet.corner);
  facet.edgeV = sub(vertexAt(triangle, corner + 2), facet.corner);
  const areaVector = cross(facet.edgeU, facet.edgeV);
  const doubleArea = length(areaVector);
  if (!(doubleArea > 1e-10)) return;
  facet.surface = surfaceAt(surfaceIndex);
  facet.normal = unit(areaVector);
  facet.corners = corners;
  overlapNeighbours(facet, doubleArea);
  // Coincident surfaces must have one winner for every ray, or each would get a part of the light:
  // a front beats a back, and among fronts the order is fixed.
  facet.corner = along(facet.corner, facet.normal, <f32>((surfaceIndex % 7) + 1) * toleranceM);
  facetCount++;
}

export function buildFacets(surfaceData: usize, count: i32, triangleData: usize, total: i32, reachM: f32): void {
  surfaces = surfaceData;
  surfaceCount = count;
  triangles = triangleData;
  toleranceM = greater(4e-6, reachM * 4e-7);
  facets = heap.alloc((total + 1) * offsetof<Facet>());
  for (let index = 0; index < count; index++) {
    const surface = surfaceAt(index);
    const end = surface.firstTriangle + surface.triangles;
    for (let triangle = surface.firstTriangle; triangle < end; triangle++) {
      const corner = triangle + 1 < end ? cornerOfParallelogram(triangle) : -1;
      if (corner < 0) addFacet(index, triangle, 0, 3);
      else addFacet(index, triangle++, corner, 4);
    }
  }
}
