// A bright spot, such as a wall light makes, is too small for a gather to find. Its light is carried by sparks instead:
// point lights of equal flux, drawn from the photons that landed there (Keller 1997). Close to a spark, where 1 / r²
// would spike, its light is capped, and the gather adds what the cap left out (Kollig and Keller 2004).
import { blockingLeaf, isBlocked, leafBlocks } from './rays';
import { hash, seedAt, toFraction } from './sampling';
import { add, dot, laneW, laneX, laneY, laneZ, mul, scale, splatX, splatY, splatZ, sub, withW } from './vector';

/** The cap on cos cos / (π r²), in 1/m². */
export const MAX_COUPLING: f32 = 2;
/** Each level of detail has a quarter of the sparks of the one before. */
export const LEVELS = 3;
export const MAX_SPARKS = 8192;
/** Four sparks side by side: x, y, z, the normal's x, y, z, and then a colour of luminance 1 for each. */
export const BUNDLE_BYTES = 160;
export const BUNDLE_NORMAL = 48;
export const BUNDLE_COLOUR = 96;

/** One source's bright spots. The bundles of each level follow it in memory. */
@unmanaged
export class Glow {
  centre: v128;
  fluxLm: f32;
  /** Beyond this distance from the centre, fewer sparks will do. */
  nearM: f32;
  sparks: i32;
  shadowRaysPerLux: f32;
}

/** An edge may also pass between the rays. */
const UNSEEN_EDGE: f32 = 0.01;

const couplings = memory.data(MAX_SPARKS * 4, 16);
let lastBlocker: usize = 0;

/** Stores how strongly each spark would light a point if nothing stood between, and returns the sum. */
function couple(bundles: usize, sparks: i32, point: v128, normal: v128): f32 {
  const zero = f32x4.splat(0);
  let sum = zero;
  for (let i = 0, bundle = bundles; i < sparks; i += 4, bundle += BUNDLE_BYTES) {
    const x = sub(v128.load(bundle), splatX(point));
    const y = sub(v128.load(bundle, 16), splatY(point));
    const z = sub(v128.load(bundle, 32), splatZ(point));
    const ahead = add(add(mul(x, splatX(normal)), mul(y, splatY(normal))), mul(z, splatZ(normal)));
    const normals = bundle + BUNDLE_NORMAL;
    const behind = add(add(mul(x, v128.load(normals)), mul(y, v128.load(normals, 16))), mul(z, v128.load(normals, 32)));
    const square = add(add(mul(x, x), mul(y, y)), add(mul(z, z), f32x4.splat(1e-12)));
    const facing = mul(f32x4.pmax(ahead, zero), f32x4.pmin(behind, zero));
    const coupling = f32x4.pmin(f32x4.div(facing, scale(mul(square, square), -Mathf.PI)), f32x4.splat(MAX_COUPLING));
    v128.store(couplings + i * 4, coupling);
    sum = add(sum, coupling);
  }
  return laneX(sum) + laneY(sum) + laneZ(sum) + laneW(sum);
}

function isHidden(point: v128, run: v128): bool {
  if (lastBlocker && leafBlocks(lastBlocker, point, run)) return true;
  lastBlocker = isBlocked(point, run) ? blockingLeaf : 0;
  return lastBlocker !== 0;
}

/** The lux that a glow gives at a point, in RGB, and its variance in the fourth lane. */
export function glowLux(glow: Glow, point: v128, normal: v128): v128 {
  let bundles = changetype<usize>(glow) + offsetof<Glow>();
  let sparks = glow.sparks;
  const offset = sub(glow.centre, point);
  for (let level = 1, nearM = glow.nearM; level < LEVELS && dot(offset, offset) > nearM * nearM; level++, nearM *= 2) {
    bundles += (sparks >> 2) * BUNDLE_BYTES;
    sparks >>= 2;
  }
  const total = couple(bundles, sparks, point, normal);
  const unshadedLux = (total * glow.fluxLm) / <f32>sparks;
  if (!(unshadedLux > 0)) return f32x4.splat(0);

  // Shadow rays go to sparks in proportion to their light, so a glow that is all seen or all hidden has no noise.
  const rays = min(sparks, 1 + <i32>(unshadedLux * glow.shadowRaysPerLux));
  const step = total / <f32>rays;
  let untilRay = step * toFraction(hash(seedAt(point) ^ seedAt(glow.centre)));
  let colours = f32x4.splat(0);
  let traced = 0;
  let seen = 0;
  for (let spark = 0; spark < sparks && traced < rays; spark++) {
    untilRay -= load<f32>(couplings + spark * 4);
    if (untilRay >= 0) continue;
    const bundle = bundles + (spark >> 2) * BUNDLE_BYTES;
    const lane = bundle + (spark & 3) * 4;
    const hidden = isHidden(point, sub(f32x4(load<f32>(lane), load<f32>(lane, 16), load<f32>(lane, 32), 0), point));
    for (; untilRay < 0; untilRay += step) {
      traced++;
      if (hidden) continue;
      seen++;
      colours = add(colours, v128.load(bundle + (spark & 3) * 16, BUNDLE_COLOUR));
    }
  }
  if (!traced) return colours;
  const luxPerRay = unshadedLux / <f32>traced;
  // Rays are spread evenly, so only those along a shadow's edge are in doubt.
  const doubtful = sqrt<f32>(<f32>min(seen, traced - seen)) + UNSEEN_EDGE;
  return withW(scale(colours, luxPerRay), doubtful * luxPerRay * luxPerRay);
}
