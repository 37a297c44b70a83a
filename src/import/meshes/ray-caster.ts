import type { Vec3 } from '../../plan/vector.ts';
import type { Facets, Soup } from './soup.ts';
import { triangleTree, type TriangleTree } from './triangle-tree.ts';

/** Of two faces in one place, such as a cupboard's back and the wall, a ray from inside meets the cupboard's. */
export const BACK_FIRST_M = 0.0015;
/** As a share of a triangle, so that no ray slips between two. */
const EDGE = 1e-9;

export interface TriangleHit {
  triangle: number;
  distance: number;
}

/** Finds which triangle a ray meets, which the solver's tracer does not tell. */
export class RayCaster {
  private readonly tree: TriangleTree;
  private readonly origin = new Float64Array(3);
  private readonly direction = new Float64Array(3);
  private readonly inverse = new Float64Array(3);
  private readonly hit: TriangleHit = { triangle: -1, distance: Infinity };

  constructor(private readonly mesh: Soup & Facets) {
    this.tree = triangleTree(mesh, BACK_FIRST_M);
  }

  cast(origin: Vec3, direction: Vec3): TriangleHit | undefined {
    if (!this.tree.order.length) return undefined;
    for (let axis = 0; axis < 3; axis++) {
      this.origin[axis] = origin[axis];
      this.direction[axis] = direction[axis];
      this.inverse[axis] = 1 / (direction[axis] || 1e-30);
    }
    this.hit.distance = Infinity;
    this.visit(0);
    return this.hit.distance < Infinity ? { ...this.hit } : undefined;
  }

  private visit(node: number): void {
    const { hit, tree } = this;
    const first = tree.first[node];
    if (!tree.count[node]) {
      const left = this.entry(first);
      const right = this.entry(first + 1);
      if (Math.min(left, right) < hit.distance) this.visit(left < right ? first : first + 1);
      if (Math.max(left, right) < hit.distance) this.visit(left < right ? first + 1 : first);
      return;
    }
    for (let place = first; place < first + tree.count[node]; place++) {
      const distance = this.distanceTo(tree.order[place]);
      if (distance >= hit.distance) continue;
      hit.triangle = tree.order[place];
      hit.distance = distance;
    }
  }

  /** How far along the ray a node's box begins. */
  private entry(node: number): number {
    const { origin, inverse } = this;
    const { boxes } = this.tree;
    let near = -BACK_FIRST_M;
    let far = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const a = (boxes[6 * node + axis] - origin[axis]) * inverse[axis];
      const b = (boxes[6 * node + 3 + axis] - origin[axis]) * inverse[axis];
      const sooner = a < b ? a : b;
      const later = a < b ? b : a;
      if (sooner > near) near = sooner;
      if (later < far) far = later;
    }
    return near <= far ? near : Infinity;
  }

  /** Möller and Trumbore: b and c are the sides from the first corner, o the origin seen from it, p = d × c and q = o × b. */
  private distanceTo(triangle: number): number {
    const { origin, direction: d } = this;
    const { corners } = this.mesh;
    const at = 9 * triangle;
    const bx = corners[at + 3] - corners[at];
    const by = corners[at + 4] - corners[at + 1];
    const bz = corners[at + 5] - corners[at + 2];
    const cx = corners[at + 6] - corners[at];
    const cy = corners[at + 7] - corners[at + 1];
    const cz = corners[at + 8] - corners[at + 2];
    const ox = origin[0] - corners[at];
    const oy = origin[1] - corners[at + 1];
    const oz = origin[2] - corners[at + 2];
    const px = d[1] * cz - d[2] * cy;
    const py = d[2] * cx - d[0] * cz;
    const pz = d[0] * cy - d[1] * cx;
    const determinant = bx * px + by * py + bz * pz;
    const towardsB = (ox * px + oy * py + oz * pz) / determinant;
    if (!(towardsB >= -EDGE && towardsB <= 1 + EDGE)) return Infinity;
    const qx = oy * bz - oz * by;
    const qy = oz * bx - ox * bz;
    const qz = ox * by - oy * bx;
    const towardsC = (d[0] * qx + d[1] * qy + d[2] * qz) / determinant;
    const distance = (cx * qx + cy * qy + cz * qz) / determinant;
    if (towardsC < -EDGE || towardsB + towardsC > 1 + EDGE || !(distance > 0)) return Infinity;
    return determinant < 0 ? distance - BACK_FIRST_M : distance;
  }
}
