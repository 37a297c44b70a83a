import { linearFromSrgb, type Rgb, scaleRgb, srgbFromLinear } from '../../photometry/color.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { clamp } from '../../plan/vector.ts';
import type { Pixels } from './png.ts';

/** Red, green and blue in sRGB and an unused fourth byte, from the top left. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => linearFromSrgb(byte / 255));
/** Fine enough that every byte comes back from `LINEAR`. */
const SRGB_STEPS = 8191;
const SRGB = Uint8Array.from({ length: SRGB_STEPS + 1 }, (_, step) =>
  Math.round(255 * srgbFromLinear(step / SRGB_STEPS)),
);

export type Decoded = Pixels & { width: number; height: number };

/** Light summed in each pixel: red, green and blue, and the weight that they have been multiplied by. */
export interface LightSums {
  width: number;
  height: number;
  sums: Float32Array;
}

export const emptySums = (width: number, height: number): LightSums => ({
  width,
  height,
  sums: new Float32Array(4 * width * height),
});

/** The bilinear weights of the pixel that one lies in, of those beside it, and of the one across its corner. */
const NEAREST_FOUR = [9 / 16, 3 / 16, 3 / 16, 1 / 16];

/** Gives each pixel that has no weight the colour of its surroundings, from a picture of half the size. */
function fillGaps({ width, height, sums }: LightSums): void {
  let firstGap = 3;
  while (sums[firstGap] > 0) firstGap += 4;
  if (width * height === 1 || firstGap > sums.length) return;
  const half = emptySums(Math.ceil(width / 2), Math.ceil(height / 2));
  const inHalf = (pixel: number): number =>
    4 * ((Math.floor(pixel / width) >> 1) * half.width + ((pixel % width) >> 1));
  for (let pixel = 0; pixel < width * height; pixel++)
    for (let k = 0, at = inHalf(pixel); k < 4; k++) half.sums[at + k] += sums[4 * pixel + k];
  fillGaps(half);
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (sums[4 * pixel + 3]) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    // Between the four nearest, or a gap would be filled with blocks.
    for (let corner = 0; corner < 4; corner++) {
      const column = clamp((x >> 1) + (corner & 1) * (x % 2 ? 1 : -1), 0, half.width - 1);
      const row = clamp((y >> 1) + (corner >> 1) * (y % 2 ? 1 : -1), 0, half.height - 1);
      const at = 4 * (row * half.width + column);
      const share = NEAREST_FOUR[corner] / (half.sums[at + 3] || 1);
      for (let k = 0; k < 4; k++) sums[4 * pixel + k] += share * half.sums[at + k];
    }
  }
}

export function bitmapOf(light: LightSums): Bitmap {
  fillGaps(light);
  const { width, height, sums } = light;
  const data = new Uint8Array(sums.length);
  for (let i = 0; i < data.length; i++)
    data[i] = SRGB[Math.round(SRGB_STEPS * Math.min(1, sums[i] / (sums[i | 3] || 1)))];
  return { width, height, data };
}

/** Averages light, not bytes, so that the mean stays. What is transparent takes the colour around it. */
export function shrunk({ width, height, data, channels }: Decoded, mostSide: number): Bitmap {
  const light = emptySums(Math.min(width, mostSide), Math.min(height, mostSide));
  const [shift, step] = [8 * data.BYTES_PER_ELEMENT - 8, channels < 3 ? 0 : 1];
  for (let y = 0, from = 0; y < height; y++) {
    const row = Math.floor((y * light.height) / height) * light.width;
    for (let x = 0; x < width; x++, from += channels) {
      const to = 4 * (row + Math.floor((x * light.width) / width));
      const alpha = channels % 2 ? 1 : (data[from + channels - 1] >> shift) / 255;
      for (let k = 0; k < 3; k++) light.sums[to + k] += alpha * LINEAR[data[from + k * step] >> shift];
      light.sums[to + 3] += alpha;
    }
  }
  return bitmapOf(light);
}

/** Linear. The picture repeats. */
export function texelAt({ width, height, data }: Bitmap, u: number, v: number): Rgb {
  const [x, y] = [Math.floor((u - Math.floor(u)) * width), Math.floor((v - Math.floor(v)) * height)];
  const at = 4 * (Math.min(y, height - 1) * width + Math.min(x, width - 1));
  return [LINEAR[data[at]], LINEAR[data[at + 1]], LINEAR[data[at + 2]]];
}

export const meanColour = memoByRecord(({ data }: Bitmap): Rgb => {
  const sum: Rgb = [0, 0, 0];
  for (let at = 0; at < data.length; at += 4) for (let k = 0; k < 3; k++) sum[k] += LINEAR[data[at + k]];
  return scaleRgb(sum, 4 / data.length);
});
