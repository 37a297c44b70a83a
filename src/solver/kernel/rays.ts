import { Facet } from './scene';
import { LEAF, LEAF_FACETS, LEAF_TRIANGLE, LEAF_U, LEAF_V, NODE_CHILDREN, NODE_HIGH, root } from './tree';
import { add, laneX, mul, splatX, splatY, splatZ, sub } from './vector';

const FAR: f32 = 1e30;
/** Pairs of a child and the distance at which the ray enters it. */
const stack = memory.data(8 * 256, 16);
const entries = memory.data(16, 16);

/** How far the latest `nearestHit` went, in lengths of its direction. */
export let hitDistance: f32 = 0;
/** The leaf that stopped the latest `isBlocked`. */
export let blockingLeaf: usize = 0;

function dotLanes(address: usize, x: v128, y: v128, z: v128): v128 {
  return add(add(mul(v128.load(address), x), mul(v128.load(address, 16), y)), mul(v128.load(address, 32), z));
}

function heightLanes(address: usize, x: v128, y: v128, z: v128): v128 {
  return add(dotLanes(address, x, y, z), v128.load(address, 48));
}

/** Positive where a point of each facet's plane lies on the facet. */
function insideness(leaf: usize, x: v128, y: v128, z: v128): v128 {
  const u = heightLanes(leaf + LEAF_U, x, y, z);
  const v = heightLanes(leaf + LEAF_V, x, y, z);
  const least = f32x4.pmin(u, v);
  const most = add(f32x4.pmax(u, v), mul(least, v128.load(leaf, LEAF_TRIANGLE)));
  return f32x4.pmin(least, sub(f32x4.splat(1), most));
}

/** The distance along a ray to each of a leaf's facets, or FAR. */
function leafDistances(leaf: usize, ox: v128, oy: v128, oz: v128, dx: v128, dy: v128, dz: v128): v128 {
  const t = f32x4.div(f32x4.neg(heightLanes(leaf, ox, oy, oz)), dotLanes(leaf, dx, dy, dz));
  const inside = insideness(leaf, add(ox, mul(dx, t)), add(oy, mul(dy, t)), add(oz, mul(dz, t)));
  const zero = f32x4.splat(0);
  return v128.bitselect(t, f32x4.splat(FAR), v128.and(f32x4.ge(inside, zero), f32x4.gt(t, zero)));
}

function slab(address: usize, origin: v128, inverse: v128): v128 {
  return mul(sub(v128.load(address), origin), inverse);
}

/** Finite even along an axis, so that the slab test never meets NaN. */
function inverseOf(direction: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.div(f32x4.splat(1), direction), f32x4.splat(-FAR)), f32x4.splat(FAR));
}

function leastLane(values: v128): v128 {
  const pairs = f32x4.pmin(values, f32x4.shuffle(values, values, 1, 0, 3, 2));
  return f32x4.pmin(pairs, f32x4.shuffle(pairs, pairs, 2, 3, 0, 1));
}

/** The first facet along a ray, or null. */
export function nearestHit(origin: v128, direction: v128): Facet | null {
  const inverse = inverseOf(direction);
  const signs = i32x4.bitmask(direction);
  const nearX = (signs & 1) * NODE_HIGH;
  const nearY = ((signs >> 1) & 1) * NODE_HIGH + 16;
  const nearZ = ((signs >> 2) & 1) * NODE_HIGH + 32;
  const ox = splatX(origin);
  const oy = splatY(origin);
  const oz = splatZ(origin);
  const ix = splatX(inverse);
  const iy = splatY(inverse);
  const iz = splatZ(inverse);
  let best = f32x4.splat(FAR);
  let facet: usize = 0;
  let top = stack;
  let node = root;
  while (true) {
    if (node & LEAF) {
      const leaf = node - LEAF;
      const distances = leafDistances(leaf, ox, oy, oz, splatX(direction), splatY(direction), splatZ(direction));
      const least = leastLane(distances);
      if (laneX(least) < laneX(best)) {
        best = least;
        facet = load<usize>(leaf + ctz(i32x4.bitmask(f32x4.eq(distances, least))) * 4, LEAF_FACETS);
      }
    } else {
      const enter = f32x4.pmax(
        f32x4.pmax(slab(node + nearX, ox, ix), slab(node + nearY, oy, iy)),
        f32x4.pmax(slab(node + nearZ, oz, iz), f32x4.splat(0)),
      );
      const leave = f32x4.pmin(
        f32x4.pmin(slab(node + NODE_HIGH - nearX, ox, ix), slab(node + NODE_HIGH + 32 - nearY, oy, iy)),
        f32x4.pmin(slab(node + NODE_HIGH + 64 - nearZ, oz, iz), best),
      );
      let crossed = i32x4.bitmask(f32x4.le(enter, leave));
      if (crossed) {
        const parent = node;
        let slot = ctz(crossed) * 4;
        node = load<usize>(parent + slot, NODE_CHILDREN);
        crossed &= crossed - 1;
        if (!crossed) continue;
        // Go on with the nearest child, and keep the others. Floats above zero order as their bits do.
        v128.store(entries, enter);
        let nearest = load<i32>(entries + slot);
        do {
          slot = ctz(crossed) * 4;
          const other = load<usize>(parent + slot, NODE_CHILDREN);
          const distance = load<i32>(entries + slot);
          const nearer = distance < nearest;
          store<usize>(top, select(node, other, nearer));
          store<i32>(top, select(nearest, distance, nearer), 4);
          top += 8;
          node = select(other, node, nearer);
          nearest = select(distance, nearest, nearer);
          crossed &= crossed - 1;
        } while (crossed);
        continue;
      }
    }
    do {
      if (top === stack) {
        hitDistance = laneX(best);
        return changetype<Facet | null>(facet);
      }
      top -= 8;
    } while (load<f32>(top, 4) >= laneX(best));
    node = load<usize>(top);
  }
}

/** Whether a leaf's facets cross the segment from `origin` to `origin + run`. */
export function leafBlocks(leaf: usize, origin: v128, run: v128): bool {
  return v128.any_true(facetsBlocking(leaf, origin, run));
}

/** The same for each of its four facets, as a mask. */
export function facetsBlocking(leaf: usize, origin: v128, run: v128): v128 {
  const distances = leafDistances(
    leaf,
    splatX(origin),
    splatY(origin),
    splatZ(origin),
    splatX(run),
    splatY(run),
    splatZ(run),
  );
  return f32x4.lt(distances, f32x4.splat(1));
}

/**
 * Whether anything crosses the segment from `origin` to `origin + run`. It repeats the set-up and the slab test of
 * `nearestHit`: behind shared functions their values do not stay in registers, and every ray is slower.
 */
export function isBlocked(origin: v128, run: v128): bool {
  const inverse = inverseOf(run);
  const signs = i32x4.bitmask(run);
  const nearX = (signs & 1) * NODE_HIGH;
  const nearY = ((signs >> 1) & 1) * NODE_HIGH + 16;
  const nearZ = ((signs >> 2) & 1) * NODE_HIGH + 32;
  const ox = splatX(origin);
  const oy = splatY(origin);
  const oz = splatZ(origin);
  const ix = splatX(inverse);
  const iy = splatY(inverse);
  const iz = splatZ(inverse);
  let top = stack;
  let node = root;
  while (true) {
    if (node & LEAF) {
      if (leafBlocks(node - LEAF, origin, run)) {
        blockingLeaf = node - LEAF;
        return true;
      }
    } else {
      const enter = f32x4.pmax(
        f32x4.pmax(slab(node + nearX, ox, ix), slab(node + nearY, oy, iy)),
        f32x4.pmax(slab(node + nearZ, oz, iz), f32x4.splat(0)),
      );
      const leave = f32x4.pmin(
        f32x4.pmin(slab(node + NODE_HIGH - nearX, ox, ix), slab(node + NODE_HIGH + 32 - nearY, oy, iy)),
        f32x4.pmin(slab(node + NODE_HIGH + 64 - nearZ, oz, iz), f32x4.splat(1)),
      );
      for (let crossed = i32x4.bitmask(f32x4.le(enter, leave)); crossed; crossed &= crossed - 1) {
        store<usize>(top, load<usize>(node + ctz(crossed) * 4, NODE_CHILDREN));
        top += 4;
      }
    }
    if (top === stack) return false;
    top -= 4;
    node = load<usize>(top);
  }
}
