import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { along3, dot3, sub3, type Vec3 } from '../../plan/vector.ts';

export type Triangle = [Vec3, Vec3, Vec3];

/** Loose triangles, anticlockwise seen from the front. */
export interface Soup {
  /** Nine numbers a triangle. */
  corners: Float64Array;
  material: Uint32Array;
  /** The triangle of the file that each is, or was cut from, which has its paint; or -1. */
  origin?: Int32Array;
}

export class SoupBuilder {
  private corners = new Float64Array(9 * 1024);
  private readonly material: number[] = [];
  private readonly origin: number[] = [];

  get count(): number {
    return this.material.length;
  }

  add([a, b, c]: Triangle, material: number, origin = -1): void {
    const at = 9 * this.count;
    if (at === this.corners.length) {
      const grown = new Float64Array(2 * at);
      grown.set(this.corners);
      this.corners = grown;
    }
    for (let axis = 0; axis < 3; axis++) {
      this.corners[at + axis] = a[axis];
      this.corners[at + 3 + axis] = b[axis];
      this.corners[at + 6 + axis] = c[axis];
    }
    this.material.push(material);
    this.origin.push(origin);
  }

  addConvex(polygon: Vec3[], material: number, origin?: number): void {
    for (let i = 2; i < polygon.length; i++) this.add([polygon[0], polygon[i - 1], polygon[i]], material, origin);
  }

  finish(): Soup {
    return {
      corners: this.corners.slice(0, 9 * this.count),
      material: Uint32Array.from(this.material),
      origin: Int32Array.from(this.origin),
    };
  }
}

export const triangleAt = ({ corners }: Soup, i: number): Triangle => [
  vertexAt(corners, 3 * i),
  vertexAt(corners, 3 * i + 1),
  vertexAt(corners, 3 * i + 2),
];

export const centreOf = ({ corners }: Soup, i: number): Vec3 => [
  (corners[9 * i] + corners[9 * i + 3] + corners[9 * i + 6]) / 3,
  (corners[9 * i + 1] + corners[9 * i + 4] + corners[9 * i + 7]) / 3,
  (corners[9 * i + 2] + corners[9 * i + 5] + corners[9 * i + 8]) / 3,
];

/** Each triangle's unit normal and area. */
export interface Facets {
  normals: Float64Array;
  areas: Float64Array;
}

export function facetsOf({ corners, material }: Soup): Facets {
  const normals = new Float64Array(3 * material.length);
  const areas = new Float64Array(material.length);
  for (let i = 0, at = 0; i < areas.length; i++, at += 9) {
    const bx = corners[at + 3] - corners[at];
    const by = corners[at + 4] - corners[at + 1];
    const bz = corners[at + 5] - corners[at + 2];
    const cx = corners[at + 6] - corners[at];
    const cy = corners[at + 7] - corners[at + 1];
    const cz = corners[at + 8] - corners[at + 2];
    const x = by * cz - bz * cy;
    const y = bz * cx - bx * cz;
    const z = bx * cy - by * cx;
    const length = Math.sqrt(x * x + y * y + z * z);
    areas[i] = length / 2;
    if (!length) continue;
    normals[3 * i] = x / length;
    normals[3 * i + 1] = y / length;
    normals[3 * i + 2] = z / length;
  }
  return { normals, areas };
}

/** The part of a convex polygon where `dot(normal, point) ≥ depth`. */
export function clipConvex(polygon: Vec3[], normal: Vec3, depth: number): Vec3[] {
  const side = (point: Vec3): number => {
    const distance = dot3(normal, point) - depth;
    return Math.abs(distance) < 1e-5 ? 0 : distance;
  };
  return polygon.flatMap((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    const kept = side(a) >= 0 ? [a] : [];
    return side(a) * side(b) < 0 ? [...kept, along3(a, sub3(b, a), side(a) / (side(a) - side(b)))] : kept;
  });
}

export function joinSoups(a: Soup, b: Soup): Soup {
  const corners = new Float64Array(a.corners.length + b.corners.length);
  const material = new Uint32Array(a.material.length + b.material.length);
  corners.set(a.corners);
  corners.set(b.corners, a.corners.length);
  material.set(a.material);
  material.set(b.material, a.material.length);
  const origin = new Int32Array(material.length).fill(-1);
  origin.set(a.origin ?? []);
  origin.set(b.origin ?? [], a.material.length);
  return { corners, material, origin };
}

/** What lies between two heights. */
export function sliceSoup(soup: Soup, lowM: number, highM: number): Soup {
  const slice = new SoupBuilder();
  soup.material.forEach((material, i) =>
    slice.addConvex(
      clipConvex(clipConvex(triangleAt(soup, i), [0, 0, 1], lowM), [0, 0, -1], -highM),
      material,
      soup.origin?.[i],
    ),
  );
  return slice.finish();
}

export function cornersOf({ corners }: Soup, triangles: number[]): Float64Array {
  const picked = new Float64Array(9 * triangles.length);
  triangles.forEach((triangle, i) => {
    for (let k = 0; k < 9; k++) picked[9 * i + k] = corners[9 * triangle + k];
  });
  return picked;
}

export const partOfSoup = (soup: Soup, triangles: number[]): Soup => ({
  corners: cornersOf(soup, triangles),
  material: new Uint32Array(triangles.map((i) => soup.material[i])),
  origin: new Int32Array(triangles.map((i) => soup.origin?.[i] ?? -1)),
});
