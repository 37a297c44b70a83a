// Daylight before it comes in: the sky, the ground and the sun, and what neighbours and the facade reflect of them.
import { clearanceM } from './clearance';
import { ApertureWord, PaneFlag, SKY_CELLS_ACROSS, WORD_BYTES } from './layout';
import { clearness, opaqueLeaf, PANE_STEP_M, pastPane } from './panes';
import { hitDistance, isBlocked, leafBlocks, nearestHit } from './rays';
import { cosineDirection, sample, toFraction } from './sampling';
import { Facet, Pane } from './scene';
import { along, clampIndex, cross, dot, laneX, laneY, laneZ, lesser, mirrored, scale, sub } from './vector';

/** Enough for a ray not to meet again the bare opening that it starts from. */
const BARE_STEP_M: f32 = 0.0001;

/** A view of one packed piece of a window or an opening. */
@unmanaged
export class Aperture {
  get corner(): v128 {
    return load<v128>(changetype<usize>(this), ApertureWord.corner * WORD_BYTES);
  }
  get edgeU(): v128 {
    return load<v128>(changetype<usize>(this), ApertureWord.edgeU * WORD_BYTES);
  }
  get edgeV(): v128 {
    return load<v128>(changetype<usize>(this), ApertureWord.edgeV * WORD_BYTES);
  }
  get inward(): v128 {
    return load<v128>(changetype<usize>(this), ApertureWord.inward * WORD_BYTES);
  }
  get pane(): Pane {
    return changetype<Pane>(changetype<usize>(this) + ApertureWord.pane * WORD_BYTES);
  }
  get isTriangle(): bool {
    return load<f32>(changetype<usize>(this), ApertureWord.isTriangle * WORD_BYTES) > 0;
  }
  /** The leaf that last hid it from a point. The next ray is likely to meet the same one. */
  get lastBlocker(): usize {
    return load<usize>(changetype<usize>(this), ApertureWord.lastBlocker * WORD_BYTES);
  }
  set lastBlocker(value: usize) {
    store<usize>(changetype<usize>(this), value, ApertureWord.lastBlocker * WORD_BYTES);
  }
  pointAt(u: f32, v: f32): v128 {
    return along(along(this.corner, this.edgeU, u), this.edgeV, v);
  }
  /** Just outdoors of a point on it. */
  beyond(point: v128): v128 {
    return along(point, this.inward, this.pane.is(PaneFlag.glazed) ? -PANE_STEP_M : -BARE_STEP_M);
  }
  /** Of the whole parallelogram. */
  areaM2(): f32 {
    return abs(dot(cross(this.edgeU, this.edgeV), this.inward));
  }
}

export const GROUND_CELL = SKY_CELLS_ACROSS * SKY_CELLS_ACROSS;
/** Beyond every obstacle. */
export const SUN_DISTANCE_M: f32 = 30_000;
/** A look outdoors goes on for certain until this much of its light is left. */
const SAFE_THROUGHPUT: f32 = 0.1;
const MOST_BOUNCES = 24;

let apertures: usize = 0;
export let apertureCount = 0;
let facadeReflectance: f32 = 0;
let luminances: usize = 0;
export let towardsSun = f32x4.splat(0);
export let sunLux: f32 = 0;

/** What the latest `lookOutdoors` saw: a share of one cell's luminance, and sunlit surfaces in cd/m². */
export let seenCell = 0;
export let seenShare: f32 = 0;
export let seenSunlit: f32 = 0;
export let seenByReflection = false;

export function useApertures(data: usize, count: i32, facade: f32): void {
  apertures = data;
  apertureCount = count;
  facadeReflectance = facade;
}

export function useSky(table: usize, x: f32, y: f32, z: f32, lux: f32): void {
  luminances = table;
  towardsSun = f32x4(x, y, z, 0);
  sunLux = lux;
}

export function apertureAt(index: i32): Aperture {
  return changetype<Aperture>(apertures + index * ApertureWord.stride * WORD_BYTES);
}

export function luminanceOfCell(cell: i32): f32 {
  return load<f32>(luminances + cell * 4);
}

/** By Lambert's projection, which gives every cell the same solid angle. */
function cellTowards(direction: v128): i32 {
  if (laneZ(direction) <= 0) return GROUND_CELL;
  const half = <f32>SKY_CELLS_ACROSS / 2;
  const flat = scale(direction, half / sqrt<f32>(1 + laneZ(direction)));
  return (
    clampIndex(half + laneY(flat), SKY_CELLS_ACROSS) * SKY_CELLS_ACROSS +
    clampIndex(half + laneX(flat), SKY_CELLS_ACROSS)
  );
}

/** Light that has come through an aperture is counted there, and must not be met again on the way out. */
function crossesBareOpening(origin: v128, direction: v128, withinM: f32): bool {
  for (let i = 0; i < apertureCount; i++) {
    const aperture = apertureAt(i);
    if (aperture.pane.is(PaneFlag.glazed)) continue;
    const offset = sub(origin, aperture.corner);
    const distanceM = -dot(offset, aperture.inward) / dot(direction, aperture.inward);
    if (!(distanceM > 0 && distanceM < withinM)) continue;
    const point = along(offset, direction, distanceM);
    const spanned = dot(cross(aperture.edgeU, aperture.edgeV), aperture.inward);
    const u = dot(cross(point, aperture.edgeV), aperture.inward) / spanned;
    const v = dot(cross(aperture.edgeU, point), aperture.inward) / spanned;
    if (u >= 0 && v >= 0 && (aperture.isTriangle ? u + v <= 1 : u <= 1 && v <= 1)) return true;
  }
  return false;
}

/** The back of a ceiling is a roof, and has the facade's finish. */
function outdoorReflectance(facet: Facet, direction: v128): f32 {
  const surface = facet.surface;

  const isBack = !surface.twoSided && dot(facet.normal, direction) > 0;
  return isBack || surface.outdoorReflectance < 0 ? facadeReflectance : surface.outdoorReflectance;
}

/** Whether the sun reaches a point without coming through an aperture. */
export function isInOpenSun(point: v128): bool {
  return !isBlocked(point, scale(towardsSun, SUN_DISTANCE_M)) && !crossesBareOpening(point, towardsSun, SUN_DISTANCE_M);
}

/** The sun's lux on a point by way of a pane with this normal, as on the outer reveal of its window. */
function mirroredSunLux(point: v128, normal: v128, paneNormal: v128): f32 {
  const direction = mirrored(towardsSun, paneNormal);
  const cosine = dot(direction, normal);
  if (cosine <= 0 || dot(towardsSun, paneNormal) >= 0) return 0;
  const facet = nearestHit(point, direction);
  if (!facet || !facet.surface.pane.is(PaneFlag.glazed) || dot(facet.normal, paneNormal) > -0.999) return 0;
  const onPane = along(along(point, direction, hitDistance), facet.normal, clearanceM());
  return isInOpenSun(onPane) ? sunLux * cosine * facet.surface.pane.reflectanceAt(dot(direction, paneNormal)) : 0;
}

/**
 * Follows one path back to the sky or the ground, and sets the `seen` values. Returns its estimate of the luminance.
 * `inward` is the normal of the aperture that it starts from, or zero.
 */
export function lookOutdoors(origin: v128, direction: v128, inward: v128, path: u32, seed: u32): f32 {
  let throughput: f32 = 1;
  seenCell = 0;
  seenShare = seenSunlit = 0;
  seenByReflection = false;
  for (let bounce = 1; bounce <= MOST_BOUNCES; bounce++) {
    const facet = nearestHit(origin, direction);
    const distanceM = hitDistance;
    if (crossesBareOpening(origin, direction, distanceM)) break;
    if (!facet) {
      seenCell = cellTowards(direction);
      seenShare = throughput;
      break;
    }
    const cosine = dot(facet.normal, direction);
    const pane = facet.surface.pane;
    if (pane.is(PaneFlag.glazed) && !pane.is(PaneFlag.encloses)) {
      throughput *= pane.transmittanceAt(cosine);
      origin = pastPane(facet, along(origin, direction, distanceM), direction);
      continue;
    }
    throughput *= pane.is(PaneFlag.glazed) ? pane.reflectanceAt(cosine) : outdoorReflectance(facet, direction);
    if (throughput === 0) break;
    seenByReflection = true;
    const normal = scale(facet.normal, copysign<f32>(1, -cosine));
    // Rounding grows with the way to a distant neighbour.
    origin = along(
      origin,
      direction,
      distanceM - lesser((clearanceM() + 4e-6 * distanceM) / abs(cosine), distanceM / 2),
    );
    if (pane.is(PaneFlag.glazed)) {
      direction = mirrored(direction, normal);
      continue;
    }
    if (sunLux > 0) {
      const sunCosine = dot(normal, towardsSun);
      const lux: f32 = sunCosine > 0 && isInOpenSun(origin) ? sunLux * sunCosine : 0;
      seenSunlit += (throughput * (lux + mirroredSunLux(origin, normal, inward))) / Mathf.PI;
    }
    if (throughput < SAFE_THROUGHPUT) {
      if (toFraction(sample(path, 3 * bounce + 2, seed)) * SAFE_THROUGHPUT >= throughput) break;
      throughput = SAFE_THROUGHPUT;
    }
    direction = cosineDirection(normal, sample(path, 3 * bounce, seed), sample(path, 3 * bounce + 1, seed));
  }
  return seenShare * luminanceOfCell(seenCell) + seenSunlit;
}

let lastSunBlocker: usize = 0;

/** The share of the sun's beam that lights a point, with the cosine. */
export function sunShare(point: v128, normal: v128, sun: v128): f32 {
  const cosine = dot(normal, sun);
  const run = scale(sun, SUN_DISTANCE_M);
  if (cosine <= 0 || (lastSunBlocker && leafBlocks(lastSunBlocker, point, run))) return 0;
  const share = clearness(point, run);
  lastSunBlocker = opaqueLeaf;
  return share * cosine;
}
