import type { HolderKind, Luminaire } from '../../plan/records/luminaire.ts';

export interface Holder {
  /** As one asks for it in a shop. */
  name: string;
  /** The share of an all-round bulb's light that it typically swallows: our judgement, not a measurement. */
  loss: number;
  /** A reflector bulb's beam leaves it untouched. */
  passesBeam: boolean;
  fitting: Required<Pick<Luminaire, 'body' | 'mounting' | 'standoff' | 'size'>>;
}

const holder = (
  name: string,
  loss: number,
  passesBeam: boolean,
  [body, mounting, standoff, diameterM]: [Holder['fitting']['body'], Holder['fitting']['mounting'], number, number],
): Holder => ({ name, loss, passesBeam, fitting: { body, mounting, standoff, size: [diameterM, diameterM] } });

export const HOLDERS: Record<HolderKind, Holder> = {
  downlight: holder('Recessed downlight', 0.5, true, ['recessed', 'ceiling', 0, 0.05]),
  spot: holder('Spot on the ceiling', 0.5, true, ['surface', 'ceiling', 0.11, 0.05]),
  bare: holder('Bare lampholder on a cord', 0, true, ['globe', 'ceiling', 0.4, 0.06]),
  globe: holder('Pendant with an opal globe', 0.25, false, ['globe', 'ceiling', 0.6, 0.25]),
  shade: holder('Pendant with a fabric shade', 0.3, false, ['pendant', 'ceiling', 0.42, 0.4]),
  dome: holder('Pendant with a metal shade', 0.4, true, ['pendant', 'ceiling', 0.95, 0.3]),
  ceiling: holder('Ceiling light with an opal cover', 0.4, false, ['ceiling', 'ceiling', 0.09, 0.32]),
  wall: holder('Wall light with an opal cover', 0.4, false, ['wall', 'wall', 0.1, 0.13]),
  'table-lamp': holder('Table lamp with a shade', 0.3, false, ['table-lamp', 'standing', 0.34, 0.24]),
  'floor-lamp': holder('Floor lamp with a shade', 0.3, false, ['floor-lamp', 'standing', 1.45, 0.4]),
};

/** The bulbs that go into one fixture, where they are bought apart from it. */
export interface Bulbs {
  cap: string;
  count: number;
  /** What holds them, as one asks for it in a shop. */
  holder: string;
  /** One bulb's, as on its box. `provenanceOf` says which of them somebody gave. */
  lumens: number;
  watts: number | undefined;
  beamDeg: number | undefined;
}

/** Undefined where the light is built in, so that the luminaire is the one thing to order. */
export function bulbsOf({ cap, box }: Luminaire): Bulbs | undefined {
  if (!cap || !box) return undefined;
  const { lumens, watts, beam, bulbs = 1 } = box;
  return { cap, count: bulbs, holder: HOLDERS[box.holder].name, lumens, watts, beamDeg: beam };
}
