import { InputError } from '../../plan/input-error.ts';
import { checkPicture } from '../drawings/picture.ts';
import { bareOf, type Pixels } from '../formats/png.ts';
import { type SourceFile, startOf } from '../source-file.ts';
import { emptyLike, type Grid } from './grid.ts';

/** Rec. 601 luma, of 256. */
const [RED, GREEN, BLUE] = [77, 150, 29];

/** From pixels of grey or RGB, with or without alpha, of eight or sixteen bits. What is transparent lies on white. */
export function brightnessOf(width: number, height: number, { data, channels }: Pixels): Grid {
  const grid = emptyLike({ width, height });
  const shift = 8 * data.BYTES_PER_ELEMENT - 8;
  for (let i = 0, at = 0; i < grid.data.length; i++, at += channels) {
    const grey =
      (channels < 3 ? data[at] : (RED * data[at] + GREEN * data[at + 1] + BLUE * data[at + 2]) >> 8) >> shift;
    grid.data[i] = channels % 2 ? grey : 255 - ((255 - grey) * (data[at + channels - 1] >> shift)) / 255;
  }
  return grid;
}

/** From rows of values of up to eight bits each, which index `shades`. Every row starts on a new byte. */
export function unpacked(
  width: number,
  height: number,
  data: ArrayLike<number>,
  depth: number,
  shades: ArrayLike<number>,
): Grid {
  const grid = emptyLike({ width, height });
  const rowBytes = Math.ceil((width * depth) / 8);
  for (let y = 0; y < height; y++) {
    for (let x = 0, bit = 0; x < width; x++, bit += depth)
      grid.data[y * width + x] =
        shades[(data[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)];
  }
  return grid;
}

async function fromPng(bytes: Uint8Array, pixels: number): Promise<Grid> {
  const png = (await import('fast-png')).decode(bareOf(bytes, 10 * pixels + 1024));
  const { width, height, depth, palette, data } = png;
  if (!palette && depth >= 8) return brightnessOf(width, height, png);
  const shades = palette
    ? palette.map((colour) => brightnessOf(1, 1, { data: Uint8Array.from(colour), channels: colour.length }).data[0])
    : Array.from({ length: 2 ** depth }, (_, value) => (255 * value) / (2 ** depth - 1));
  return unpacked(width, height, data, depth, shades);
}

const ORIENTATION_TAG = 0x0112;

/** A phone stores a photograph as its sensor saw it, and says in Exif how to turn it: from 1, upright, to 8. */
function orientationOf(jpeg: Uint8Array): number {
  const start = startOf(jpeg, 4096).indexOf('Exif\0\0') + 6;
  if (start < 6) return 1;
  const view = new DataView(jpeg.buffer, jpeg.byteOffset + start, jpeg.length - start);
  const isLittle = view.getUint8(0) === 0x49;
  const first = view.getUint32(4, isLittle);
  if (first + 2 > view.byteLength) return 1;
  const end = Math.min(view.byteLength - 10, first + 2 + 12 * view.getUint16(first, isLittle));
  for (let at = first + 2; at < end; at += 12)
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittle);
  return 1;
}

function upright(stored: Grid, orientation: number): Grid {
  if (!(orientation >= 2 && orientation <= 8)) return stored;
  const { width, height } = stored;
  const [swaps, flipsX, flipsY] = [
    orientation >= 5,
    [2, 3, 7, 8].includes(orientation),
    [3, 4, 6, 7].includes(orientation),
  ];
  const grid = emptyLike(swaps ? { width: height, height: width } : stored);
  for (let y = 0; y < height; y++) {
    const v = flipsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const u = flipsX ? width - 1 - x : x;
      grid.data[swaps ? u * height + v : v * width + u] = stored.data[y * width + x];
    }
  }
  return grid;
}

async function fromJpeg(bytes: Uint8Array): Promise<Grid> {
  const { default: jpeg } = await import('jpeg-js');
  const { width, height, data } = jpeg.decode(bytes, {
    useTArray: true,
    formatAsRGBA: false,
    maxMemoryUsageInMB: 1024,
  });
  return upright(brightnessOf(width, height, { data, channels: 3 }), orientationOf(bytes));
}

/** Decoding a JPEG in plain script takes about 30 bytes a pixel. */
const MOST_PIXELS = 30e6;

/** A PNG or a JPEG in grey, without a browser. */
export async function decodePicture(file: SourceFile): Promise<Grid> {
  const [width, height] = checkPicture(file);
  if (width * height > MOST_PIXELS)
    throw new InputError(
      file.name,
      `it is ${width} × ${height} pixels, and the command line reads up to ${MOST_PIXELS / 1e6} megapixels. Save it smaller.`,
    );
  return (startOf(file.bytes, 4) === '\x89PNG' ? fromPng(file.bytes, width * height) : fromJpeg(file.bytes)).catch(
    () => {
      throw new InputError(file.name, 'the picture is damaged. Save it again as PNG or JPEG.');
    },
  );
}
