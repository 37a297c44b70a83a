// The light that leaves each patch, in RGB and in two parts: up to a threshold, and the hot spot above it (`vpls.ts`).
// A record is four numbers: red, green and blue in lm/m², and a slot, which is twice the patch plus 1 for its hot spot.
import { patchAreaM2 } from './areas';
import { patchCount } from './patches';
import { add, dot, laneW, mul, scale, withW } from './vector';

export const PATCH_BYTES = 32;

/** Holds one source's flux while it is traced, and a group's exitance while that is gathered. Zero in between. */
export let exitance: usize = 0;
export let records: usize = 0;
/** The patches that hold flux. */
let lit: usize = 0;
let litCount = 0;

/** Rec. 709. */
export function luminance(rgb: v128): f32 {
  return dot(rgb, f32x4(0.2126, 0.7152, 0.0722, 0));
}

export function allocateExitance(): void {
  exitance = heap.alloc(patchCount * PATCH_BYTES);
  records = heap.alloc(patchCount * PATCH_BYTES);
  lit = heap.alloc(patchCount * 4 + 4);
}

function fluxOf(patch: i32): v128 {
  return v128.load(exitance + patch * PATCH_BYTES);
}

export function addFlux(patch: i32, rgbLm: v128): void {
  const before = fluxOf(patch);
  // The fourth lane marks a patch that is already listed.
  store<i32>(lit + litCount * 4, patch);
  litCount += <i32>(laneW(before) === 0);
  v128.store(exitance + patch * PATCH_BYTES, withW(add(before, rgbLm), 1));
}

/** The share of a patch's flux that is above an exitance. */
export function shareAbove(patch: i32, lmPerM2: f32): f32 {
  const fluxLm = luminance(fluxOf(patch));
  const thresholdLm = lmPerM2 * patchAreaM2(patch);
  return fluxLm > thresholdLm ? 1 - thresholdLm / fluxLm : 0;
}

/** The flux of all patches that is above an exitance. */
export function fluxAbove(lmPerM2: f32): f32 {
  let sum: f64 = 0;
  for (let i = 0; i < litCount; i++) {
    const patch = load<i32>(lit + i * 4);
    const excessLm = luminance(fluxOf(patch)) - lmPerM2 * patchAreaM2(patch);
    sum += excessLm > 0 ? excessLm : 0;
  }
  return <f32>sum;
}

/** Turns the flux into `records`, with what is above `thresholdLmPerM2` as hot spots, and returns how many. */
export function takeRecords(thresholdLmPerM2: f32): i32 {
  let count = 0;
  for (let i = 0; i < litCount; i++) {
    const patch = load<i32>(lit + i * 4);
    const areaM2 = patchAreaM2(patch);
    const rgb = scale(fluxOf(patch), areaM2 > 1e-8 ? 1 / areaM2 : 0);
    const hotShare = shareAbove(patch, thresholdLmPerM2);
    v128.store(records + count++ * 16, i32x4.replace_lane(scale(rgb, 1 - hotShare), 3, 2 * patch));
    if (hotShare > 0) v128.store(records + count++ * 16, i32x4.replace_lane(scale(rgb, hotShare), 3, 2 * patch + 1));
    v128.store(exitance + patch * PATCH_BYTES, f32x4.splat(0));
  }
  litCount = 0;
  return count;
}

export function addRecords(data: usize, count: i32, red: f32, green: f32, blue: f32): void {
  const weight = f32x4(red, green, blue, 0);
  for (let record = data; record < data + count * 16; record += 16) {
    const address = exitance + load<i32>(record, 12) * 16;
    v128.store(address, add(v128.load(address), mul(withW(v128.load(record), 0), weight)));
  }
}

/** Clears only the patches of these records, which in a large home are few of all. */
export function clearRecords(data: usize, count: i32): void {
  for (let record = data; record < data + count * 16; record += 16) {
    v128.store(exitance + load<i32>(record, 12) * 16, f32x4.splat(0));
  }
}

export function clearExitance(): void {
  memory.fill(exitance, 0, patchCount * PATCH_BYTES);
}
