import { intersectionOf, offsetOf, simplified, unionOf, type Area } from '../geometry/clipping.ts';
import { PLAN_LIMITS } from '../plan/limits.ts';
import { containsPoint, signedArea } from '../plan/polygon.ts';
import type { Vec2 } from '../plan/vector.ts';

export const squareMetres = (area: Area): number => area.reduce((sum, ring) => sum + signedArea(ring), 0);

export const withoutHoles = (area: Area): Area => area.filter((ring) => signedArea(ring) > 0);

/** The share of an area that lies in another. */
export const shareWithin = (area: Area, other: Area): number =>
  squareMetres(intersectionOf(area, other)) / (squareMetres(area) || 1);

/** Morphological opening: what is left when every part narrower than `widthM` is taken away. */
export const withoutSlivers = (area: Area, widthM: number): Area =>
  intersectionOf(offsetOf(offsetOf(area, -widthM / 2), widthM / 2), area);

/** Morphological closing: gaps narrower than `widthM` are bridged, and all that is then enclosed is filled. */
export const filledAcross = (area: Area, widthM: number): Area =>
  offsetOf(withoutHoles(offsetOf(area, widthM / 2)), -widthM / 2);

/** The outline of each part, valid as a room's: anticlockwise, never crossing itself, and with few enough corners. */
export function outlinesOf(area: Area, withinM = 0.002): Vec2[][] {
  const rings = withoutHoles(unionOf(simplified(withoutHoles(area), withinM)));
  if (rings.some((ring) => ring.length > PLAN_LIMITS.outlineCorners)) return outlinesOf(area, 2 * withinM);
  return rings.filter((ring) => signedArea(ring) > 1e-4);
}

/** Each connected part, with the holes that lie within it. */
export function partsOf(area: Area): Area[] {
  const holes = area.filter((ring) => signedArea(ring) < 0);
  return withoutHoles(area).map((outer) => [
    outer,
    ...holes.filter((hole) => -signedArea(hole) < signedArea(outer) && containsPoint(outer, hole[0])),
  ]);
}
