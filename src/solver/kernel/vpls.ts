// A hot spot, such as a wall light makes, is too small for a gather to find. Its light is carried by virtual point
// lights (VPLs) of equal flux instead, drawn from the photons that hit there (Keller 1997). Close to a VPL, where 1 / r²
// would spike, its geometry term is clamped, and the gather adds what the clamp left out (Kollig and Keller 2004).
import { blockingLeaf, isBlocked, leafBlocks } from './rays';
import { hash, seedAt, toFraction } from './sampling';
import { add, dot, laneW, laneX, laneY, laneZ, mul, scale, splatX, splatY, splatZ, sub, withW } from './vector';

/** The clamp on the geometry term cos cos / (π r²), in 1/m². */
export const MAX_GEOMETRY_TERM: f32 = 2;
/** Each level of detail has a quarter of the VPLs of the one before. */
export const LEVELS = 3;
export const MAX_VPLS = 8192;
/** Four VPLs side by side: x, y, z, the normal's x, y, z, and then a colour of luminance 1 for each. */
export const BUNDLE_BYTES = 160;
export const BUNDLE_NORMAL = 48;
export const BUNDLE_COLOUR = 96;

/** The VPLs of one light's hot spots. The bundles of each level follow it in memory. */
@unmanaged
export class VplSet {
  centre: v128;
  fluxLm: f32;
  /** Beyond this distance from the centre, fewer VPLs will do. */
  nearM: f32;
  vplCount: i32;
  shadowRaysPerLux: f32;
}

/** An edge may also pass between the rays. */
const UNSEEN_EDGE: f32 = 0.01;

const geometryTerms = memory.data(MAX_VPLS * 4, 16);
let lastBlocker: usize = 0;

/** Stores how strongly each VPL would light a point if nothing stood between, and returns the sum. */
function storeGeometryTerms(bundles: usize, vplCount: i32, point: v128, normal: v128): f32 {
  const zero = f32x4.splat(0);
  let sum = zero;
  for (let i = 0, bundle = bundles; i < vplCount; i += 4, bundle += BUNDLE_BYTES) {
    const x = sub(v128.load(bundle), splatX(point));
    const y = sub(v128.load(bundle, 16), splatY(point));
    const z = sub(v128.load(bundle, 32), splatZ(point));
    const ahead = add(add(mul(x, splatX(normal)), mul(y, splatY(normal))), mul(z, splatZ(normal)));
    const normals = bundle + BUNDLE_NORMAL;
    const behind = add(add(mul(x, v128.load(normals)), mul(y, v128.load(normals, 16))), mul(z, v128.load(normals, 32)));
    const square = add(add(mul(x, x), mul(y, y)), add(mul(z, z), f32x4.splat(1e-12)));
    const facing = mul(f32x4.pmax(ahead, zero), f32x4.pmin(behind, zero));
    const term = f32x4.pmin(f32x4.div(facing, scale(mul(square, square), -Mathf.PI)), f32x4.splat(MAX_GEOMETRY_TERM));
    v128.store(geometryTerms + i * 4, term);
    sum = add(sum, term);
  }
  return laneX(sum) + laneY(sum) + laneZ(sum) + laneW(sum);
}

function isHidden(point: v128, run: v128): bool {
  if (lastBlocker && leafBlocks(lastBlocker, point, run)) return true;
  lastBlocker = isBlocked(point, run) ? blockingLeaf : 0;
  return lastBlocker !== 0;
}

/** The lux that the VPLs give at a point, in RGB, and its variance in the fourth lane. */
export function vplLux(vpls: VplSet, point: v128, normal: v128, shadowShare: f32): v128 {
  let bundles = changetype<usize>(vpls) + offsetof<VplSet>();
  let vplCount = vpls.vplCount;
  const offset = sub(vpls.centre, point);
  for (let level = 1, nearM = vpls.nearM; level < LEVELS && dot(offset, offset) > nearM * nearM; level++, nearM *= 2) {
    bundles += (vplCount >> 2) * BUNDLE_BYTES;
    vplCount >>= 2;
  }
  const total = storeGeometryTerms(bundles, vplCount, point, normal);
  const unshadedLux = (total * vpls.fluxLm) / <f32>vplCount;
  if (!(unshadedLux > 0)) return f32x4.splat(0);

  // Shadow rays go to VPLs in proportion to their light, so a set that is all seen or all hidden has no noise.
  const rays = min(vplCount, 1 + <i32>(unshadedLux * vpls.shadowRaysPerLux * shadowShare));
  const step = total / <f32>rays;
  let untilRay = step * toFraction(hash(seedAt(point) ^ seedAt(vpls.centre)));
  let colours = f32x4.splat(0);
  let traced = 0;
  let seen = 0;
  for (let vpl = 0; vpl < vplCount && traced < rays; vpl++) {
    untilRay -= load<f32>(geometryTerms + vpl * 4);
    if (untilRay >= 0) continue;
    const bundle = bundles + (vpl >> 2) * BUNDLE_BYTES;
    const lane = bundle + (vpl & 3) * 4;
    const hidden = isHidden(point, sub(f32x4(load<f32>(lane), load<f32>(lane, 16), load<f32>(lane, 32), 0), point));
    for (; untilRay < 0; untilRay += step) {
      traced++;
      if (hidden) continue;
      seen++;
      colours = add(colours, v128.load(bundle + (vpl & 3) * 16, BUNDLE_COLOUR));
    }
  }
  if (!traced) return colours;
  const luxPerRay = unshadedLux / <f32>traced;
  // Rays are spread evenly, so only those along a shadow's edge are in doubt.
  const doubtful = sqrt<f32>(<f32>min(seen, traced - seen)) + UNSEEN_EDGE;
  return withW(scale(colours, luxPerRay), doubtful * luxPerRay * luxPerRay);
}
