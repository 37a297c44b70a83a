// Light traced forward from a source. Every bounce leaves its reflected flux on a patch; Russian roulette ends the paths.

import { emittedLm } from './distribution';
import { directionOfLit, litEntryAfter, originOfLit, weighEntries } from './entries';
import { PaneFlag } from './layout';
import { beforeHit, isMirroredBy } from './mirrors';
import { PANE_REFLECTANCE, pastPane } from './panes';
import { addFlux, fluxAbove, takeRecords } from './exitance';
import { MAX_VPLS } from './vpls';
import { NO_PATCH, patchAt } from './patches';
import { hitDistance, nearestHit } from './rays';
import { bitsReversed, cosineDirection, hash, sample, seedAt, sobol, toFraction } from './sampling';
import { distribution, Emitter, emitterAt, emitterCount } from './source';
import { addHit, buildVpls, forgetHits, KEPT_RAYS } from './photon-hits';
import { along, dot, greater, laneW, laneX, laneY, laneZ, lesser, mirrored, mul, scale, withW } from './vector';

/** Paths that only measure how long a path is here. */
const PILOT_PATHS = 64;
/** Later bounces are the noisy ones, so a path is safe until this much of its flux is left. */
const SAFE_THROUGHPUT: f32 = 0.5;

/** Light is a hot spot where it is denser than all of a source's reflected light would be on this area. */
const THRESHOLD_AREA_M2: f32 = 16;
/** A patch that a few photons happened to share is no hot spot, so each ray can vouch for only so much area. */
const THRESHOLD_AREA_PER_RAY_M2: f32 = 0.0025;
/** Hot spots with less than this share of the reflected light are left to the gather. */
const LEAST_HOT_SHARE: f32 = 0.04;
const RAYS_PER_VPL = 32;
/** A patch of sun is wider than a lamp's hot spot, and every point of the home must weigh its VPLs. */
const RAYS_PER_DAYLIGHT_VPL = 128;
/** Shadow rays from a point, for each photon ray, if the VPLs give the point 1 lx per reflected lumen. */
const SHADOW_RAYS_M2: f32 = 0.08;

const WHITE = f32x4(1, 1, 1, 0);

/** The lumens that come in by the entries, while daylight is traced. */
let daylightLm: f32 = 0;
let isDaylight = false;
let panesMirror = false;
/** The path's next hit is a pane's face that gives off all its light. */
let startsOnPane = false;
let addingFlux = false;
let keepingHits = false;
/** Of the latest `tracePhotons`; 0 if it made no VPLs. */
export let vplBytes = 0;

function survivalOf(throughput: v128): f32 {
  return lesser(1, greater(laneX(throughput), greater(laneY(throughput), laneZ(throughput))) / SAFE_THROUGHPUT);
}

/**
 * Follows one path, and returns how many rays it took. It ends when its chance of survival falls below `threshold`;
 * as that rises with the path's number, the survivors of each bounce are still an evenly spread set.
 */
function followPath(origin: v128, direction: v128, fluxLm: f32, path: u32, threshold: f32, seed: u32): i32 {
  let throughput = WHITE;
  let survival: f32 = 1;

  let rays = 0;
  let hasBounced = false;
  while (true) {
    rays++;
    const facet = nearestHit(origin, direction);
    if (!facet) break;
    let reflectance = facet.surface.reflectance;
    const pane = facet.surface.pane;
    if (isDaylight && pane.is(PaneFlag.glazed)) {
      if (startsOnPane) reflectance = WHITE;
      else if (!pane.is(PaneFlag.encloses)) {
        throughput = scale(throughput, pane.transmittanceAt(dot(facet.normal, direction)));
        origin = pastPane(facet, along(origin, direction, hitDistance), direction);
        // A gather does not see through a pane between two rooms, so reflected light starts again on its far face.
        startsOnPane = hasBounced || pane.is(PaneFlag.scatters);
        if (startsOnPane) direction = scale(facet.normal, copysign<f32>(1, -dot(facet.normal, direction)));
        continue;
      } else if (!pane.is(PaneFlag.scatters)) {
        reflectance = scale(WHITE, PANE_REFLECTANCE);
        if (panesMirror) {
          const facing = dot(facet.normal, direction);
          if (toFraction(sample(path, 2 * rays, seed)) >= pane.reflectanceAt(facing)) break;
          origin = beforeHit(facet, origin, direction);
          direction = mirrored(direction, facet.normal);
          continue;
        }
      }
    }
    startsOnPane = false;
    if (isMirroredBy(facet, direction)) {
      throughput = scale(throughput, facet.surface.mirrorReflectance);
      survival = survivalOf(throughput);
      if (survival <= threshold) break;
      origin = beforeHit(facet, origin, direction);
      direction = mirrored(direction, facet.normal);
      continue;
    }
    hasBounced = true;
    const patch = patchAt(facet, along(origin, direction, hitDistance), direction);
    if (patch === NO_PATCH) break;
    throughput = mul(throughput, reflectance);
    const cosine = dot(facet.normal, direction);
    const normal = scale(facet.normal, copysign<f32>(1, -cosine));
    origin = beforeHit(facet, origin, direction);
    const rgbLm = scale(throughput, fluxLm / survival);
    if (addingFlux) addFlux(patch, rgbLm);
    if (keepingHits) addHit(origin, normal, rgbLm, patch);
    survival = survivalOf(throughput);
    if (survival <= threshold) break;
    direction = cosineDirection(normal, sample(path, 2 * rays, seed), sample(path, 2 * rays + 1, seed));
  }
  return rays;
}

function emitPath(emitter: Emitter, path: u32, threshold: f32, paths: i32, seed: u32): i32 {
  const local = distribution.emit(bitsReversed(path) + hash(seed - 1), sobol(path) + hash(seed - 2));
  const level = along(scale(emitter.c0, laneX(local)), emitter.c90, laneY(local));
  let origin = along(emitter.position, emitter.c0, emitter.lengthM * (toFraction(sample(path, 0, seed)) - 0.5));
  origin = along(origin, emitter.c90, emitter.widthM * (toFraction(sample(path, 1, seed)) - 0.5));
  const fluxLm = (emittedLm * emitter.scale) / <f32>paths;
  return followPath(origin, along(level, emitter.nadir, laneZ(local)), fluxLm, path, threshold, seed);
}

function followPaths(emitter: Emitter, paths: i32): i32 {
  const seed = seedAt(emitter.position);
  const offset = (toFraction(hash(seed - 3)) + 0.01) / 1.01;
  let rays = 0;
  for (let path = 0; path < paths; path++) {
    rays += emitPath(emitter, path, (<f32>path + offset) / <f32>paths, paths, seed);
  }
  return rays;
}

/** Paths of equal flux, at even steps of the entries' lumens. */
function followEntries(paths: i32): i32 {
  const eachLm = daylightLm / <f32>paths;
  let rays = 0;
  for (let path = 0, entry = 0; path < paths; path++) {
    entry = litEntryAfter(entry, (<f32>path + 0.5) * eachLm);
    const direction = directionOfLit(entry);
    startsOnPane = laneW(direction) > 0;
    const threshold = (toFraction(sample(path, 0, 0)) + 1e-6) / (1 + 2e-6);
    rays += followPath(originOfLit(entry), withW(direction, 0), eachLm, path, <f32>threshold, 0);
  }
  return rays;
}

function traceEntries(rays: i32, withFlux: bool, withHits: bool): void {
  addingFlux = keepingHits = false;
  const batches = <f32>rays / <f32>followEntries(4 * PILOT_PATHS);
  addingFlux = withFlux;
  keepingHits = withHits;
  followEntries(4 * PILOT_PATHS * max(1, <i32>nearest(batches)));
}

function traceSource(rays: i32, withFlux: bool, withHits: bool): void {
  if (isDaylight) {
    if (daylightLm > 0) traceEntries(rays, withFlux, withHits);
    return;
  }
  let totalScale: f32 = 0;
  for (let i = 0; i < emitterCount; i++) totalScale += emitterAt(i).scale;
  for (let i = 0; i < emitterCount; i++) {
    const emitter = emitterAt(i);
    if (!(emitter.scale > 0)) continue;
    addingFlux = keepingHits = false;
    const batches = (<f32>rays * emitter.scale) / totalScale / <f32>followPaths(emitter, PILOT_PATHS);
    addingFlux = withFlux;
    keepingHits = withHits;
    followPaths(emitter, PILOT_PATHS * max(1, <i32>nearest(batches)));
  }
}

function trace(rays: i32): i32 {
  forgetHits();
  traceSource(rays, true, rays <= KEPT_RAYS);
  const reflectedLm = fluxAbove(0);
  const thresholdLmPerM2 = reflectedLm / lesser(THRESHOLD_AREA_M2, <f32>rays * THRESHOLD_AREA_PER_RAY_M2);
  const hotSpotLm = fluxAbove(thresholdLmPerM2);
  vplBytes = 0;
  if (hotSpotLm > LEAST_HOT_SHARE * reflectedLm) {
    if (rays > KEPT_RAYS) traceSource(KEPT_RAYS, false, true);
    const vplCount = min(MAX_VPLS, max(64, rays / (isDaylight ? RAYS_PER_DAYLIGHT_VPL : RAYS_PER_VPL)));
    vplBytes = buildVpls(
      thresholdLmPerM2,
      hotSpotLm,
      vplCount,
      (<f32>min(rays, 1 << 21) * SHADOW_RAYS_M2) / reflectedLm,
    );
  }
  return takeRecords(vplBytes ? thresholdLmPerM2 : f32.MAX_VALUE);
}

/** Traces the current source with about `rays` rays, and returns how many records of exitance it made. */
export function tracePhotons(rays: i32): i32 {
  isDaylight = false;
  distribution.prepareEmission();
  return trace(rays);
}

/** The same for the light that the present sky sends along the entries. Only `skylight` sees what the panes mirror. */
export function traceDaylight(rays: i32, withMirroring: bool): i32 {
  panesMirror = withMirroring;
  isDaylight = true;
  daylightLm = weighEntries();
  return trace(rays);
}
