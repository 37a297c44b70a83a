// Draws virtual point lights from the places where photons hit.
import { luminance, shareAbove } from './exitance';
import { BUNDLE_BYTES, BUNDLE_COLOUR, BUNDLE_NORMAL, VplSet, LEVELS, MAX_VPLS } from './vpls';
import { along, dot, laneX, laneY, laneZ, scale, storeLanes, sub } from './vector';

@unmanaged
class PhotonHit {
  point: v128;
  normal: v128;
  rgbLm: v128;
  patch: i32;
  /** Its place along a Z-order curve, on which neighbours in space are mostly neighbours. */
  order: u32;
  hotSpotLm: f32;
  padding: i32;
}

/** The rays whose hits are kept. There is room for half as many again, as a trace only aims at its count. */
export const KEPT_RAYS = 1 << 17;
const MAX_HITS = KEPT_RAYS + KEPT_RAYS / 2;
const ORDER_STEPS_PER_M: f32 = 100;
const DIGIT_BITS = 8;

let hits: usize = 0;
let hitCount = 0;
/** Two lists of hits' addresses, between which they are sorted. */
let sorted: usize = 0;
let unsorted: usize = 0;
const digitCounts = memory.data(4 << DIGIT_BITS);
export let vpls = changetype<VplSet>(0);

export function forgetHits(): void {
  hitCount = 0;
  if (hits) return;
  hits = heap.alloc(MAX_HITS * offsetof<PhotonHit>());
  sorted = heap.alloc(MAX_HITS * 4);
  unsorted = heap.alloc(MAX_HITS * 4);
  vpls = changetype<VplSet>(heap.alloc(offsetof<VplSet>() + (MAX_VPLS / 2) * BUNDLE_BYTES));
}

export function addHit(point: v128, normal: v128, rgbLm: v128, patch: i32): void {
  if (hitCount === MAX_HITS) return;
  const hit = changetype<PhotonHit>(hits + hitCount++ * offsetof<PhotonHit>());
  hit.point = point;
  hit.normal = normal;
  hit.rgbLm = rgbLm;
  hit.patch = patch;
}

function sortedAt(index: i32): PhotonHit {
  return changetype<PhotonHit>(load<usize>(sorted + index * 4));
}

/** Keeps round coordinates, where surfaces lie, off the borders between steps, where rounding would decide. */
const OFF_GRID: f32 = 0.37;

/** The low ten bits of a coordinate, with two zeros after each. */
function spread(coordinateM: f32): u32 {
  let bits = (<u32>(<i32>floor(coordinateM * ORDER_STEPS_PER_M + OFF_GRID))) & 1023;
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

function orderOf(hit: PhotonHit): u32 {
  const size = f32x4.abs(hit.normal);
  const axis: u32 = laneZ(size) > 0.7 ? 2 + <u32>(laneZ(hit.normal) > 0) : <u32>(laneX(size) > laneY(size));
  const point = hit.point;
  return (axis << 30) | spread(laneX(point)) | (spread(laneY(point)) << 1) | (spread(laneZ(point)) << 2);
}

function counterOf(hit: PhotonHit, shift: i32): usize {
  return digitCounts + ((hit.order >> shift) & ((1 << DIGIT_BITS) - 1)) * 4;
}

function radixSort(count: i32): void {
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    memory.fill(digitCounts, 0, 4 << DIGIT_BITS);
    for (let i = 0; i < count; i++) {
      const counter = counterOf(sortedAt(i), shift);
      store<i32>(counter, load<i32>(counter) + 1);
    }
    for (let digit = 0, start = 0; digit < 1 << DIGIT_BITS; digit++) {
      const size = load<i32>(digitCounts + digit * 4);
      store<i32>(digitCounts + digit * 4, start);
      start += size;
    }
    for (let i = 0; i < count; i++) {
      const counter = counterOf(sortedAt(i), shift);
      store<usize>(unsorted + load<i32>(counter) * 4, changetype<usize>(sortedAt(i)));
      store<i32>(counter, load<i32>(counter) + 1);
    }
    const before = sorted;
    sorted = unsorted;
    unsorted = before;
  }
}

/** Picks hits at even steps of their hot-spot flux. */
function drawVpls(bundles: usize, vplCount: i32, count: i32, totalLm: f64): void {
  let passedLm: f64 = sortedAt(0).hotSpotLm;
  for (let vpl = 0, i = 0; vpl < vplCount; vpl++) {
    while (i + 1 < count && passedLm < ((vpl + 0.5) * totalLm) / vplCount) passedLm += sortedAt(++i).hotSpotLm;
    const hit = sortedAt(i);
    const bundle = bundles + (vpl >> 2) * BUNDLE_BYTES;
    storeLanes(bundle + (vpl & 3) * 4, hit.point);
    storeLanes(bundle + (vpl & 3) * 4 + BUNDLE_NORMAL, hit.normal);
    v128.store(bundle + (vpl & 3) * 16, scale(hit.rgbLm, 1 / luminance(hit.rgbLm)), BUNDLE_COLOUR);
  }
}

/** Fills `vpls` with the light above `thresholdLmPerM2`, and returns its size in bytes. */
export function buildVpls(thresholdLmPerM2: f32, fluxLm: f32, vplCount: i32, shadowRaysPerLux: f32): i32 {
  let count = 0;
  let totalLm: f64 = 0;
  let moment = f32x4.splat(0);
  for (let i = 0; i < hitCount; i++) {
    const hit = changetype<PhotonHit>(hits + i * offsetof<PhotonHit>());
    hit.hotSpotLm = luminance(hit.rgbLm) * shareAbove(hit.patch, thresholdLmPerM2);
    if (!(hit.hotSpotLm > 0)) continue;
    hit.order = orderOf(hit);
    totalLm += hit.hotSpotLm;
    moment = along(moment, hit.point, hit.hotSpotLm);
    store<usize>(sorted + count++ * 4, changetype<usize>(hit));
  }
  if (!count) return 0;
  radixSort(count);

  vpls.centre = scale(moment, <f32>(1 / totalLm));
  let spreadM2: f64 = 0;
  for (let i = 0; i < count; i++) {
    const offset = sub(sortedAt(i).point, vpls.centre);
    spreadM2 += dot(offset, offset) * sortedAt(i).hotSpotLm;
  }
  vpls.nearM = <f32>sqrt(spreadM2 / totalLm) * 2 + 0.7;
  vpls.fluxLm = fluxLm;
  vpls.vplCount = vplCount;
  vpls.shadowRaysPerLux = shadowRaysPerLux;
  let bytes = <i32>offsetof<VplSet>();
  for (let level = 0; level < LEVELS; level++, vplCount >>= 2) {
    drawVpls(changetype<usize>(vpls) + bytes, vplCount, count, totalLm);
    bytes += (vplCount >> 2) * BUNDLE_BYTES;
  }
  return bytes;
}
