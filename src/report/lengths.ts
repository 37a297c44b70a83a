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

/** One of a location's two distances, with a decimal where it needs one. One that is negative is put in words. */
export function printedDistance(location: Location, index: number, units: Units): string {
  const metres = Math.abs(location.measures[index].distanceM);
  const figure = units === 'metric' ? String(toMm(metres, distanceDecimals(location))) : formatLength(metres, units);
  return isBehindFace(location, index) ? `${figure} INSIDE` : figure;
}

/** As a switch is. It reads better as "on" than as 0. */
export const isOnFace = ({ measures }: Location, index: number): boolean =>
  measures[index].face !== undefined && toMm(measures[index].distanceM, 1) === 0;

/** Only a point inside the wall is. */
export const isBehindFace = ({ measures }: Location, index: number): boolean => toMm(measures[index].distanceM, 1) < 0;

/** One length, or "1000 to 2700". */
export const printedRange = (metres: number[], units: Units): string =>
  [...new Set([Math.min(...metres), Math.max(...metres)].map((end) => printedLength(end, units)))].join(' to ');

/** A floor's level in the building, as in "+2.80 m". */
export const printedLevel = (metres: number, units: Units): string =>
  (metres > 0 ? '+' : '') + formatLength(metres, units);

export const printedPitch = (pitchDeg: number): string => `${Number(pitchDeg.toFixed(1))}°`;

/** A dash where nothing states them. */
export const printedWatts = (watts: number): string => (watts ? `${Number(watts.toFixed(1))} W` : '–');
