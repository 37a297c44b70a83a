import { boundsOf } from '../../geometry/make-surface.ts';
import { dot3, length3, sub3, type Vec3 } from '../../plan/vector.ts';
import { centreOf, type Facets, type Soup } from './soup.ts';

const LEAF = 4;
/** Of two faces in one place, such as a cupboard's back and the wall, a ray from inside meets the cupboard's. */
const BACK_FIRST_M = 0.0015;

export interface TriangleHit {
  triangle: number;
  distance: number;
}

function spreadBits(value: number): number {
  let bits = 0;
  for (let bit = 0; bit < 9; bit++) bits |= ((value >> bit) & 1) << (3 * bit);
  return bits;
}
const SPREAD = Uint32Array.from({ length: 512 }, (_, value) => spreadBits(value));

/**
 * Finds which triangle a ray meets, which the solver's tracer does not tell. The boxes form a complete binary tree
 * over the triangles in Morton order, with the large ones apart: quick to build, as few rays are cast.
 */
export class RayCaster {
  private readonly order: Uint32Array;
  private readonly boxes: Float32Array;
  private readonly firstLeaf: number;

  constructor(private readonly mesh: Soup & Facets) {
    const count = mesh.areas.length;
    const { min, max } = boundsOf(mesh.corners);
    const span = length3(sub3(max, min));
    const keys = Float64Array.from(mesh.areas, (area, i) => {
      const [x, y, z] = sub3(centreOf(mesh, i), min).map((offset) => SPREAD[Math.floor((offset / span) * 511)]);
      return (x | (y << 1) | (z << 2) | (Number(area > span ** 2 / 2000) << 27)) * count + i;
    });
    this.order = Uint32Array.from(keys.sort(), (key) => key % count);
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(2, count / LEAF)));
    // Six numbers a node: the least x, y and z, and the greatest ones negated.
    const boxes = (this.boxes = new Float32Array(12 * this.firstLeaf).fill(Infinity));
    this.order.forEach((triangle, place) => {
      const box = 6 * (this.firstLeaf + Math.floor(place / LEAF));
      for (let k = 0; k < 9; k++) {
        const value = mesh.corners[9 * triangle + k];
        boxes[box + (k % 3)] = Math.min(boxes[box + (k % 3)], value - BACK_FIRST_M);
        boxes[box + 3 + (k % 3)] = Math.min(boxes[box + 3 + (k % 3)], -value - BACK_FIRST_M);
      }
    });
    for (let node = this.firstLeaf - 1; node > 0; node--)
      for (let k = 0; k < 6; k++) boxes[6 * node + k] = Math.min(boxes[12 * node + k], boxes[12 * node + 6 + k]);
  }

  cast(origin: Vec3, direction: Vec3): TriangleHit | undefined {
    const hit = { triangle: -1, distance: Infinity };
    const visit = (node: number, entry: number): void => {
      if (entry >= hit.distance) return;
      if (node < this.firstLeaf) {
        const left = this.entry(2 * node, origin, direction);
        const right = this.entry(2 * node + 1, origin, direction);
        if (left < right) visit(2 * node, left);
        visit(2 * node + 1, right);
        if (left >= right) visit(2 * node, left);
        return;
      }
      const first = (node - this.firstLeaf) * LEAF;
      for (let place = first; place < Math.min(first + LEAF, this.order.length); place++) {
        const distance = this.distanceTo(this.order[place], origin, direction);
        if (distance < hit.distance) [hit.triangle, hit.distance] = [this.order[place], distance];
      }
    };
    visit(1, 0);
    return hit.triangle < 0 ? undefined : hit;
  }

  private entry(node: number, origin: Vec3, direction: Vec3): number {
    if (this.boxes[6 * node] === Infinity) return Infinity;
    let near = 0;
    let far = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const a = (this.boxes[6 * node + axis] - origin[axis]) / direction[axis];
      const b = (-this.boxes[6 * node + 3 + axis] - origin[axis]) / direction[axis];
      near = Math.max(near, Math.min(a, b));
      far = Math.min(far, Math.max(a, b));
    }
    return near <= far ? near : Infinity;
  }

  /** Meets the triangle's plane, and checks that the point is left of all three edges. */
  private distanceTo(triangle: number, origin: Vec3, direction: Vec3): number {
    const { corners, normals } = this.mesh;
    const at = 9 * triangle;
    const normal: Vec3 = [normals[3 * triangle], normals[3 * triangle + 1], normals[3 * triangle + 2]];
    const towards = dot3(normal, direction);
    const distance =
      dot3(normal, [corners[at] - origin[0], corners[at + 1] - origin[1], corners[at + 2] - origin[2]]) / towards;
    if (!(distance > 0 && distance < Infinity)) return Infinity;
    for (let k = 0; k < 9; k += 3) {
      const [from, to] = [at + k, at + ((k + 3) % 9)];
      let side = 0;
      for (let axis = 0; axis < 3; axis++) {
        const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        const [pointU, pointV] = [origin[u] + distance * direction[u], origin[v] + distance * direction[v]];
        const turn =
          (corners[to + u] - corners[from + u]) * (pointV - corners[from + v]) -
          (corners[to + v] - corners[from + v]) * (pointU - corners[from + u]);
        side += normal[axis] * turn;
      }
      if (side < -1e-12) return Infinity;
    }
    return towards > 0 ? distance - BACK_FIRST_M : distance;
  }
}
