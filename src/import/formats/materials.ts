import { luminance, rgbToHex, scaleRgb, type Rgb } from '../../photometry/color.ts';
import type { Finish } from '../../plan/records/finish.ts';
import { clamp } from '../../plan/vector.ts';

export interface ModelMaterial {
  name: string;
  finish: Finish;
  /** Its colour comes from a picture, which is not read, so its reflectance is an estimate. */
  textured?: boolean;
}

/** Fresh white paint. Modelling programs default to 1, which no surface reaches. */
const WHITEST = 0.9;
/** What a window reflects at night. */
const GLASS = 0.1;
/** The reflectance assumed for a picture that we do not read, and for a surface with no material. */
const UNKNOWN = 0.5;

export const PLAIN_MATERIAL: ModelMaterial = { name: 'No material', finish: { reflectance: UNKNOWN } };

/** A matt finish from a linear colour. Metalness is ignored: glTF's default is full metal, which would reflect nothing. */
export function finishFromRgb(rgb: Rgb): Finish {
  const channels = rgb.map((value) => clamp(value, 0, 1)) as Rgb;
  const reflectance = Math.round(Math.min(luminance(channels), WHITEST) * 1000) / 1000;
  const neutral = Math.max(...channels) - Math.min(...channels) < 0.005;
  return neutral ? { reflectance } : { reflectance, color: rgbToHex(channels) };
}

export function materialOf(name: string, rgb: Rgb, traits: { textured?: boolean; clear?: boolean }): ModelMaterial {
  if (traits.clear) return { name, finish: { reflectance: GLASS } };
  if (!traits.textured) return { name, finish: finishFromRgb(rgb) };
  return { name, finish: finishFromRgb(scaleRgb(rgb, Math.min(1, UNKNOWN / (luminance(rgb) || 1)))), textured: true };
}
