import { luminance, reflectanceRgb, type Rgb, rgbToHex, scaleRgb } from '../../photometry/color.ts';
import type { Finish } from '../../plan/records/finish.ts';

/** A JPEG or PNG that is laid on surfaces. Its bytes are private, so that they stay behind when a surface is sent to a worker. */
export class Texture {
  readonly #bytes: Uint8Array;
  /** The same for the same bytes, whichever file holds them. */
  readonly key: string;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.key = `${bytes.length} ${bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5)}`;
  }

  get bytes(): Uint8Array {
    return this.#bytes;
  }
}

/**
 * How a surface's colour varies about its finish: albedo = finish × texel × vertex colour / `mean`, in each linear channel.
 * It averages to the finish, so only the picture needs to know of it.
 */
export interface Pattern {
  texture?: Texture;
  /** Two for each vertex, from the texture's top left corner. It repeats beyond 0 and 1. */
  uvs?: Float32Array;
  /** Three for each vertex. */
  colours?: Float32Array;
  /** Of texel × vertex colour, over the surface. */
  mean: Rgb;
}

/** What a channel that is black throughout is divided by. */
const LEAST_MEAN = 0.002;

/** Vertex colour / mean, at 3 × vertex + channel. */
export const gainAt = ({ colours, mean }: Pattern, at: number): number =>
  (colours?.[at] ?? 1) / Math.max(mean[at % 3], LEAST_MEAN);

/** The layers that WebGL2 promises an array texture. */
export const MOST_TEXTURES = 256;
const LARGEST_SIDE = 2048;
/** With their smaller copies, this many texels take 64 MB of graphics memory. */
const MOST_TEXELS = 3 * LARGEST_SIDE ** 2;

/** The pixels a side that each of this many textures may have. */
export function textureSideFor(count: number): number {
  let side = LARGEST_SIDE;
  while (Math.min(count, MOST_TEXTURES) * side ** 2 > MOST_TEXELS) side /= 2;
  return side;
}

/** No real surface reflects more. */
const PALEST = 0.95;

/** The finish of one part of a material, which is as much darker or paler than the whole as its pattern is. */
export function finishOfPart(finish: Finish, partMean: Rgb, wholeMean: Rgb): Finish {
  const rgb = reflectanceRgb(finish).map(
    (value, k) => (value * Math.max(partMean[k], LEAST_MEAN)) / Math.max(wholeMean[k], LEAST_MEAN),
  ) as Rgb;
  const reflectance = Math.min(luminance(rgb), Math.max(PALEST, finish.reflectance));
  return {
    ...finish,
    reflectance: Math.round(reflectance * 1000) / 1000,
    color: rgbToHex(scaleRgb(rgb, 1 / (Math.max(...rgb) || 1))),
  };
}
