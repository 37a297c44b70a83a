import { boundsOf } from '../../geometry/bounds.ts';
import { length3, sub3 } from '../../plan/vector.ts';
import { centreOf, type Facets, type Soup } from './soup.ts';

/** Boxes around triangles, as a binary tree whose root is node 0. */
export interface TriangleTree {
  /** The triangles, leaf after leaf. */
  order: Uint32Array;
  /** Six numbers a node: the least x, y and z, then the greatest. */
  boxes: Float32Array;
  /** A leaf's first place in `order`, or an inner node's first child. The second child follows it. */
  first: Uint32Array;
  /** Of a leaf's triangles; 0 for an inner node. */
  count: Uint8Array;
}

const LEAF = 4;
const BITS = 9;
/** Walls and floors get a branch of their own, or they would swell the box of every small thing beside them. */
const LARGE_SHARE = 1 / 2000;

function spreadBits(value: number): number {
  let bits = 0;
  for (let bit = 0; bit < BITS; bit++) bits |= ((value >> bit) & 1) << (3 * bit);
  return bits;
}
const SPREAD = Uint32Array.from({ length: 2 ** BITS }, (_, value) => spreadBits(value));

/** The triangles along Morton's curve, and the code of each place. */
function inMortonOrder(mesh: Soup & Facets): { order: Uint32Array; codes: Uint32Array } {
  const count = mesh.areas.length;
  const { min, max } = boundsOf(mesh.corners);
  const span = length3(sub3(max, min));
  const keys = mesh.areas.map((area, i) => {
    const [x, y, z] = sub3(centreOf(mesh, i), min).map(
      (offset) => SPREAD[Math.floor((offset / span) * (2 ** BITS - 1))],
    );
    return (x | (y << 1) | (z << 2) | (Number(area > LARGE_SHARE * span ** 2) << (3 * BITS))) * count + i;
  });
  keys.sort();
  return {
    order: new Uint32Array(keys.map((key) => key % count)),
    codes: new Uint32Array(keys.map((key) => key / count)),
  };
}

/** Where the highest bit that differs within a run of codes turns to 1 (Karras's linear BVH); its middle if none does. */
function splitOf(codes: Uint32Array, start: number, end: number): number {
  const differing = codes[start] ^ codes[end - 1];
  if (!differing) return (start + end) >> 1;
  const bit = 1 << (31 - Math.clz32(differing));
  let [low, high] = [start, end - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (codes[middle] & bit) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Quick to build, as few rays are cast. Each box reaches `marginM` beyond its triangles. */
export function triangleTree(mesh: Soup & Facets, marginM: number): TriangleTree {
  const { order, codes } = inMortonOrder(mesh);
  const most = 2 * order.length + 1;
  const [boxes, first, count] = [new Float32Array(6 * most), new Uint32Array(most), new Uint8Array(most)];
  let nodes = 1;

  function build(node: number, start: number, end: number): void {
    const box = 6 * node;
    if (end - start <= LEAF) {
      first[node] = start;
      count[node] = end - start;
      boxes.fill(Infinity, box, box + 3).fill(-Infinity, box + 3, box + 6);
      for (let place = start; place < end; place++) {
        for (let k = 0; k < 9; k++) {
          const value = mesh.corners[9 * order[place] + k];
          boxes[box + (k % 3)] = Math.min(boxes[box + (k % 3)], value - marginM);
          boxes[box + 3 + (k % 3)] = Math.max(boxes[box + 3 + (k % 3)], value + marginM);
        }
      }
      return;
    }
    const child = (first[node] = nodes);
    const split = splitOf(codes, start, end);
    nodes += 2;
    build(child, start, split);
    build(child + 1, split, end);
    for (let k = 0; k < 3; k++) {
      boxes[box + k] = Math.min(boxes[6 * child + k], boxes[6 * child + 6 + k]);
      boxes[box + 3 + k] = Math.max(boxes[6 * child + 3 + k], boxes[6 * child + 9 + k]);
    }
  }

  build(0, 0, order.length);
  return { order, boxes, first, count };
}
