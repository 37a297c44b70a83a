// Meters and fixtures may lie exactly on surfaces, where rounding would decide which side they are on.
import { findNearby, nearbyFacet } from './nearby';
import { hitDistance, nearestHit } from './rays';
import { Facet, toleranceM } from './scene';
import { add, along, cross, dot, greater, length, scale, sub } from './vector';

export function clearanceM(): f32 {
  return greater(0.0005, 24 * toleranceM);
}

function isOver(facet: Facet, point: v128, marginM: f32): bool {
  for (let corner = 0; corner < facet.corners; corner++) {
    const from = facet.cornerAt(corner);
    const edge = sub(facet.cornerAt((corner + 1) % facet.corners), from);
    if (dot(cross(edge, sub(point, from)), facet.normal) < -marginM * length(edge)) return false;
  }
  return true;
}

/** How much room there is in a direction. The open sky counts as none: it is the outside. */
function roomTowards(point: v128, direction: v128): f32 {
  return nearestHit(along(point, direction, 2 * clearanceM()), direction) ? hitDistance : 0;
}

/** 1 if a point on a facet belongs in front of it, -1 if behind. */
function sideFor(facet: Facet, point: v128, facing: v128): f32 {
  if (!facet.surface.twoSided) return 1;
  const agreement = dot(facet.normal, facing);
  const front = roomTowards(point, facet.normal) * (agreement > 0.3 ? 8 : 1);
  const back = roomTowards(point, scale(facet.normal, -1)) * (agreement < -0.3 ? 8 : 1);
  return back > front || (back === front && agreement < 0) ? -1 : 1;
}

/** Moves a point just clear of the surfaces that it touches. `facing` helps to choose the side of a two-sided one. */
export function clearOfSurfaces(point: v128, facing: v128): v128 {
  const gapM = clearanceM();
  const reach = f32x4.splat(gapM);
  const count = findNearby(sub(point, reach), add(point, reach));
  for (let i = 0; i < count; i++) {
    const facet = nearbyFacet(i);
    const heightM = dot(sub(point, facet.corner), facet.normal);
    if (abs(heightM) > 0.5 * gapM || !isOver(facet, point, 0.5 * gapM)) continue;
    point = along(point, facet.normal, sideFor(facet, point, facing) * gapM - heightM);
  }
  return point;
}

/** The most that an emitter is moved to get its edge out of a surface: one that it is near, and one that it is on. */
const NUDGE_NEAR_M: f32 = 0.05;
const NUDGE_ON_M: f32 = 0.3;

/**
 * The centre of an emitter that reaches `halfA` and `halfB` to each side, once its edges are clear too.
 * An aimed downlight would otherwise lose the half that swings into the ceiling.
 */
export function clearOfEdges(centre: v128, halfA: v128, halfB: v128): v128 {
  const gapM = clearanceM();
  const reach = f32x4.splat(NUDGE_NEAR_M);
  const count = findNearby(sub(centre, reach), add(centre, reach));
  for (let i = 0; i < count; i++) {
    const facet = nearbyFacet(i);
    const heightM = dot(sub(centre, facet.corner), facet.normal);
    if (abs(heightM) > NUDGE_NEAR_M || (heightM < 0 && !facet.surface.twoSided)) continue;
    const sunkM = abs(dot(halfA, facet.normal)) + abs(dot(halfB, facet.normal)) - abs(heightM);
    if (sunkM <= 0 || sunkM > (abs(heightM) < 2 * gapM ? NUDGE_ON_M : NUDGE_NEAR_M) || !isOver(facet, centre, 0))
      continue;
    centre = along(centre, facet.normal, copysign<f32>(sunkM + gapM, heightM));
  }
  return centre;
}

/** Where a meter's rays start. */
export function sensorPoint(position: v128, normal: v128): v128 {
  return clearOfSurfaces(along(position, normal, clearanceM()), normal);
}
