import type { Luminaire } from '../plan/records/luminaire.ts';
import { radians, type Vec2 } from '../plan/vector.ts';
import { beamOf } from './beam.ts';
import { downwardFraction, type Distribution } from './distribution.ts';

/** What the eye sees alight, within the luminous opening's size. Glare depends on it; lux does not. */
export interface LuminousShape {
  outline: 'rectangular' | 'round' | 'sphere';
  /** Of the sides that face C0, C90, C180 and C270. All are 0 for a flat face. */
  sideHeightsM: [number, number, number, number];
}

export const luminousShape = (outline: LuminousShape['outline'], heightM = 0): LuminousShape => ({
  outline,
  sideHeightsM: [heightM, heightM, heightM, heightM],
});

/** A formula has no shape of its own, so a generic luminaire's is that of the body that is drawn for it. */
export function shapeOfBody({ body }: Luminaire, [lengthM, widthM]: Vec2, distribution: Distribution): LuminousShape {
  if (lengthM !== widthM || !body) return luminousShape('rectangular');
  switch (body) {
    case 'globe':
      return luminousShape('sphere', widthM);
    case 'wall':
      return beamOf(distribution).angleDeg > 130 ? luminousShape('sphere', widthM) : luminousShape('round');
    case 'pendant':
      return luminousShape('round', downwardFraction(distribution) < 0.9 ? widthM / 2 : 0);
    case 'floor-lamp':
    case 'table-lamp':
      return luminousShape('round', 0.7 * widthM);
    case 'ceiling':
      return luminousShape('round', 0.05);
    case 'recessed':
    case 'surface':
    case 'track':
      return luminousShape('round');
    default:
      return luminousShape('rectangular');
  }
}

/** The luminous area as it is seen from a direction: the level face, and whichever sides are turned that way. */
export function projectedAreaM2(
  { outline, sideHeightsM }: LuminousShape,
  [alongC0, alongC90]: Vec2,
  cDeg: number,
  gammaDeg: number,
): number {
  const faceM2 = alongC0 * alongC90 * (outline === 'rectangular' ? 1 : Math.PI / 4);
  if (outline === 'sphere') return faceM2;
  const [cos, sin] = [Math.cos(radians(cDeg)), Math.sin(radians(cDeg))];
  const seenFromC0 = sideHeightsM[cos > 0 ? 0 : 2] * alongC90 * Math.abs(cos);
  const seenFromC90 = sideHeightsM[sin > 0 ? 1 : 3] * alongC0 * Math.abs(sin);
  const sidesM2 = outline === 'round' ? Math.hypot(seenFromC0, seenFromC90) : seenFromC0 + seenFromC90;
  return faceM2 * Math.abs(Math.cos(radians(gammaDeg))) + sidesM2 * Math.sin(radians(gammaDeg));
}
