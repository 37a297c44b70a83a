// Makes a glow from the places where photons landed.
import { luminance, shareAbove } from './exitance';
import { BUNDLE_BYTES, BUNDLE_COLOUR, BUNDLE_NORMAL, Glow, LEVELS, MAX_SPARKS } from './glow';
import { along, dot, laneX, laneY, laneZ, scale, storeLanes, sub } from './vector';

@unmanaged
class Landing {
  point: v128;
  normal: v128;
  rgbLm: v128;
  patch: i32;
  /** Its place along a Z-order curve, on which neighbours in space are mostly neighbours. */
  order: u32;
  glowLm: f32;
  padding: i32;
}

/** The rays whose landings are kept. There is room for half as many again, as a trace only aims at its count. */
export const KEPT_RAYS = 1 << 17;
const MAX_LANDINGS = KEPT_RAYS + KEPT_RAYS / 2;
const ORDER_STEPS_PER_M: f32 = 100;
const DIGIT_BITS = 8;

let landings: usize = 0;
let landingCount = 0;
/** Two lists of landings' addresses, between which they are sorted. */
let sorted: usize = 0;
let unsorted: usize = 0;
const digitCounts = memory.data(4 << DIGIT_BITS);
export let glow = changetype<Glow>(0);

export function forgetLandings(): void {
  landingCount = 0;
  if (landings) return;
  landings = heap.alloc(MAX_LANDINGS * offsetof<Landing>());
  sorted = heap.alloc(MAX_LANDINGS * 4);
  unsorted = heap.alloc(MAX_LANDINGS * 4);
  glow = changetype<Glow>(heap.alloc(offsetof<Glow>() + (MAX_SPARKS / 2) * BUNDLE_BYTES));
}

export function addLanding(point: v128, normal: v128, rgbLm: v128, patch: i32): void {
  if (landingCount === MAX_LANDINGS) return;
  const landing = changetype<Landing>(landings + landingCount++ * offsetof<Landing>());
  landing.point = point;
  landing.normal = normal;
  landing.rgbLm = rgbLm;
  landing.patch = patch;
}

function sortedAt(index: i32): Landing {
  return changetype<Landing>(load<usize>(sorted + index * 4));
}

/** The low ten bits of a coordinate, with two zeros after each. */
function spread(coordinateM: f32): u32 {
  let bits = (<u32>(<i32>floor(coordinateM * ORDER_STEPS_PER_M + 0.37))) & 1023;
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

function orderOf(landing: Landing): u32 {
  const size = f32x4.abs(landing.normal);
  const axis: u32 = laneZ(size) > 0.7 ? 2 + <u32>(laneZ(landing.normal) > 0) : <u32>(laneX(size) > laneY(size));
  const point = landing.point;
  return (axis << 30) | spread(laneX(point)) | (spread(laneY(point)) << 1) | (spread(laneZ(point)) << 2);
}

function counterOf(landing: Landing, shift: i32): usize {
  return digitCounts + ((landing.order >> shift) & ((1 << DIGIT_BITS) - 1)) * 4;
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

/** Picks landings at even steps of their glow. */
function drawSparks(bundles: usize, sparks: i32, count: i32, totalLm: f64): void {
  let passedLm: f64 = sortedAt(0).glowLm;
  for (let spark = 0, i = 0; spark < sparks; spark++) {
    while (i + 1 < count && passedLm < ((spark + 0.5) * totalLm) / sparks) passedLm += sortedAt(++i).glowLm;
    const landing = sortedAt(i);
    const bundle = bundles + (spark >> 2) * BUNDLE_BYTES;
    storeLanes(bundle + (spark & 3) * 4, landing.point);
    storeLanes(bundle + (spark & 3) * 4 + BUNDLE_NORMAL, landing.normal);
    v128.store(bundle + (spark & 3) * 16, scale(landing.rgbLm, 1 / luminance(landing.rgbLm)), BUNDLE_COLOUR);
  }
}

/** Fills `glow` with the light above `calmLmPerM2`, and returns its size in bytes. */
export function buildGlow(calmLmPerM2: f32, fluxLm: f32, sparks: i32, shadowRaysPerLux: f32): i32 {
  let count = 0;
  let totalLm: f64 = 0;
  let moment = f32x4.splat(0);
  for (let i = 0; i < landingCount; i++) {
    const landing = changetype<Landing>(landings + i * offsetof<Landing>());
    landing.glowLm = luminance(landing.rgbLm) * shareAbove(landing.patch, calmLmPerM2);
    if (!(landing.glowLm > 0)) continue;
    landing.order = orderOf(landing);
    totalLm += landing.glowLm;
    moment = along(moment, landing.point, landing.glowLm);
    store<usize>(sorted + count++ * 4, changetype<usize>(landing));
  }
  if (!count) return 0;
  radixSort(count);

  glow.centre = scale(moment, <f32>(1 / totalLm));
  let spreadM2: f64 = 0;
  for (let i = 0; i < count; i++) {
    const offset = sub(sortedAt(i).point, glow.centre);
    spreadM2 += dot(offset, offset) * sortedAt(i).glowLm;
  }
  glow.nearM = <f32>sqrt(spreadM2 / totalLm) * 2 + 0.7;
  glow.fluxLm = fluxLm;
  glow.sparks = sparks;
  glow.shadowRaysPerLux = shadowRaysPerLux;
  let bytes = <i32>offsetof<Glow>();
  for (let level = 0; level < LEVELS; level++, sparks >>= 2) {
    drawSparks(changetype<usize>(glow) + bytes, sparks, count, totalLm);
    bytes += (sparks >> 2) * BUNDLE_BYTES;
  }
  return bytes;
}
