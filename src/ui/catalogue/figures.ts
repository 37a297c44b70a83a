import { beamAngleDeg, beamOf } from '../../photometry/beam.ts';
import { downwardFraction } from '../../photometry/distribution.ts';
import type { ResolvedLuminaire } from '../../photometry/luminaire.ts';
import { isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';

/** "650 lm · 7 W · 3000 K", or by the metre for a strip. */
export function ratingText(luminaire: Luminaire, { fluxLm, watts, cctK, sizeM }: ResolvedLuminaire): string {
  const [per, lengthM] = isSoldByTheMetre(luminaire) ? ['/m', sizeM[0] || 1] : ['', 1];
  const power = watts > 0 ? `${Number((watts / lengthM).toFixed(1))} W${per}` : '? W';
  return `${Math.round(fluxLm / lengthM)} lm${per} · ${power} · ${cctK} K`;
}

export function beamText({ distribution }: ResolvedLuminaire): string {
  const angleDeg = beamAngleDeg(distribution);
  const isUpAndDown = beamOf(distribution).diffuse && angleDeg <= 130;
  if (isUpAndDown) return `${angleDeg}° up and down`;
  return `${angleDeg}° beam${downwardFraction(distribution) < 0.1 ? ', upward' : ''}`;
}
