// The light that leaves each patch, in RGB. A record of it is four numbers: red, green and blue in lm/m², and the patch.
import { patchAreaM2 } from './areas';
import { patchCount } from './patches';
import { add, laneW, mul, scale, withW } from './vector';

/** Zero between uses. */
export let exitance: usize = 0;
/** The patches that hold flux, as records. */
export let records: usize = 0;
let recordCount = 0;

export function allocateExitance(): void {
  exitance = heap.alloc(patchCount * 16);
  records = heap.alloc(patchCount * 16 + 16);
}

export function addFlux(patch: i32, rgbLm: v128): void {
  const before = v128.load(exitance + patch * 16);
  // The fourth lane marks a patch that is already listed.
  store<i32>(records + recordCount * 16, patch, 12);
  recordCount += <i32>(laneW(before) === 0);
  v128.store(exitance + patch * 16, withW(add(before, rgbLm), 1));
}

/** Turns the flux that was added into `records`, and returns how many. */
export function takeRecords(): i32 {
  const count = recordCount;
  for (let record = records; record < records + count * 16; record += 16) {
    const patch = load<i32>(record, 12);
    const areaM2 = patchAreaM2(patch);
    const rgb = scale(v128.load(exitance + patch * 16), areaM2 > 1e-8 ? 1 / areaM2 : 0);
    v128.store(record, i32x4.replace_lane(rgb, 3, patch));
    v128.store(exitance + patch * 16, f32x4.splat(0));
  }
  recordCount = 0;
  return count;
}

export function addRecords(data: usize, count: i32, red: f32, green: f32, blue: f32): void {
  const weight = f32x4(red, green, blue, 0);
  for (let record = data; record < data + count * 16; record += 16) {
    const address = exitance + load<i32>(record, 12) * 16;
    v128.store(address, add(v128.load(address), mul(withW(v128.load(record), 0), weight)));
  }
}

export function clearExitance(): void {
  memory.fill(exitance, 0, patchCount * 16);
}
