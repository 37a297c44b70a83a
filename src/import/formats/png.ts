import { Unzlib } from 'fflate';
import { pngChunks } from '../drawings/picture.ts';

export interface Pixels {
  /** Eight or sixteen bits each. */
  data: ArrayLike<number> & { BYTES_PER_ELEMENT: number };
  channels: number;
}

const STEP_BYTES = 0x4000;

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
