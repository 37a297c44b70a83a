import type { Units } from '../plan/schema.ts';
import { formatLength } from '../plan/units.ts';
import { cross2, radians } from '../plan/vector.ts';
import type { Location } from './locate.ts';

const STEP_M: Record<Units, number> = { metric: 0.001, imperial: 0.0254 / 16 };

export const roundedLength = (metres: number, units: Units): number =>
  Math.round(metres / STEP_M[units]) * STEP_M[units];

export const toMm = (metres: number, decimals = 0): number => Number((metres * 1000).toFixed(decimals)) + 0;

/** As on a building drawing: bare millimetres, or feet and inches. */
export const printedLength = (metres: number, units: Units): string =>
  units === 'metric' ? String(toMm(metres)) : formatLength(metres, units);

/**
 * Two lines at an angle θ turn half a millimetre of rounding into as much as 0.5 / sin(θ / 2) of position,
 * so distances from walls that are far from square get a decimal.
 */
export const distanceDecimals = ({ measures: [a, b] }: Location): number =>
  Math.abs(cross2(a.normal, b.normal)) < Math.sin(radians(75)) ? 1 : 0;

/** One of a location's two distances, with a decimal where it needs one. */
export const printedDistance = (location: Location, index: number, units: Units): string =>
  units === 'metric'
    ? String(toMm(location.measures[index].distanceM, distanceDecimals(location)))
    : formatLength(location.measures[index].distanceM, units);

/** As a switch is. It reads better as "on" than as 0. */
export const isOnFace = ({ measures }: Location, index: number): boolean =>
  measures[index].face !== undefined && toMm(measures[index].distanceM, 1) === 0;

/** A dash where nothing states them. */
export const printedWatts = (watts: number): string => (watts ? `${Number(watts.toFixed(1))} W` : '–');
