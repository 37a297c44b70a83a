import type { Finish } from '../plan/records/finish.ts';
import { clamp } from '../plan/vector.ts';

/** Linear sRGB. */
export type Rgb = [number, number, number];

/** Rec. 709 luminance: lux, when the channels are illuminance. */
export const luminance = ([red, green, blue]: Rgb): number => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

/** No real surface reflects more of any colour, and reflected light must converge in every channel. */
const BRIGHTEST_CHANNEL = 0.95;

// IEC 61966-2-1.
export const linearFromSrgb = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
export const srgbFromLinear = (value: number): number =>
  value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;

export const scaleRgb = ([red, green, blue]: Rgb, factor: number): Rgb => [red * factor, green * factor, blue * factor];

export const multiplyRgb = (a: Rgb, b: Rgb): Rgb => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];

export const hexToRgb = (hex: string): Rgb =>
  [1, 3, 5].map((start) => linearFromSrgb(parseInt(hex.slice(start, start + 2), 16) / 255)) as Rgb;

export const rgbToHex = (rgb: Rgb): string =>
  `#${rgb
    .map((value) =>
      Math.round(255 * srgbFromLinear(clamp(value, 0, 1)))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

/** The colour of a black body, with luminance 1. (u, v) is Krystek's 1985 fit to the Planckian locus in CIE 1960. */
export function cctToRgb(cctK: number): Rgb {
  const t = clamp(cctK, 1000, 20_000);
  const u = (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t);
  const v = (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t);
  // CIE X and Z, for Y = 1.
  const x = (1.5 * u) / v;
  const z = (4 - u - 10 * v) / (2 * v);
  const rgb: Rgb = [
    3.2406 * x - 1.5372 - 0.4986 * z,
    -0.9689 * x + 1.8758 + 0.0415 * z,
    // Below about 1900 K the locus leaves the sRGB gamut.
    Math.max(0, 0.0557 * x - 0.204 + 1.057 * z),
  ];
  return scaleRgb(rgb, 1 / luminance(rgb));
}

/** A finish's reflectance in each channel. Its luminance is exactly `reflectance`: a hue too vivid for that is paled. */
export function reflectanceRgb({ reflectance, color }: Finish): Rgb {
  const hue: Rgb = color ? hexToRgb(color) : [0, 0, 0];
  if (luminance(hue) === 0) return [reflectance, reflectance, reflectance];
  const tinted = scaleRgb(hue, reflectance / luminance(hue));
  const excess = Math.max(...tinted) - reflectance;
  const room = Math.max(0, BRIGHTEST_CHANNEL - reflectance);
  const saturation = excess > room ? room / excess : 1;
  return tinted.map((value) => reflectance + (value - reflectance) * saturation) as Rgb;
}

/** How a finish looks under white light, for swatches and drawings. */
export const finishHex = (finish: Finish): string => rgbToHex(reflectanceRgb(finish));

/** A lamp's colour at full brightness, for swatches. */
export function cctHex(cctK: number): string {
  const rgb = cctToRgb(cctK);
  return rgbToHex(scaleRgb(rgb, 1 / Math.max(...rgb)));
}

/** The whites that lamps are sold in. */
const WHITES = new Map([
  [2200, 'candle'],
  [2700, 'warm'],
  [3000, 'soft'],
  [3500, 'neutral'],
  [4000, 'cool'],
  [5000, 'daylight'],
]);

/** For a list to choose from: those, and any others that are in use, the warmest first. */
export const whiteOptions = (inUse: number[]): { value: number; label: string }[] =>
  [...new Set([...WHITES.keys(), ...inUse])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: `${Math.round(value)} K ${WHITES.get(value) ?? ''}`.trim() }));
