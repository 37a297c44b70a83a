// The solver's inner loops, in AssemblyScript: TypeScript's syntax with machine types, compiled to WebAssembly SIMD.
// One instance holds one scene.
import { measurePatches } from './areas';
import { sensorPoint } from './clearance';
import { cutCells } from './cuts';
import { directLux } from './direct';
import { allocateExitance, luminance, records } from './exitance';
import { lookAround, meanExitance, seesBacks } from './gather';
import { GatheredWord, ProbeWord, WORD_BYTES } from './layout';
import { Distribution } from './distribution';
import { findImages } from './images';
import { findMirrors } from './mirrors';
import { placeSource } from './source';
import { buildCells } from './patches';
import { buildFacets } from './scene';
import { vpls } from './photon-hits';
import { buildTree } from './tree';
import { sunShare } from './outdoors';
import { mirroredLux, skylight, sortByPatch } from './skylight';
import { add, laneW, laneX, laneY, laneZ, loadPoint, mul } from './vector';
import { vplLux, VplSet } from './vpls';

export { useBlockers } from './blockers';
export { usePieceAngle } from './direct';
export { addRecords, clearExitance, clearRecords } from './exitance';
export { newDirections } from './gather';
export { findEntries } from './entries';
export { useApertures, useSky } from './outdoors';
export { vplBytes, traceDaylight, tracePhotons } from './photons';
export { useSkylightEffort } from './skylight';
export { newDistribution } from './source';

const PROBE_BYTES = ProbeWord.stride * WORD_BYTES;
const PROBE_NORMAL = ProbeWord.normal * WORD_BYTES;
const GATHERED_BYTES = GatheredWord.stride * WORD_BYTES;

/** Zeroed, and never freed. */
export function allocate(bytes: i32): usize {
  return heap.alloc(bytes + 16);
}

export function buildScene(surfaces: usize, count: i32, triangles: usize, total: i32, reachM: f32): void {
  buildFacets(surfaces, count, triangles, total, reachM);
  buildTree();
  findMirrors();
}

export function useSource(table: Distribution, emitters: usize, count: i32): void {
  placeSource(table, emitters, count);
  findImages(emitters, count);
}

/** Only reflected light needs them. */
export function buildPatches(cellCount: i32): void {
  buildCells(cellCount);
  cutCells();
  measurePatches();
  allocateExitance();
}

export function recordsAddress(): usize {
  return records;
}

export function vplAddress(): usize {
  return changetype<usize>(vpls);
}

function storePoint(address: usize, point: v128): void {
  store<f32>(address, laneX(point));
  store<f32>(address, laneY(point), 4);
  store<f32>(address, laneZ(point), 8);
}

/** Moves each probe clear of the surfaces, as the functions below expect. */
export function liftProbes(probes: usize, count: i32): void {
  for (let probe = probes; probe < probes + count * PROBE_BYTES; probe += PROBE_BYTES) {
    storePoint(probe, sensorPoint(loadPoint(probe), loadPoint(probe + PROBE_NORMAL)));
  }
}

export function shine(probes: usize, count: i32, lux: usize): void {
  for (let i = 0; i < count; i++) {
    const probe = probes + i * PROBE_BYTES;
    store<f32>(lux + i * 4, directLux(loadPoint(probe), loadPoint(probe + PROBE_NORMAL)));
  }
}

export function shineAt(x: f32, y: f32, z: f32, normalX: f32, normalY: f32, normalZ: f32): f32 {
  const normal = f32x4(normalX, normalY, normalZ, 0);
  return directLux(sensorPoint(f32x4(x, y, z, 0), normal), normal);
}

export function look(probes: usize, count: i32, directions: usize, rays: i32, sights: usize): void {
  for (let i = 0; i < count; i++) {
    const probe = probes + i * PROBE_BYTES;
    lookAround(loadPoint(probe), loadPoint(probe + PROBE_NORMAL), directions, rays, sights + i * rays * 4);
  }
}

/** Writes four numbers a probe: reflected lux in red, green and blue, and its variance. */
export function gather(sights: usize, count: i32, rays: i32, light: usize): void {
  for (let i = 0; i < count; i++) v128.store(light + i * GATHERED_BYTES, meanExitance(sights + i * rays * 4, rays));
}

/** Adds to what `gather` wrote, with this share of the usual shadow rays. */
export function addVpls(
  source: VplSet,
  probes: usize,
  count: i32,
  light: usize,
  shadowShare: f32,
  red: f32,
  green: f32,
  blue: f32,
): void {
  const level = luminance(f32x4(red, green, blue, 0));
  const weight = f32x4(red, green, blue, level * level);
  for (let i = 0; i < count; i++) {
    const probe = probes + i * PROBE_BYTES;
    const lux = vplLux(source, loadPoint(probe), loadPoint(probe + PROBE_NORMAL), shadowShare);
    v128.store(light + i * GATHERED_BYTES, add(v128.load(light + i * GATHERED_BYTES), mul(lux, weight)));
  }
}

export function markBuried(probes: usize, count: i32, directions: usize, rays: i32, marks: usize): void {
  for (let i = 0; i < count; i++) {
    const probe = probes + i * PROBE_BYTES;
    store<bool>(marks + i, seesBacks(loadPoint(probe), loadPoint(probe + PROBE_NORMAL), directions, rays));
  }
}

/** Adds the light from outdoors to what `gather` wrote. `marks` are 1 for the probes that may be in the open. */
export function addSkylight(
  probes: usize,
  count: i32,
  marks: usize,
  light: usize,
  red: f32,
  green: f32,
  blue: f32,
): void {
  const level = luminance(f32x4(red, green, blue, 0));
  const weight = f32x4(red, green, blue, level * level);
  for (let i = 0; i < count; i++) {
    const probe = probes + i * PROBE_BYTES;
    const lux = skylight(loadPoint(probe), loadPoint(probe + PROBE_NORMAL), load<bool>(marks + i));
    const sum = add(mul(lux, weight), mirroredLux);
    v128.store(light + i * GATHERED_BYTES, add(v128.load(light + i * GATHERED_BYTES), sum));
  }
}

/** Adds to two rows of `width` floats for each probe: the lux that 1 cd/m² of each patch gives straight, and by way of things outdoors. */
export function addCoefficients(
  probes: usize,
  count: i32,
  marks: usize,
  patches: usize,
  rows: usize,
  width: i32,
): void {
  for (let i = 0; i < count; i++) {
    const probe = probes + i * PROBE_BYTES;
    sortByPatch(patches, rows + i * width * 8, width);
    skylight(loadPoint(probe), loadPoint(probe + PROBE_NORMAL), load<bool>(marks + i));
  }
  sortByPatch(0, 0, 0);
}

/** Writes, for each probe, the direct lux of each sun. A sun is a unit vector and its lux. */
export function shineSuns(probes: usize, count: i32, suns: usize, sunCount: i32, lux: usize): void {
  for (let probe = probes; probe < probes + count * PROBE_BYTES; probe += PROBE_BYTES) {
    for (let sun = suns; sun < suns + sunCount * 16; sun += 16, lux += 4) {
      const beamLux = load<f32>(sun, 12);
      store<f32>(
        lux,
        beamLux > 0 ? beamLux * sunShare(loadPoint(probe), loadPoint(probe + PROBE_NORMAL), loadPoint(sun)) : 0,
      );
    }
  }
}

/** Adds the product of each row with each column to `sums`, row by row. Both are `width` floats, a multiple of four. */
export function addProducts(
  rows: usize,
  rowCount: i32,
  columns: usize,
  columnCount: i32,
  width: i32,
  sums: usize,
): void {
  // The few rows stay in the cache while the many columns go by.
  for (let column = 0; column < columnCount; column++) {
    for (let row = 0; row < rowCount; row++) {
      let sum = f32x4.splat(0);
      for (let at = 0; at < width * 4; at += 16)
        sum = add(sum, mul(v128.load(rows + row * width * 4 + at), v128.load(columns + column * width * 4 + at)));
      const address = sums + (row * columnCount + column) * 4;
      store<f32>(address, load<f32>(address) + laneX(sum) + laneY(sum) + laneZ(sum) + laneW(sum));
    }
  }
}
