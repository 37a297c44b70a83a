import type { Box, Luminaire } from '../../plan/records/luminaire.ts';
import type { Shape } from '../catalogue/shapes.ts';
import { estimateLight } from './estimate.ts';
import { HOLDERS } from './holders.ts';

/** "GU10 downlight, 345 lm". */
export function boxName({ holder, lumens, bulbs = 1 }: Box, cap = 'LED'): string {
  return `${cap} ${HOLDERS[holder].short}, ${bulbs > 1 ? `${bulbs} × ` : ''}${lumens} lm`;
}

/** What follows from a box for the luminaire as a whole. */
export function boxTotals(box: Box): Pick<Luminaire, 'watts'> & { shape: Shape; lumens: number } {
  const { shape, fluxLm } = estimateLight(box);
  return {
    shape,
    lumens: Number(fluxLm.toPrecision(4)),
    watts: box.watts && Number((box.watts * (box.bulbs ?? 1)).toPrecision(6)),
  };
}
