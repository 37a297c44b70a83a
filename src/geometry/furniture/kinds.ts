import type { Finish } from '../../plan/records/finish.ts';
import type { FurnitureKind } from '../../plan/records/furniture.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { FINISHES as F } from './palette.ts';

export type ParametricKind = Exclude<FurnitureKind, 'model'>;

/** A new piece of a kind. */
export interface KindDefaults {
  label: string;
  size: Vec3;
  /** The height of its underside. */
  elevationM: number;
  /** It usually has its back to a wall. */
  againstWall: boolean;
  finish: Finish;
  /** The second material, and what it covers, for the kinds that have one. */
  trim?: Finish;
  trimLabel?: string;
}

function kind(
  label: string,
  size: Vec3,
  finish: Finish,
  second?: [string, Finish],
  place: Partial<KindDefaults> = {},
): KindDefaults {
  return {
    label,
    size,
    elevationM: 0,
    againstWall: true,
    finish,
    ...(second && { trimLabel: second[0], trim: second[1] }),
    ...place,
  };
}

const free = { againstWall: false };

export const FURNITURE_DEFAULTS: Record<ParametricKind, KindDefaults> = {
  'base-unit': kind('Kitchen counter', [1.8, 0.62, 0.9], F.sage, ['Worktop', F.marble]),
  'wall-unit': kind('Wall cabinet', [1.8, 0.35, 0.72], F.chalk, undefined, { elevationM: 1.45 }),
  'tall-unit': kind('Tall cabinet', [0.6, 0.62, 2.17], F.sage),
  sink: kind('Kitchen sink', [0.56, 0.46, 0.3], F.steel, undefined, { ...free, elevationM: 0.9 }),
  hob: kind('Hob', [0.6, 0.5, 0.006], F.charcoal, undefined, { ...free, elevationM: 0.9 }),
  table: kind('Table', [1.6, 0.9, 0.75], F.oak, ['Legs', F.oak], free),
  chair: kind('Chair', [0.46, 0.5, 0.82], F.walnut, ['Seat', F.linen], free),
  stool: kind('Stool', [0.36, 0.36, 0.65], F.oak, ['Legs', F.charcoal], free),
  sofa: kind('Sofa', [2.2, 0.92, 0.8], F.greyWool, ['Cushions', F.ochre]),
  bed: kind('Bed', [1.7, 2.1, 1], F.cotton, ['Frame and blanket', F.blueWool]),
  desk: kind('Desk', [1.4, 0.7, 0.74], F.ash, ['Drawers', F.white]),
  shelves: kind('Shelves', [0.9, 0.32, 1.95], F.oak),
  wardrobe: kind('Wardrobe', [1.7, 0.6, 2.2], F.chalk),
  bath: kind('Bath', [1.7, 0.75, 0.62], F.white),
  shower: kind('Shower', [0.9, 0.9, 2.1], F.white, ['Fittings', F.charcoal]),
  basin: kind('Basin', [0.8, 0.48, 0.95], F.white, ['Cabinet', F.oak]),
  toilet: kind('Toilet', [0.38, 0.64, 0.8], F.white),
  mirror: kind('Mirror', [0.6, 0.03, 0.8], { reflectance: 0.9, mirror: true }, ['Frame', F.charcoal], {
    elevationM: 1.15,
  }),
  picture: kind('Picture', [0.7, 0.03, 0.9], F.clay, ['Frame', F.oak], { elevationM: 1.15 }),
  television: kind('Television', [1.24, 0.05, 0.71], F.charcoal, undefined, { elevationM: 0.85 }),
  curtain: kind('Curtain', [0.7, 0.1, 2.35], F.linen, undefined, { elevationM: 0.02 }),
  rug: kind('Rug', [2.4, 1.7, 0.012], F.linen, ['Border', F.greyWool], free),
  plant: kind('Plant', [0.6, 0.6, 1.2], F.leaf, ['Pot', F.paleConcrete], free),
  box: kind('Box', [0.6, 0.6, 0.6], F.greige, undefined, free),
};
