import { InputError } from '../../plan/input-error.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { checkFileSize, cutOff, IMPORT_LIMITS } from '../limits.ts';
import { startOf, type SourceFile } from '../source-file.ts';

/** The whole chunks, each with its length, type and checksum. */
export function pngChunks(png: Uint8Array): { type: string; bytes: Uint8Array }[] {
  const view = new DataView(png.buffer, png.byteOffset, png.length);
  const chunks: { type: string; bytes: Uint8Array }[] = [];
  for (let at = 8; at + 12 <= png.length && chunks.at(-1)?.type !== 'IEND';) {
    const bytes = png.subarray(at, (at += 12 + view.getUint32(at)));
    chunks.push({ type: startOf(bytes.subarray(4), 4), bytes });
  }
  return chunks;
}

function pngSize({ name, bytes }: SourceFile, view: DataView): Vec2 {
  if (pngChunks(bytes).slice(1).at(-1)?.type !== 'IEND') throw cutOff(name, 'the end of the picture is missing');
  return [view.getUint32(16), view.getUint32(20)];
}

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const isFrameHeader = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

function jpegSize({ name, bytes }: SourceFile, view: DataView): Vec2 {
  let size: Vec2 | undefined;
  let at = 2;
  while (at + 9 <= bytes.length && bytes[at + 1] !== START_OF_SCAN) {
    if (isFrameHeader(bytes[at + 1])) size = [view.getUint16(at + 7), view.getUint16(at + 5)];
    at += bytes[at + 1] === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  for (; size && at >= 0; at = bytes.indexOf(0xff, at + 1)) if (bytes[at + 1] === END_OF_IMAGE) return size;
  throw cutOff(name, 'the end of the picture is missing');
}

/** A PNG's or JPEG's size. One that is cut off or too large is refused before memory is set aside for its pixels. */
export function checkPicture(file: SourceFile): Vec2 {
  checkFileSize(file.name, file.bytes.length, IMPORT_LIMITS.pictureBytes, 'Save it smaller.');
  const start = startOf(file.bytes, 4);
  const sizeOf = start === '\x89PNG' ? pngSize : start.startsWith('\xff\xd8') ? jpegSize : undefined;
  if (!sizeOf) throw new InputError(file.name, 'this is not a PNG or JPEG picture, despite its name. Save it as one.');
  const [width, height] = sizeOf(file, new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length));
  if (width * height <= IMPORT_LIMITS.picturePixels) return [width, height];
  const limit = `${IMPORT_LIMITS.picturePixels / 1e6} megapixels`;
  throw new InputError(file.name, `it is ${width} × ${height} pixels, and the limit is ${limit}. Save it smaller.`);
}
