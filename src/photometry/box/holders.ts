import type { BodyKind, HolderKind, Luminaire, Mounting } from '../../plan/records/luminaire.ts';
import { axial, dome, drum, face, shaded, sided, sphere, type Shape } from '../catalogue/shapes.ts';

export interface Holder {
  /** As one asks for it in a shop. */
  name: string;
  /** After the cap in a light's name: "GU10 downlight". */
  short: string;
  /** The share of the light that it typically swallows: an assumption, not a measurement. */
  loss: number;
  /** How the rest leaves it. Absent where it leaves as from the bulb. */
  shape?: Shape;
  /** A reflector bulb's beam leaves it untouched. */
  passesBeam?: boolean;
  fitting: Required<Pick<Luminaire, 'body' | 'mounting' | 'standoff' | 'size'>>;
}

const fitting = (body: BodyKind, mounting: Mounting, standoff: number, diameterM: number): Holder['fitting'] => ({
  body,
  mounting,
  standoff,
  size: [diameterM, diameterM],
});

const can = { loss: 0.5, shape: axial([1, face(0, 55)]), passesBeam: true };
const fabric = { loss: 0.3, shape: shaded };

export const HOLDERS: Record<HolderKind, Holder> = {
  downlight: {
    ...can,
    name: 'Recessed downlight',
    short: 'downlight',
    fitting: fitting('recessed', 'ceiling', 0, 0.05),
  },
  spot: { ...can, name: 'Spot on the ceiling', short: 'spot', fitting: fitting('surface', 'ceiling', 0.11, 0.05) },
  track: { ...can, name: 'Spot for a track', short: 'track spot', fitting: fitting('track', 'ceiling', 0.16, 0.05) },
  bare: {
    name: 'Bare lampholder on a cord',
    short: 'bare bulb',
    loss: 0,
    fitting: fitting('globe', 'ceiling', 0.4, 0.06),
  },
  globe: {
    name: 'Pendant with an opal globe',
    short: 'globe',
    loss: 0.25,
    shape: axial([1, sphere]),
    fitting: fitting('globe', 'ceiling', 0.6, 0.25),
  },
  shade: {
    ...fabric,
    name: 'Pendant with a fabric shade',
    short: 'drum pendant',
    fitting: fitting('pendant', 'ceiling', 0.42, 0.4),
  },
  dome: {
    name: 'Pendant with a metal shade',
    short: 'dome pendant',
    loss: 0.4,
    shape: axial([1, face(0, 62)]),
    passesBeam: true,
    fitting: fitting('pendant', 'ceiling', 0.95, 0.3),
  },
  ceiling: {
    name: 'Ceiling light with an opal cover',
    short: 'ceiling light',
    loss: 0.4,
    shape: axial([1, face(0)], [0.16, drum]),
    fitting: fitting('ceiling', 'ceiling', 0.09, 0.32),
  },
  wall: {
    name: 'Wall light with an opal cover',
    short: 'wall light',
    loss: 0.4,
    shape: sided([1, dome(90)]),
    fitting: fitting('wall', 'wall', 0.1, 0.13),
  },
  'table-lamp': {
    ...fabric,
    name: 'Table lamp with a shade',
    short: 'table lamp',
    fitting: fitting('table-lamp', 'standing', 0.34, 0.24),
  },
  'floor-lamp': {
    ...fabric,
    name: 'Floor lamp with a shade',
    short: 'floor lamp',
    fitting: fitting('floor-lamp', 'standing', 1.45, 0.4),
  },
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
