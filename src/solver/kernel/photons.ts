// Light traced forward from a source. Every bounce leaves its reflected flux on a patch; Russian roulette ends the paths.
import { clearanceM } from './clearance';
import { emittedLm } from './distribution';
import { addFlux, fluxAbove, takeRecords } from './exitance';
import { MAX_VPLS } from './vpls';
import { NO_PATCH, patchAt } from './patches';
import { hitDistance, nearestHit } from './rays';
import { bitsReversed, cosineDirection, hash, seedAt, sobol, toFraction } from './sampling';
import { distribution, Emitter, emitterAt, emitterCount } from './source';
import { addHit, buildVpls, forgetHits, KEPT_RAYS } from './photon-hits';
import { along, dot, greater, laneX, laneY, laneZ, lesser, mul, scale } from './vector';

/** Paths that only measure how long a path is here. */
const PILOT_PATHS = 64;
/** Later bounces are the noisy ones, so a path is safe until this much of its flux is left. */
const SAFE_THROUGHPUT: f32 = 0.5;

/** Light is a hot spot where it is denser than all of a source's reflected light would be on this area. */
const THRESHOLD_AREA_M2: f32 = 16;
/** A patch that a few photons happened to share is no hot spot, so each ray can vouch for only so much area. */
const THRESHOLD_AREA_PER_RAY_M2: f32 = 0.0025;
/** Hot spots with less than this share of the reflected light are left to the gather. */
const LEAST_HOT_SHARE: f32 = 0.04;
const RAYS_PER_VPL = 32;
/** Shadow rays from a point, for each photon ray, if the VPLs give the point 1 lx per reflected lumen. */
const SHADOW_RAYS_M2: f32 = 0.08;

let addingFlux = false;
let keepingHits = false;
/** Of the latest `tracePhotons`; 0 if it made no VPLs. */
export let vplBytes = 0;

/** Each further random number of a path steps by its own irrational: the square root of a prime. */
const STEP_COUNT = 64;
const steps = new StaticArray<u32>(STEP_COUNT);
for (let count = 0, candidate = 2; count < STEP_COUNT; candidate++) {
  let divisor = 2;
  while (candidate % divisor) divisor++;
  if (divisor === candidate) steps[count++] = <u32>(<u64>(Math.sqrt(candidate) * 4294967296));
}

function sample(path: u32, dimension: i32, seed: u32): u32 {
  const shift = hash(seed + dimension);
  return dimension < STEP_COUNT ? path * steps[dimension] + shift : hash(path + shift);
}

/**
 * Follows one path, and returns how many rays it took. It ends when its chance of survival falls below `threshold`;
 * as that rises with the path's number, the survivors of each bounce are still an evenly spread set.
 */
function followPath(emitter: Emitter, path: u32, threshold: f32, paths: i32, seed: u32): i32 {
  const local = distribution.emit(bitsReversed(path) + hash(seed - 1), sobol(path) + hash(seed - 2));
  const fluxLm = (emittedLm * emitter.scale) / <f32>paths;
  let direction = along(scale(emitter.c0, laneX(local)), emitter.c90, laneY(local));
  direction = along(direction, emitter.nadir, laneZ(local));
  let origin = along(emitter.position, emitter.c0, emitter.lengthM * (toFraction(sample(path, 0, seed)) - 0.5));
  origin = along(origin, emitter.c90, emitter.widthM * (toFraction(sample(path, 1, seed)) - 0.5));
  let throughput = f32x4(1, 1, 1, 0);
  let survival: f32 = 1;
  const liftM = clearanceM() / 4;
  let rays = 0;
  while (true) {
    rays++;
    const facet = nearestHit(origin, direction);
    if (!facet) break;
    const patch = patchAt(facet, along(origin, direction, hitDistance), direction);
    if (patch === NO_PATCH) break;
    throughput = mul(throughput, facet.surface.reflectance);
    const cosine = dot(facet.normal, direction);
    const normal = scale(facet.normal, copysign<f32>(1, -cosine));
    // Stepping back along the ray, which is known to be free, cannot cross the other wall of a corner.
    origin = along(origin, direction, hitDistance - lesser(liftM / abs(cosine), hitDistance / 2));
    const rgbLm = scale(throughput, fluxLm / survival);
    if (addingFlux) addFlux(patch, rgbLm);
    if (keepingHits) addHit(origin, normal, rgbLm, patch);
    survival = lesser(1, greater(laneX(throughput), greater(laneY(throughput), laneZ(throughput))) / SAFE_THROUGHPUT);
    if (survival <= threshold) break;
    direction = cosineDirection(normal, sample(path, 2 * rays, seed), sample(path, 2 * rays + 1, seed));
  }
  return rays;
}

function followPaths(emitter: Emitter, paths: i32): i32 {
  const seed = seedAt(emitter.position);
  const offset = (toFraction(hash(seed - 3)) + 0.01) / 1.01;
  let rays = 0;
  for (let path = 0; path < paths; path++) {
    rays += followPath(emitter, path, (<f32>path + offset) / <f32>paths, paths, seed);
  }
  return rays;
}

function traceSource(rays: i32, withFlux: bool, withHits: bool): void {
  let totalScale: f32 = 0;
  for (let i = 0; i < emitterCount; i++) totalScale += emitterAt(i).scale;
  for (let i = 0; i < emitterCount; i++) {
    const emitter = emitterAt(i);
    if (!(emitter.scale > 0)) continue;
    addingFlux = keepingHits = false;
    const batches = (<f32>rays * emitter.scale) / totalScale / <f32>followPaths(emitter, PILOT_PATHS);
    addingFlux = withFlux;
    keepingHits = withHits;
    followPaths(emitter, PILOT_PATHS * max(1, <i32>nearest(batches)));
  }
}

/** Traces the current source with about `rays` rays, and returns how many records of exitance it made. */
export function tracePhotons(rays: i32): i32 {
  distribution.prepareEmission();
  forgetHits();
  traceSource(rays, true, rays <= KEPT_RAYS);
  const reflectedLm = fluxAbove(0);
  const thresholdLmPerM2 = reflectedLm / lesser(THRESHOLD_AREA_M2, <f32>rays * THRESHOLD_AREA_PER_RAY_M2);
  const hotSpotLm = fluxAbove(thresholdLmPerM2);
  vplBytes = 0;
  if (hotSpotLm > LEAST_HOT_SHARE * reflectedLm) {
    if (rays > KEPT_RAYS) traceSource(KEPT_RAYS, false, true);
    const vplCount = min(MAX_VPLS, max(64, rays / RAYS_PER_VPL));
    vplBytes = buildVpls(
      thresholdLmPerM2,
      hotSpotLm,
      vplCount,
      (<f32>min(rays, 1 << 21) * SHADOW_RAYS_M2) / reflectedLm,
    );
  }
  return takeRecords(vplBytes ? thresholdLmPerM2 : f32.MAX_VALUE);
}
