// Light traced forward from a source. Every bounce leaves its reflected flux on a patch; Russian roulette ends the paths.
import { clearanceM } from './clearance';
import { emittedLm } from './distribution';
import { addFlux, takeRecords } from './exitance';
import { NO_PATCH, patchAt } from './patches';
import { hitDistance, nearestHit } from './rays';
import { bitsReversed, cosineDirection, hash, seedAt, sobol, toFraction } from './sampling';
import { distribution, Emitter, emitterAt, emitterCount } from './source';
import { along, dot, greater, laneX, laneY, laneZ, lesser, mul, scale } from './vector';

/** Paths that only measure how long a path is here. */
const PILOT_PATHS = 64;
/** Later bounces are the noisy ones, so a path is safe until this much of its flux is left. */
const SAFE_THROUGHPUT: f32 = 0.5;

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
function followPath(emitter: Emitter, path: u32, threshold: f32, share: f32, seed: u32): i32 {
  const local = distribution.emit(bitsReversed(path) + hash(seed - 1), sobol(path) + hash(seed - 2));
  const fluxLm = emittedLm * emitter.scale * share;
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
    if (fluxLm > 0) addFlux(patch, scale(throughput, fluxLm / survival));
    survival = lesser(1, greater(laneX(throughput), greater(laneY(throughput), laneZ(throughput))) / SAFE_THROUGHPUT);
    if (survival <= threshold) break;
    const cosine = dot(facet.normal, direction);
    // Stepping back along the ray, which is known to be free, cannot cross the other wall of a corner.
    origin = along(origin, direction, hitDistance - lesser(liftM / abs(cosine), hitDistance / 2));
    const normal = scale(facet.normal, copysign<f32>(1, -cosine));
    direction = cosineDirection(normal, sample(path, 2 * rays, seed), sample(path, 2 * rays + 1, seed));
  }
  return rays;
}

function followPaths(emitter: Emitter, paths: i32, share: f32): i32 {
  const seed = seedAt(emitter.position);
  const offset = (toFraction(hash(seed - 3)) + 0.01) / 1.01;
  let rays = 0;
  for (let path = 0; path < paths; path++) {
    rays += followPath(emitter, path, (<f32>path + offset) / <f32>paths, share, seed);
  }
  return rays;
}

/** Traces the current source with about `rays` rays, and returns how many records of exitance it made. */
export function tracePhotons(rays: i32): i32 {
  distribution.prepareEmission();
  let totalScale: f32 = 0;
  for (let i = 0; i < emitterCount; i++) totalScale += emitterAt(i).scale;
  for (let i = 0; i < emitterCount; i++) {
    const emitter = emitterAt(i);
    if (!(emitter.scale > 0)) continue;
    const batches = (<f32>rays * emitter.scale) / totalScale / <f32>followPaths(emitter, PILOT_PATHS, 0);
    const paths = PILOT_PATHS * max(4, <i32>nearest(batches));
    followPaths(emitter, paths, 1 / <f32>paths);
  }
  return takeRecords();
}
