import { beamAngleDeg, beamOf } from '../../photometry/beam.ts';
import { downwardFraction } from '../../photometry/distribution.ts';
import type { ResolvedLuminaire } from '../../photometry/luminaire.ts';
import { provenanceOf } from '../../photometry/provenance.ts';
import { type Fact, isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';

/** "650 lm · 7 W · 3000 K": by the metre for a strip, and one bulb's for a light from a box. */
export function ratingText(luminaire: Luminaire, resolved: ResolvedLuminaire): string {
  const { box } = luminaire;
  const [per, lengthM] = isSoldByTheMetre(luminaire) ? ['/m', resolved.sizeM[0] || 1] : ['', 1];
  const watts = box ? box.watts : resolved.watts / lengthM;
  // Where nothing was given, the card says that all of it is generic.
  const mark = (fact: Fact): string =>
    (luminaire.given ?? !luminaire.generic) && provenanceOf(luminaire, resolved, fact) === 'typical'
      ? 'typ.\u00a0'
      : '';
  return [
    `${mark('lumens')}${Math.round(box?.lumens ?? resolved.fluxLm / lengthM)} lm${per}`,
    watts ? `${mark('watts')}${Number(watts.toFixed(1))} W${per}` : '? W',
    `${mark('cct')}${resolved.cctK} K`,
  ].join(' · ');
}

export function beamText({ distribution }: Pick<ResolvedLuminaire, 'distribution'>): string {
  const angleDeg = beamAngleDeg(distribution);
  if (angleDeg > 300) return 'All round';
  const isUpAndDown = beamOf(distribution).diffuse && angleDeg <= 130;
  if (isUpAndDown) return `${angleDeg}° up and down`;
  return `${angleDeg}° beam${downwardFraction(distribution) < 0.1 ? ', upward' : ''}`;
}

/** For a field: a value that somebody gave is its content, and a typical one only its placeholder. */
export function shownFact<Value extends number | string>(
  luminaire: Luminaire,
  resolved: ResolvedLuminaire,
  fact: Fact,
  value: Value | undefined,
  text = typeof value === 'number' ? String(Number(value.toFixed(1))) : value,
): { value: Value | undefined; placeholder: string | undefined } {
  const provenance = provenanceOf(luminaire, resolved, fact);
  return {
    value: provenance === 'given' ? value : undefined,
    placeholder: provenance === 'typical' && text ? `${text} typical` : undefined,
  };
}
