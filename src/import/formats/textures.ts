import { MOST_TEXTURES } from '../../geometry/models/pattern.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { checkPicture } from '../drawings/picture.ts';
import { unpacked } from '../pictures/decode.ts';
import { startOf } from '../source-file.ts';
import { type Bitmap, type Decoded, shrunk } from './bitmap.ts';
import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { bareOf } from './png.ts';

/** Decoding takes about a quarter of a second a megapixel. Pictures past these keep an estimate. */
const PIXELS_EACH = 4096 ** 2;
const PIXELS_IN_ALL = 40e6;
const JPEG_QUALITY = 85;

function decode(bytes: Uint8Array, pixels: number): Decoded {
  if (startOf(bytes, 4) !== '\x89PNG')
    return { ...jpeg.decode(bytes, { useTArray: true, formatAsRGBA: false }), channels: 3 };
  const png = decodePng(bareOf(bytes, 10 * pixels + 1024));
  if (png.palette) return { ...png, data: convertIndexedToRgb(png), channels: png.palette[0].length };
  if (png.depth >= 8) return png;
  const shades = Array.from({ length: 2 ** png.depth }, (_, value) => (255 * value) / (2 ** png.depth - 1));
  return { ...unpacked(png.width, png.height, png.data, png.depth, shades), channels: 1 };
}

/** Only pixels that we encoded are stored, with no colour profile or turn that a browser would read and we do not. */
export const jpegOf = memoByRecord((bitmap: Bitmap): Uint8Array => {
  // The encoder returns `Buffer.from(bytes)`, and a browser has no Buffer.
  const lacksBuffer = !('Buffer' in globalThis);
  if (lacksBuffer) Reflect.set(globalThis, 'Buffer', Uint8Array);
  try {
    return new Uint8Array(jpeg.encode(bitmap, JPEG_QUALITY).data);
  } finally {
    if (lacksBuffer) Reflect.deleteProperty(globalThis, 'Buffer');
  }
});

/** Reads one file's textures, each once. Both decoders are plain script, so every machine gets the same. */
export class TextureReader {
  private pixelsLeft = PIXELS_IN_ALL;
  private readonly known = new Map<string | number, Bitmap | undefined>();

  constructor(private readonly mostSide: number) {}

  /** Undefined for a picture that is missing, damaged, too large, or neither PNG nor JPEG: none of which stops an import. */
  read(key: string | number, bytesOf: () => Uint8Array | undefined): Bitmap | undefined {
    if (this.known.has(key)) return this.known.get(key);
    this.known.set(key, undefined);
    try {
      const bytes = this.known.size <= MOST_TEXTURES ? bytesOf() : undefined;
      if (!bytes) return undefined;
      const [width, height] = checkPicture({ name: 'texture', bytes });
      const pixels = width * height;
      if (!pixels || pixels > Math.min(PIXELS_EACH, this.pixelsLeft)) return undefined;
      this.pixelsLeft -= pixels;
      this.known.set(key, shrunk(decode(bytes, pixels), this.mostSide));
    } catch {
      return undefined;
    }
    return this.known.get(key);
  }

  /** The same, for bytes that must be waited for. */
  async fetch(key: string | number, bytesOf: () => Promise<Uint8Array | undefined>): Promise<Bitmap | undefined> {
    const isWanted = !this.known.has(key) && this.known.size < MOST_TEXTURES;
    const bytes = isWanted ? await bytesOf().catch(() => undefined) : undefined;
    return this.read(key, () => bytes);
  }
}
