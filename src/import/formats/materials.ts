import { type Bitmap, meanColour } from './bitmap.ts';
import { luminance, multiplyRgb, type Rgb, rgbToHex, scaleRgb } from '../../photometry/color.ts';
import type { Finish } from '../../plan/records/finish.ts';
import { clamp } from '../../plan/vector.ts';

export interface ModelMaterial {
  name: string;
  finish: Finish;
  /** Its colour comes from a picture, which could not be read, so its reflectance is an estimate. */
  textured?: boolean;
  /** It is see-through, so it is never taken for a wall. */
  glass?: boolean;
  texture?: Bitmap;
  /** What multiplies its texture and its vertex colours. Absent if it can show neither. */
  factor?: Rgb;
}

/** Fresh white paint. Modelling programs default to 1, which no surface reaches. */
const WHITEST = 0.9;
/** What a window reflects at night. */
const GLASS = 0.1;
/** Many exporters drop a material's transparency, and leave only its name. */
const NAMED_GLASS = /glass|glazing|(?<![a-z])(glas|verre|vitre|vetro|vidrio|vidro)(?![a-z])|стекло|玻璃/i;
const OPAQUE_GLASS = /tile|mosaic|fib(er|re)|wool|mirror|black|frame/i;
/** The reflectance assumed for a picture that we cannot read, and for a surface with no material. */
const UNKNOWN = 0.5;

export const PLAIN_MATERIAL: ModelMaterial = {
  name: 'No material',
  finish: { reflectance: UNKNOWN },
  factor: [1, 1, 1],
};

/** A matt finish from a linear colour. Metalness is ignored: glTF's default is full metal, which would reflect nothing. */
export function finishFromRgb(rgb: Rgb): Finish {
  const channels = rgb.map((value) => clamp(value, 0, 1)) as Rgb;
  const reflectance = Math.round(Math.min(luminance(channels), WHITEST) * 1000) / 1000;
  const neutral = Math.max(...channels) - Math.min(...channels) < 0.005;
  return neutral ? { reflectance } : { reflectance, color: rgbToHex(channels) };
}

export interface MaterialTraits {
  textured?: boolean;
  /** If it could be read. */
  texture?: Bitmap;
  clear?: boolean;
}

export function materialOf(name: string, rgb: Rgb, { textured, texture, clear }: MaterialTraits): ModelMaterial {
  if (clear || (NAMED_GLASS.test(name) && !OPAQUE_GLASS.test(name)))
    return { name, finish: { reflectance: GLASS }, glass: true };
  if (texture) return { name, finish: finishFromRgb(multiplyRgb(rgb, meanColour(texture))), texture, factor: rgb };
  if (!textured) return { name, finish: finishFromRgb(rgb), factor: rgb };
  return { name, finish: finishFromRgb(scaleRgb(rgb, Math.min(1, UNKNOWN / (luminance(rgb) || 1)))), textured: true };
}
