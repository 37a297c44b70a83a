// The final gather: reflected light at a point is the mean exitance of the patches that cosine-weighted rays meet.
import { exitance, luminance, PATCH_BYTES } from './exitance';
import { MAX_GEOMETRY_TERM } from './vpls';
import { beforeHit, isMirroredBy } from './mirrors';
import { Facet } from './scene';
import { patchAt } from './patches';
import { hitDistance, nearestHit } from './rays';
import { GOLDEN, onCircle, seedAt } from './sampling';
import { add, along, cross, dot, greater, laneX, laneY, laneZ, mirrored, mul, scale, sub, unit, withW } from './vector';

const SECTORS = 16;
/** Set in a sight that is by way of mirrors. Its low byte is then what they reflect, and the whole hot spot is seen. */
const MIRRORED: u32 = 1 << 31;

/** A Fibonacci spiral over the hemisphere, sector by sector so that each ray takes much the same way as the last. */
export function newDirections(count: i32): usize {
  const directions = heap.alloc(count * 16);
  let next = directions;
  for (let sector: u32 = 0; sector < <u32>SECTORS; sector++) {
    for (let i = 0; i < count; i++) {
      const turn = <u32>i * GOLDEN;
      if (turn >> 28 !== sector) continue;
      const sineSquared = (<f32>i + 0.5) / <f32>count;
      const level = scale(onCircle(turn), sqrt<f32>(sineSquared));
      v128.store(next, f32x4.replace_lane(level, 2, sqrt<f32>(1 - sineSquared)));
      next += 16;
    }
  }
  return directions;
}

/** A direction in a point's own plane. It differs from point to point, so that their errors cancel in a mean. */
function tangentAt(point: v128, normal: v128): v128 {
  const first = unit(cross(normal, abs(laneZ(normal)) < 0.9 ? f32x4(0, 0, 1, 0) : f32x4(1, 0, 0, 0)));
  const turn = onCircle(seedAt(point));
  return along(scale(first, laneX(turn)), cross(normal, first), laneY(turn));
}

function inFrame(local: v128, tangent: v128, bitangent: v128, normal: v128): v128 {
  return along(along(scale(tangent, laneX(local)), bitangent, laneY(local)), normal, laneZ(local));
}

/** The sight of a ray whose latest hit is a mirror. */
function sightInMirror(mirror: Facet, origin: v128, direction: v128): u32 {
  let facet: Facet | null = mirror;
  let byte: f32 = 255;
  while (facet && isMirroredBy(facet, direction) && byte >= 0.5) {
    byte *= facet.surface.mirrorReflectance;
    origin = beforeHit(facet, origin, direction);
    direction = mirrored(direction, facet.normal);
    facet = nearestHit(origin, direction);
  }
  return facet
    ? MIRRORED | (patchAt(facet, along(origin, direction, hitDistance), direction) << 8) | (<i32>(byte + 0.5))
    : 0;
}

/** Writes what each ray sees: a patch, and in the low byte how much of its hot spot the VPLs leave to the gather. */
export function lookAround(point: v128, normal: v128, directions: usize, count: i32, sights: usize): void {
  const tangent = tangentAt(point, normal);
  const bitangent = cross(normal, tangent);
  for (let i = 0; i < count; i++) {
    const local = v128.load(directions + i * 16);
    const direction = inFrame(local, tangent, bitangent, normal);
    const facet = nearestHit(point, direction);
    let sight = 0;
    if (facet && isMirroredBy(facet, direction)) sight = sightInMirror(facet, point, direction);
    else if (facet) {
      const cosines = laneZ(local) * abs(dot(facet.normal, direction));
      const leftOut = greater(0, 1 - (Mathf.PI * MAX_GEOMETRY_TERM * hitDistance * hitDistance) / cosines);
      sight = (patchAt(facet, along(point, direction, hitDistance), direction) << 8) | (<i32>(leftOut * 255 + 0.5));
    }
    store<i32>(sights + i * 4, sight);
  }
}

/** The reflected lux in RGB, and a measure of its variance in the fourth lane. */
export function meanExitance(sights: usize, count: i32): v128 {
  let sum = f32x4.splat(0);
  let steps = sum;
  let last = sum;
  for (let at = sights; at < sights + count * 4; at += 4) {
    const sight = load<u32>(at);
    const address = exitance + ((sight & ~MIRRORED) >> 8) * PATCH_BYTES;
    let rgb = v128.load(address);
    if (sight & (MIRRORED | 255)) {
      const share = <f32>(<i32>(sight & 255)) * (1.0 / 255);
      const hot = v128.load(address, 16);
      rgb = sight & MIRRORED ? scale(add(rgb, hot), share) : along(rgb, hot, share);
    }
    sum = add(sum, rgb);
    // Each ray is a neighbour of the last, and only what changes between neighbours makes noise.
    steps = add(steps, mul(sub(rgb, last), sub(rgb, last)));
    last = rgb;
  }
  const share: f32 = 1 / <f32>count;
  return withW(scale(sum, share), (luminance(steps) * share * share) / 4);
}

/** Whether most of what a point sees is the black back of a surface. */
export function seesBacks(point: v128, normal: v128, directions: usize, count: i32): bool {
  const tangent = tangentAt(point, normal);
  const bitangent = cross(normal, tangent);
  let backs = 0;
  for (let i = 0; i < count; i++) {
    const direction = inFrame(v128.load(directions + i * 16), tangent, bitangent, normal);
    const facet = nearestHit(point, direction);
    if (facet && !facet.surface.twoSided && dot(facet.normal, direction) > 0) backs++;
  }
  return 2 * backs > count;
}

/** All the light that leaves the patch which a ray meets, its hot spot included. */
export function exitanceAlong(origin: v128, direction: v128): v128 {
  const facet = nearestHit(origin, direction);
  const address =
    exitance + (facet ? patchAt(facet, along(origin, direction, hitDistance), direction) : 0) * PATCH_BYTES;
  return add(v128.load(address), v128.load(address, 16));
}
