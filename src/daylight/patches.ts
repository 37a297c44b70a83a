import { atHeight, dot3, radians, rotate2, type Vec3 } from '../plan/vector.ts';
import { groundLuminance, relativeLuminance, type Sky } from './sky.ts';

// Tregenza's 145 patches of sky, in plan space, and the ground as one more.

/** From the horizon up, in bands of 12 degrees and a cap. */
const PATCHES_IN_BAND = [30, 30, 24, 24, 18, 12, 6, 1];
const BAND_RAD = radians(12);
const FIRST_OF_BAND = PATCHES_IN_BAND.map((_, band) =>
  PATCHES_IN_BAND.slice(0, band).reduce((sum, count) => sum + count, 0),
);

export const GROUND_PATCH = 145;
export const PATCH_COUNT = GROUND_PATCH + 1;

export const SKY_PATCHES: { direction: Vec3; solidAngle: number }[] = PATCHES_IN_BAND.flatMap((count, band) => {
  const [low, high] = [band, band + 1].map((edge) => Math.sin(Math.min(edge * BAND_RAD, Math.PI / 2)));
  const z = count > 1 ? (low + high) / 2 : 1;
  return Array.from({ length: count }, (_, i) => ({
    direction: atHeight(rotate2([Math.sqrt(1 - z * z), 0], (360 * i) / count), z),
    solidAngle: (2 * Math.PI * (high - low)) / count,
  }));
});

/** For a direction above the horizon. */
export function patchTowards(x: number, y: number, z: number): number {
  const band = Math.floor(Math.asin(Math.min(z, 1)) / BAND_RAD);
  const count = PATCHES_IN_BAND[band];
  return FIRST_OF_BAND[band] + (Math.round((Math.atan2(y, x) / (2 * Math.PI) + 1) * count) % count);
}

/** Writes each patch's luminance in cd/m², without the sun. */
export function putPatchLuminances(sky: Sky, to: Float32Array): void {
  let onGround = 0;
  SKY_PATCHES.forEach(({ direction: [x, y, z], solidAngle }, patch) => {
    to[patch] = relativeLuminance(sky, x, y, z);
    onGround += to[patch] * z * solidAngle;
  });
  // A fitted sky can be negative all over, far outside the weather that it was fitted to.
  if (!(onGround > 0 && onGround < Infinity)) return putPatchLuminances({ ...sky, shape: undefined }, to);
  for (let patch = 0; patch < GROUND_PATCH; patch++) to[patch] *= sky.skyLux / onGround;
  to[GROUND_PATCH] = groundLuminance(sky);
}

/** A little over the distance between two patches, so that a moving sun passes smoothly from one to the next. */
const SUN_SPREAD_RAD = radians(14);

/** Adds the sun as the luminance of the patches around it. Fit for its reflected light, but not for its shadows. */
export function addSunToPatches({ sun, sunLux }: Sky, to: Float32Array): void {
  if (!sunLux) return;
  const nearest = Math.cos(SUN_SPREAD_RAD);
  const weights = SKY_PATCHES.map(({ direction }) => {
    const cosine = dot3(direction, sun);
    return cosine > nearest ? 1 - Math.acos(Math.min(cosine, 1)) / SUN_SPREAD_RAD : 0;
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  weights.forEach((weight, patch) => (to[patch] += (sunLux * weight) / total / SKY_PATCHES[patch].solidAngle));
}
