import { FOOT_M, INCH_M } from '../plan/units.ts';

export const METRES_PER_UNIT = { m: 1, cm: 0.01, mm: 0.001, in: INCH_M, ft: FOOT_M } as const;
export type LengthUnit = keyof typeof METRES_PER_UNIT;
export const LENGTH_UNITS = Object.keys(METRES_PER_UNIT) as LengthUnit[];

export const UNIT_NAMES: Record<LengthUnit, string> = {
  m: 'metres',
  cm: 'centimetres',
  mm: 'millimetres',
  in: 'inches',
  ft: 'feet',
};

/** By what factor a length lies outside a range, as a logarithm: 0 within it. */
export const outside = (length: number, [low, high]: readonly [number, number]): number =>
  Math.max(0, Math.log(low / length), Math.log(length / high));
