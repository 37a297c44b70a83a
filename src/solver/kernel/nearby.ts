import { Facet, facetCount } from './scene';
import { LEAF, LEAF_FACETS, NODE_CHILDREN, NODE_HIGH, root } from './tree';
import { splatX, splatY, splatZ } from './vector';

let found: usize = 0;
let count = 0;

function overlaps(address: usize, low: v128, high: v128): v128 {
  return v128.and(f32x4.le(v128.load(address), high), f32x4.ge(v128.load(address, NODE_HIGH), low));
}

function visit(node: usize, low: v128, high: v128): void {
  if (node & LEAF) {
    for (let slot = 0; slot < 4; slot++) {
      const facet = load<usize>(node - LEAF + slot * 4, LEAF_FACETS);
      // A leaf that is not full repeats its last facet.
      if (!count || facet !== load<usize>(found + count * 4 - 4)) store<usize>(found + count++ * 4, facet);
    }
    return;
  }
  const inPlan = v128.and(overlaps(node, splatX(low), splatX(high)), overlaps(node + 16, splatY(low), splatY(high)));
  let touched = i32x4.bitmask(v128.and(inPlan, overlaps(node + 32, splatZ(low), splatZ(high))));
  for (; touched; touched &= touched - 1) visit(load<usize>(node + ctz(touched) * 4, NODE_CHILDREN), low, high);
}

/** Finds every facet that may touch a box, and some more. Returns how many `nearbyFacet` now gives. */
export function findNearby(low: v128, high: v128): i32 {
  if (!found) found = heap.alloc(facetCount * 4 + 4);
  count = 0;
  visit(root, low, high);
  return count;
}

export function nearbyFacet(index: i32): Facet {
  return changetype<Facet>(load<usize>(found + index * 4));
}
