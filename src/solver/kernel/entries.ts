// The rays by which daylight comes in. They are found by looking out of the apertures, and photons then start along
// them in proportion to their light. One list serves every patch of the sky.
import { PaneFlag } from './layout';
import {
  Aperture,
  apertureAt,
  apertureCount,
  GROUND_CELL,
  isInOpenSun,
  lookOutdoors,
  luminanceOfCell,
  seenCell,
  seenShare,
  seenSunlit,
  sunLux,
  towardsSun,
} from './outdoors';
import { PANE_STEP_M } from './panes';
import { cosineDirection, GOLDEN, hash, PLASTIC, PLASTIC_SQUARED, seedAt, toFraction } from './sampling';
import { along, dot, greater, scale, withW } from './vector';

export const MOST_ENTRIES = 1 << 19;
/** Even a small window gets enough for its own room. */
const LEAST_ENTRIES = 256;

/** Lists side by side, since weighing reads all of the small ones and none of the rays. */
let rays: usize = 0;
let cells: usize = 0;
let luxPerCdM2: usize = 0;
let fixedLm: usize = 0;
let entryCount = 0;

/** The entries that hold light under the present sky, as pairs of an index and the lumens up to and with it. */
let lit: usize = 0;
let litCount = 0;

function forgetEntries(): void {
  entryCount = 0;
  if (rays) return;
  rays = heap.alloc(MOST_ENTRIES * 32);
  cells = heap.alloc(MOST_ENTRIES * 4);
  luxPerCdM2 = heap.alloc(MOST_ENTRIES * 4);
  fixedLm = heap.alloc(MOST_ENTRIES * 4);
  lit = heap.alloc(MOST_ENTRIES * 8);
}

/** Behind a closed curtain the ray is turned round, so that its light starts on the curtain's inner face. */
function addEntry(aperture: Aperture, point: v128, direction: v128, cell: i32, perCdM2: f32, lumens: f32): void {
  if (perCdM2 === 0 && lumens === 0) return;
  const scatters = aperture.pane.is(PaneFlag.scatters);
  v128.store(rays + entryCount * 32, along(point, aperture.inward, PANE_STEP_M / 6));
  v128.store(rays + entryCount * 32, scatters ? withW(scale(aperture.inward, -1), 1) : direction, 16);
  store<i32>(cells + entryCount * 4, cell);
  store<f32>(luxPerCdM2 + entryCount * 4, perCdM2);
  store<f32>(fixedLm + entryCount++ * 4, lumens);
}

function openM2(aperture: Aperture, forSun: bool): f32 {
  const cosine: f32 = forSun ? greater(0, -dot(towardsSun, aperture.inward)) : 1;
  return aperture.areaM2() * (aperture.isTriangle ? 0.5 : 1) * cosine;
}

function enterBy(aperture: Aperture, count: i32, forSun: bool): void {
  const seed = seedAt(aperture.corner);
  const eachM2 = openM2(aperture, forSun) / <f32>count;
  const step = u32.MAX_VALUE / <u32>count;
  for (let i: u32 = 0; i < <u32>count; i++) {
    const u = toFraction(i * PLASTIC + seed);
    const v = toFraction(i * PLASTIC_SQUARED + hash(seed));
    const point = aperture.isTriangle && u + v > 1 ? aperture.pointAt(1 - u, 1 - v) : aperture.pointAt(u, v);
    const outside = aperture.beyond(point);
    const direction = forSun
      ? scale(towardsSun, -1)
      : cosineDirection(aperture.inward, i * step + step / 2, i * GOLDEN);
    const clearM2 = eachM2 * aperture.pane.transmittanceAt(dot(direction, aperture.inward));
    if (forSun) {
      if (isInOpenSun(outside)) addEntry(aperture, point, direction, GROUND_CELL, 0, clearM2 * sunLux);
    } else {
      lookOutdoors(outside, scale(direction, -1), aperture.inward, i, seed);
      addEntry(aperture, point, direction, seenCell, Mathf.PI * clearM2 * seenShare, Mathf.PI * clearM2 * seenSunlit);
    }
  }
}

/** Looks for about `count` entries, of the sun's beam or of all else. */
export function findEntries(count: i32, forSun: bool): void {
  forgetEntries();
  let totalM2: f32 = 0;
  for (let i = 0; i < apertureCount; i++) totalM2 += openM2(apertureAt(i), forSun);
  const least = min(LEAST_ENTRIES, MOST_ENTRIES / 2 / max(apertureCount, 1));
  const shared = min(count, MOST_ENTRIES - (least + 1) * apertureCount);
  for (let i = 0; i < apertureCount; i++) {
    const share = openM2(apertureAt(i), forSun) / totalM2;
    if (share > 0) enterBy(apertureAt(i), least + <i32>(<f32>shared * share), forSun);
  }
}

/** Finds the entries that the present sky lights, and returns their lumens. */
export function weighEntries(): f32 {
  let totalLm: f64 = 0;
  litCount = 0;
  for (let i = 0; i < entryCount; i++) {
    const lumens =
      luminanceOfCell(load<i32>(cells + i * 4)) * load<f32>(luxPerCdM2 + i * 4) + load<f32>(fixedLm + i * 4);
    if (lumens <= 0) continue;
    totalLm += lumens;
    store<i32>(lit + litCount * 8, i);
    store<f32>(lit + litCount++ * 8, <f32>totalLm, 4);
  }
  return <f32>totalLm;
}

/** The first lit entry, from `first` on, that brings the lumens above this. */
export function litEntryAfter(first: i32, lumens: f32): i32 {
  while (first + 1 < litCount && load<f32>(lit + first * 8, 4) <= lumens) first++;
  return first;
}

export function originOfLit(index: i32): v128 {
  return v128.load(rays + load<i32>(lit + index * 8) * 32);
}

/** The fourth lane is 1 for a ray that is turned round. */
export function directionOfLit(index: i32): v128 {
  return v128.load(rays + load<i32>(lit + index * 8) * 32, 16);
}
