import { Unzlib } from 'fflate';
import { hexToRgb, type Rgb } from '../../photometry/color.ts';
import { checkPicture, pngChunks } from '../drawings/picture.ts';
import { startOf } from '../source-file.ts';

export interface Pixels {
  /** Eight or sixteen bits each. */
  data: ArrayLike<number> & { BYTES_PER_ELEMENT: number };
  channels: number;
}

/** Decoding takes about a quarter of a second a megapixel. Pictures past these keep an estimate. */
const PIXELS_EACH = 4096 ** 2;
const PIXELS_IN_ALL = 40e6;
const SAMPLES = 20_000;
const STEP_BYTES = 0x4000;

const LINEAR = Array.from({ length: 256 }, (_, value) => hexToRgb(`#${value.toString(16).padStart(2, '0')}0000`)[0]);

/** The PNG with its pixels only, once they are known to unpack to no more than its size allows. */
export function bareOf(png: Uint8Array, maxBytes: number): Uint8Array {
  const chunks = pngChunks(png).filter(({ type }) => ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'].includes(type));
  let unpacked = 0;
  const counter = new Unzlib((part) => {
    if ((unpacked += part.length) > maxBytes) throw new RangeError('it unpacks to more than its size');
  });
  const bare = new Uint8Array(png);
  let length = 8;
  for (const { type, bytes } of chunks) {
    const data = bytes.subarray(8, type === 'IDAT' ? -4 : 8);
    for (let at = 0; at < data.length; at += STEP_BYTES) counter.push(data.subarray(at, at + STEP_BYTES));
    bare.set(bytes, length);
    length += bytes.length;
  }
  return bare.subarray(0, length);
}

async function decode(bytes: Uint8Array, pixels: number): Promise<Pixels | undefined> {
  if (startOf(bytes, 4) !== '\x89PNG') {
    const { default: jpeg } = await import('jpeg-js');
    return { data: jpeg.decode(bytes, { useTArray: true, formatAsRGBA: false }).data, channels: 3 };
  }
  const { decode: decodePng, convertIndexedToRgb } = await import('fast-png');
  const png = decodePng(bareOf(bytes, 10 * pixels + 1024));
  if (png.palette) return { data: convertIndexedToRgb(png), channels: png.palette[0].length };
  return png.depth < 8 ? undefined : png;
}

function meanOf({ data, channels }: Pixels): Rgb {
  const count = Math.floor(data.length / channels);
  const samples = Math.min(count, SAMPLES);
  const mean: Rgb = [0, 0, 0];
  for (let i = 0; i < samples; i++) {
    // Steps of the golden ratio fall in with no pattern of tiles or stripes.
    const at = channels * (samples === count ? i : Math.floor(((i * 0.6180339887) % 1) * count));
    for (let k = 0; k < 3; k++)
      mean[k] += LINEAR[data[at + (channels < 3 ? 0 : k)] >> (8 * data.BYTES_PER_ELEMENT - 8)] / samples;
  }
  return mean;
}

/** Gives the mean colours of one model's textures. Both decoders are plain script, so every machine gets the same. */
export class TextureColours {
  private pixelsLeft = PIXELS_IN_ALL;
  private readonly known = new Map<string | number, Rgb | undefined>();

  /** Undefined for a picture that is missing, damaged, too large, or neither PNG nor JPEG: none of which stops an import. */
  async meanOf(key: string | number, read: () => Promise<Uint8Array | undefined>): Promise<Rgb | undefined> {
    if (!this.known.has(key)) this.known.set(key, await this.measure(read).catch(() => undefined));
    return this.known.get(key);
  }

  private async measure(read: () => Promise<Uint8Array | undefined>): Promise<Rgb | undefined> {
    const bytes = await read();
    if (!bytes) return undefined;
    const [width, height] = checkPicture({ name: 'texture', bytes });
    if (width * height > Math.min(PIXELS_EACH, this.pixelsLeft)) return undefined;
    this.pixelsLeft -= width * height;
    const pixels = await decode(bytes, width * height);
    return pixels && meanOf(pixels);
  }
}
