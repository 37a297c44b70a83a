// A bounding volume hierarchy with four children a node, built by binned surface area heuristic (Wald 2007).
import { facetAt, facetCount, toleranceM } from './scene';
import { add, cross, dot, laneW, mul, planeThrough, scale, storeLanes, sub } from './vector';

/** A node holds its four children side by side: low x, y, z, then high x, y, z, then their addresses. */
export const NODE_HIGH = 48;
export const NODE_CHILDREN = 96;
const NODE_BYTES = 112;
/** Set in the address of a child that is a leaf. */
export const LEAF: usize = 1;
/** A leaf holds four facets side by side: the planes of the facet, of u and of v, then 1 for a triangle, then addresses. */
export const LEAF_U = 64;
export const LEAF_V = 128;
export const LEAF_TRIANGLE = 192;
export const LEAF_FACETS = 208;
const LEAF_BYTES = 224;
/** Beyond this, ranges are halved, which bounds the depth whatever the geometry. */
const MAX_SAH_DEPTH = 24;
const BINS = 12;
const FAR: f32 = 1e30;

@unmanaged
class Box {
  low: v128;
  high: v128;
  /** Of a facet's box, the facet; of a bin, how many it holds. */
  tag: i32;

  clear(): void {
    this.low = f32x4.splat(FAR);
    this.high = f32x4.splat(-FAR);
    this.tag = 0;
  }

  include(low: v128, high: v128): void {
    this.low = f32x4.pmin(this.low, low);
    this.high = f32x4.pmax(this.high, high);
  }

  /** Half the surface area, times the leaves needed. */
  cost(): f32 {
    const size = sub(this.high, this.low);
    return dot(size, f32x4.shuffle(size, size, 1, 2, 0, 3)) * <f32>((this.tag + 3) >> 2);
  }
}
const BOX_BYTES = 48;

export let root: usize = 0;
let boxes: usize = 0;
const bins = memory.data(3 * BINS * BOX_BYTES, 16);
const spare = changetype<Box>(memory.data(BOX_BYTES, 16));
const costAbove = new StaticArray<f32>(BINS);
const lanes = memory.data(16, 16);

function boxAt(list: usize, index: i32): Box {
  return changetype<Box>(list + index * BOX_BYTES);
}

function boundsOf(start: i32, end: i32): Box {
  spare.clear();
  for (let i = start; i < end; i++) spare.include(boxAt(boxes, i).low, boxAt(boxes, i).high);
  spare.tag = end - start;
  return spare;
}

function binOf(box: Box, origin: v128, binsPerM: v128, axis: i32): i32 {
  v128.store(lanes, i32x4.trunc_sat_f32x4_s(mul(sub(add(box.low, box.high), origin), binsPerM)));
  return load<i32>(lanes + axis * 4);
}

function swap(a: Box, b: Box): void {
  const low = a.low;
  const high = a.high;
  const tag = a.tag;
  a.low = b.low;
  a.high = b.high;
  a.tag = b.tag;
  b.low = low;
  b.high = high;
  b.tag = tag;
}

/** Reorders a range into its two cheapest parts, and returns where the second starts. */
function split(start: i32, end: i32): i32 {
  spare.clear();
  for (let i = start; i < end; i++) {
    const doubleCentre = add(boxAt(boxes, i).low, boxAt(boxes, i).high);
    spare.include(doubleCentre, doubleCentre);
  }
  const origin = spare.low;
  const binsPerM = f32x4.div(f32x4.splat(<f32>BINS - 0.01), add(sub(spare.high, origin), f32x4.splat(1e-9)));
  for (let bin = 0; bin < 3 * BINS; bin++) boxAt(bins, bin).clear();
  for (let i = start; i < end; i++) {
    const box = boxAt(boxes, i);
    for (let axis = 0; axis < 3; axis++) {
      const bin = boxAt(bins, axis * BINS + binOf(box, origin, binsPerM, axis));
      bin.include(box.low, box.high);
      bin.tag++;
    }
  }

  let bestCost = FAR;
  let bestAxis = -1;
  let bestBin = 0;
  for (let axis = 0; axis < 3; axis++) {
    spare.clear();
    for (let i = BINS - 1; i > 0; i--) costAbove[i] = takeBin(axis * BINS + i);
    spare.clear();
    for (let i = 1; i < BINS; i++) {
      const cost = takeBin(axis * BINS + i - 1) + costAbove[i];
      if (spare.tag === 0 || spare.tag === end - start || !(cost < bestCost)) continue;
      bestCost = cost;
      bestAxis = axis;
      bestBin = i;
    }
  }
  if (bestAxis < 0) return (start + end) >> 1;

  let middle = start;
  for (let i = start; i < end; i++) {
    if (binOf(boxAt(boxes, i), origin, binsPerM, bestAxis) < bestBin) swap(boxAt(boxes, i), boxAt(boxes, middle++));
  }
  return middle;
}

function takeBin(index: i32): f32 {
  const bin = boxAt(bins, index);
  spare.include(bin.low, bin.high);
  spare.tag += bin.tag;
  return spare.cost();
}

function storePlane(address: usize, through: v128, gradient: v128): void {
  storeLanes(address, gradient);
  store<f32>(address, laneW(planeThrough(through, gradient)), 48);
}

function buildLeaf(start: i32, end: i32): usize {
  const leaf = heap.alloc(LEAF_BYTES);
  for (let slot = 0; slot < 4; slot++) {
    const facet = facetAt(boxAt(boxes, min(start + slot, end - 1)).tag);
    const acrossV = cross(facet.edgeV, facet.normal);
    const acrossU = cross(facet.normal, facet.edgeU);
    const address = leaf + slot * 4;
    storePlane(address, facet.corner, facet.normal);
    storePlane(address + LEAF_U, facet.corner, scale(acrossV, 1 / dot(acrossV, facet.edgeU)));
    storePlane(address + LEAF_V, facet.corner, scale(acrossU, 1 / dot(acrossU, facet.edgeV)));
    store<f32>(address, facet.corners === 3 ? 1 : 0, LEAF_TRIANGLE);
    store<usize>(address, changetype<usize>(facet), LEAF_FACETS);
  }
  return leaf | LEAF;
}

function buildNode(start: i32, end: i32, depth: i32): usize {
  const node = heap.alloc(NODE_BYTES);
  // Until the children are built, their slots hold where each one's range ends.
  const ends = node + NODE_CHILDREN;
  store<i32>(ends, end);
  let children = end > start ? 1 : 0;
  for (; children < 4; children++) {
    let chosen = -1;
    let highest: f32 = -1;
    for (let child = 0, from = start; child < children; from = load<i32>(ends + child++ * 4)) {
      const to = load<i32>(ends + child * 4);
      const cost = to - from > 4 ? (children > 1 ? boundsOf(from, to).cost() : 0) : -1;
      if (cost <= highest) continue;
      highest = cost;
      chosen = child;
    }
    if (chosen < 0) break;
    const from = chosen ? load<i32>(ends + chosen * 4 - 4) : start;
    const to = load<i32>(ends + chosen * 4);
    for (let child = children; child > chosen; child--) store<i32>(ends + child * 4, load<i32>(ends + child * 4 - 4));
    store<i32>(ends + chosen * 4, depth < MAX_SAH_DEPTH ? split(from, to) : (from + to) >> 1);
  }
  for (let child = 0, from = start; child < 4; child++) {
    const to = child < children ? load<i32>(ends + child * 4) : from;
    const bounds = boundsOf(from, to);
    storeLanes(node + child * 4, bounds.low);
    storeLanes(node + child * 4 + NODE_HIGH, bounds.high);
    if (to > from) store<usize>(ends + child * 4, to - from > 4 ? buildNode(from, to, depth + 1) : buildLeaf(from, to));
    from = to;
  }
  return node;
}

export function buildTree(): void {
  boxes = heap.alloc(facetCount * BOX_BYTES);
  const margin = f32x4.splat(2 * toleranceM);
  for (let i = 0; i < facetCount; i++) {
    const facet = facetAt(i);
    const box = boxAt(boxes, i);
    box.clear();
    box.tag = i;
    for (let corner = 0; corner < facet.corners; corner++) {
      const point = facet.cornerAt(corner);
      box.include(sub(point, margin), add(point, margin));
    }
  }
  root = buildNode(0, facetCount, 0);
}
