// The final gather: reflected light at a point is the mean exitance of the patches that cosine-weighted rays meet.
import { exitance } from './exitance';
import { NO_PATCH, patchAt } from './patches';
import { hitDistance, nearestHit } from './rays';
import { GOLDEN, onCircle, seedAt } from './sampling';
import { add, along, cross, dot, laneX, laneY, laneZ, scale, unit } from './vector';

const SECTORS = 16;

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

/** Writes the patch that each ray meets. */
export function lookAround(point: v128, normal: v128, directions: usize, count: i32, patches: usize): void {
  const tangent = tangentAt(point, normal);
  const bitangent = cross(normal, tangent);
  for (let i = 0; i < count; i++) {
    const direction = inFrame(v128.load(directions + i * 16), tangent, bitangent, normal);
    const facet = nearestHit(point, direction);
    store<i32>(patches + i * 4, facet ? patchAt(facet, along(point, direction, hitDistance), direction) : NO_PATCH);
  }
}

/** `count` is a multiple of four. */
export function meanExitance(patches: usize, count: i32): v128 {
  let sum = f32x4.splat(0);
  for (let at = patches; at < patches + count * 4; at += 16) {
    const first = add(v128.load(exitance + load<i32>(at) * 16), v128.load(exitance + load<i32>(at, 4) * 16));
    const second = add(v128.load(exitance + load<i32>(at, 8) * 16), v128.load(exitance + load<i32>(at, 12) * 16));
    sum = add(sum, add(first, second));
  }
  return scale(sum, 1 / <f32>count);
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
