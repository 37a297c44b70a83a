// The light that comes to a point straight from outdoors: E = ∫ L T cos θ cos θ' / r² dA over each aperture, with L
// looked up along the very ray, so that a balcony or a deep reveal shades each point as it really does.
import { exitanceAlong } from './gather';
import { PaneFlag } from './layout';
import { imageOf, mayCross, mirrorAt, mirrorCount, normalOf, onMirror, reachesMirror, wholeOf } from './mirrors';
import {
  Aperture,
  apertureAt,
  apertureCount,
  lookOutdoors,
  seenByReflection,
  seenCell,
  seenShare,
  SUN_DISTANCE_M,
  sunLux,
  towardsSun,
} from './outdoors';
import { Surface } from './scene';
import { clearness, opaqueLeaf, PANE_STEP_M } from './panes';
import { facetsBlocking, leafBlocks } from './rays';
import { cosineDirection, GOLDEN, hash, PLASTIC, PLASTIC_SQUARED, seedAt, toFraction } from './sampling';
import { add, along, dot, greater, heightAbove, length, mirrored, scale, sub } from './vector';

/** Keeps the pieces next to a point on a reveal from becoming countless. */
const NEAREST_M: f32 = 0.02;
/** A piece that is seen edge on fills little of the view, and may be this many times as long. */
const MOST_STRETCH: f32 = 3;
/** A point in the open that none of this many paths finds light from is shut away. */
const PILOT_PATHS = 48;
/** The open sky is this many apertures' worth of rays. */
const OPEN_SKY_RAYS = 4;

/** A pane mirrors little, so only one ray in this many is followed back into the room. */
const RAYS_PER_MIRRORED: u32 = 2;
const NOWHERE = f32x4.splat(0);

let pieceRad: f32 = 0.1;
let leastHalvings = 7;

let patchOfCell: usize = 0;
let coefficients: usize = 0;
let reflectedOffset = 0;

/** The room's own light, as the panes mirror it, in RGB. It is of the latest `skylight`, and is weighted already. */
export let mirroredLux = f32x4.splat(0);

let lux: f32 = 0;
let steps: f32 = 0;
let lastLux: f32 = 0;
let rays: u32 = 0;
let seed: u32 = 0;
/** The mirror that the apertures are being seen in, if any. The point and its normal are then their images. */
let mirror: Surface | null = null;

/** An aperture is halved at least this often, and until no piece fills more than this angle. */
export function useSkylightEffort(halvings: i32, angleRad: f32): void {
  leastHalvings = halvings;
  pieceRad = angleRad;
}

/** Has `skylight` also add its lux for each cd/m² of a patch to `to`: straight, and `offset` floats on by reflection. 0 stops it. */
export function sortByPatch(patches: usize, to: usize, offset: i32): void {
  patchOfCell = patches;
  coefficients = to;
  reflectedOffset = offset;
}

function addRay(luxPerCdM2: f32, luminance: f32): void {
  const added = luxPerCdM2 * luminance;
  lux += added;
  // Each ray is a neighbour of the last, and only what changes between neighbours makes noise.
  steps += (added - lastLux) * (added - lastLux);
  lastLux = added;
  if (!coefficients || luxPerCdM2 === 0) return;
  const offset = seenByReflection || mirror ? reflectedOffset : 0;
  const at = coefficients + (load<i32>(patchOfCell + seenCell * 4) + offset) * 4;
  store<f32>(at, load<f32>(at) + luxPerCdM2 * seenShare);
}

/** The share of daylight that gets from `end` to a point by way of a mirror. */
function clearnessVia(via: Surface, point: v128, end: v128): f32 {
  const run = sub(imageOf(end, via), point);
  if (!mayCross(via, wholeOf(via), point, run, 0) || !reachesMirror(via, point, run)) return 0;
  return via.mirrorReflectance * clearness(onMirror, sub(end, onMirror));
}

function lookThrough(aperture: Aperture, point: v128, normal: v128, u: f32, v: f32, areaM2: f32): void {
  if (aperture.isTriangle && u + v > 1) return;
  const target = aperture.pointAt(u, v);
  const run = sub(target, point);
  const distanceM = length(run);
  const direction = scale(run, 1 / distanceM);
  const cosine = dot(direction, normal);
  if (cosine <= 0) return;
  const sight = along(run, aperture.inward, PANE_STEP_M / 6);
  let clear: f32 = 0;
  const via = mirror;
  if (via) clear = clearnessVia(via, imageOf(point, via), add(point, sight));
  else if (!aperture.lastBlocker || !leafBlocks(aperture.lastBlocker, point, sight)) {
    clear = clearness(point, sight);
    aperture.lastBlocker = opaqueLeaf;
  }
  if (clear === 0) {
    addRay(0, 0);
    return;
  }
  rays++;
  const facing = -dot(direction, aperture.inward);
  const solidAngle = (facing * areaM2) / greater(distanceM * distanceM, areaM2);
  const luminance = lookOutdoors(aperture.beyond(target), direction, aperture.inward, rays, seed);
  addRay(clear * aperture.pane.transmittanceAt(facing) * cosine * solidAngle, luminance);
  if (coefficients || via || !aperture.pane.is(PaneFlag.glazed) || hash(rays + seed) % RAYS_PER_MIRRORED) return;
  const share = (clear * aperture.pane.reflectanceAt(facing) * cosine * solidAngle * <f32>RAYS_PER_MIRRORED) / Mathf.PI;
  mirroredLux = along(mirroredLux, exitanceAlong(add(point, sight), mirrored(direction, aperture.inward)), share);
}

/** Whether one facet of the leaf that last hid the aperture covers all four corners of a piece, and so all of it. */
function isHidden(aperture: Aperture, point: v128, run: v128, du: f32, dv: f32): bool {
  const centre = along(run, aperture.inward, PANE_STEP_M / 6);
  let covering = i32x4.splat(-1);
  for (let corner = 0; corner < 4 && v128.any_true(covering); corner++) {
    const sight = along(
      along(centre, aperture.edgeU, corner & 1 ? du / 2 : -du / 2),
      aperture.edgeV,
      (corner + 1) & 2 ? dv / 2 : -dv / 2,
    );
    covering = v128.and(covering, facetsBlocking(aperture.lastBlocker, point, sight));
  }
  return v128.any_true(covering);
}

/** For the piece that starts at (u, v) and is `du` by `dv` of the aperture. */
function addPiece(
  aperture: Aperture,
  point: v128,
  normal: v128,
  u: f32,
  v: f32,
  du: f32,
  dv: f32,
  halvings: i32,
): void {
  const run = sub(aperture.pointAt(u + du / 2, v + dv / 2), point);
  const rise = (abs(dot(aperture.edgeU, normal)) * du + abs(dot(aperture.edgeV, normal)) * dv) / 2;
  if (dot(run, normal) + rise <= 0 || (aperture.isTriangle && u + v >= 1)) return;
  const a = length(aperture.edgeU) * du;
  const b = length(aperture.edgeV) * dv;
  const via = mirror;
  if (via && !mayCross(via, wholeOf(via), point, run, (a + b) / 2)) return;
  const distanceM = greater(length(run), NEAREST_M);
  const seenM2 = (a * b * abs(dot(run, aperture.inward))) / distanceM;
  const widestM = distanceM * pieceRad;
  if (halvings <= 0 && seenM2 <= widestM * widestM && greater(a, b) <= MOST_STRETCH * widestM) {
    // The pieces of a row take different heights, or the skyline would cross all their rays at once.
    const atU = u + du * toFraction(<u32>(v / dv) * GOLDEN + seed);
    const atV = v + dv * toFraction(<u32>(u / du) * GOLDEN + hash(seed));
    lookThrough(aperture, point, normal, atU, atV, aperture.areaM2() * du * dv);
    return;
  }
  if (!via && aperture.lastBlocker && isHidden(aperture, point, run, du, dv)) {
    addRay(0, 0);
    return;
  }
  const stepU: f32 = a >= b ? du / 2 : 0;
  const stepV: f32 = a >= b ? 0 : dv / 2;
  // One call in a loop, which the optimiser does not unroll.
  for (let half: f32 = 0; half < 2; half++) {
    addPiece(aperture, point, normal, u + half * stepU, v + half * stepV, du - stepU, dv - stepV, halvings - 1);
  }
}

function seesOutdoors(point: v128, normal: v128): bool {
  for (let path: u32 = 0; path < <u32>min(PILOT_PATHS, 1 << (leastHalvings - 1)); path++) {
    lookOutdoors(point, cosineDirection(normal, path * PLASTIC, path * PLASTIC_SQUARED), NOWHERE, path, ~seed);
    if (seenShare > 0) return true;
  }
  return false;
}

/** What reaches a point by no aperture at all, as on a balcony. */
function addOpenSky(point: v128, normal: v128): void {
  const count = OPEN_SKY_RAYS << leastHalvings;
  const step = u32.MAX_VALUE / <u32>count;
  for (let path: u32 = 0; path < <u32>count; path++) {
    const direction = cosineDirection(normal, path * step + (seed % step), path * GOLDEN + hash(seed));
    addRay(Mathf.PI / <f32>count, lookOutdoors(point, direction, NOWHERE, path, seed));
  }
}

function addApertures(point: v128, normal: v128): void {
  for (let i = 0; i < apertureCount; i++) {
    const aperture = apertureAt(i);
    if (!aperture.pane.is(PaneFlag.scatters) && dot(sub(point, aperture.corner), aperture.inward) > PANE_STEP_M / 6)
      addPiece(aperture, point, normal, 0, 0, 1, 1, leastHalvings);
  }
}

/** The apertures and the sun as they are seen in one mirror. */
function addMirrored(via: Surface, point: v128, normal: v128): void {
  if (!via.twoSided && heightAbove(via.plane, point) <= 0) return;
  const turned = mirrored(normal, normalOf(via));
  mirror = via;
  addApertures(imageOf(point, via), turned);
  mirror = null;
  const sunCosine = dot(turned, towardsSun);
  if (sunLux > 0 && sunCosine > 0)
    lux += sunLux * sunCosine * clearnessVia(via, point, along(point, towardsSun, SUN_DISTANCE_M));
}

/** The lux in the first three lanes, and its variance in the fourth. */
export function skylight(point: v128, normal: v128, mayBeOutdoors: bool): v128 {
  lux = steps = lastLux = 0;
  mirroredLux = f32x4.splat(0);
  rays = 0;
  seed = seedAt(point);
  addApertures(point, normal);
  for (let i = 0; i < mirrorCount; i++) addMirrored(mirrorAt(i), point, normal);
  if (mayBeOutdoors && seesOutdoors(point, normal)) addOpenSky(point, normal);
  return f32x4(lux, lux, lux, steps / 4);
}
