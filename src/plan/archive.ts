import { Inflate, strFromU8 } from 'fflate';
import { InputError } from './input-error.ts';
import { decodeText, megabytes } from './text.ts';

// PKWARE's APPNOTE. fflate's own reader checks no checksum, and unpacks however much an entry turns out to hold.
const [DIRECTORY_END, DIRECTORY_ENTRY, ZIP64_LOCATOR] = [0x06054b50, 0x02014b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
const LONGEST_COMMENT = 0xffff;
/** Each unpacks to at most about a thousand times as much. */
const STEP_BYTES = 0x1000;

export interface ArchiveEntry {
  path: string;
  /** Throws an `InputError` if the entry is damaged, locked or larger than that. */
  read(limitBytes: number): Uint8Array;
}

export const isZip = (bytes: Uint8Array): boolean =>
  ['PK\x03\x04', 'PK\x05\x06'].includes(strFromU8(bytes.subarray(0, 4), true));

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});
const crc32 = (bytes: Uint8Array): number =>
  ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), -1) >>> 0;

/** Throws as soon as there is more than `size`. */
function inflated(packed: Uint8Array, size: number): Uint8Array {
  const whole = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((part) => {
    whole.set(part, length);
    length += part.length;
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES)
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  return whole;
}

/** The files of a zip archive. Nothing is unpacked until it is read. */
export function archiveEntries(bytes: Uint8Array, fileName: string, mostEntries: number): ArchiveEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  /** Its size, packed size and offset. Those too large for their fields follow in an extra field. */
  function measures(record: number): number[] {
    let extra = record + 46 + u16(record + 28);
    const end = extra + u16(record + 30);
    while (extra < end && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let next = extra - 4;
    return [24, 20, 42].map((field) => (u32(record + field) === IN_ZIP64 ? u64((next += 8)) : u32(record + field)));
  }

  function read(record: number, path: string, limitBytes: number): Uint8Array {
    const refusal = (cause: string): InputError => new InputError(fileName, cause, path);
    const method = u16(record + 10);
    if (u16(record + 8) & 1) throw refusal('it is locked with a password. Unpack the archive, and add the file itself');
    if (method !== STORED && method !== DEFLATED)
      throw refusal('it is packed in an unusual way. Unpack the archive, and add the file itself');
    try {
      const [size, packedSize, offset] = measures(record);
      if (size > limitBytes)
        throw refusal(`it unpacks to ${megabytes(size)}, and the limit is ${megabytes(limitBytes)}`);
      const start = offset + 30 + u16(offset + 26) + u16(offset + 28);
      const packed = bytes.subarray(start, start + packedSize);
      const content = method === STORED ? packed.subarray(0, size) : inflated(packed, size);
      if (crc32(content) === u32(record + 16)) return content;
    } catch (error) {
      if (error instanceof InputError) throw error;
    }
    throw refusal('it is damaged. Download the archive again');
  }

  const entries: ArchiveEntry[] = [];
  try {
    let end = bytes.length - 22;
    while (u32(end) !== DIRECTORY_END) if (--end < bytes.length - 22 - LONGEST_COMMENT) throw new RangeError();
    const wide = end >= 20 && u32(end - 20) === ZIP64_LOCATOR ? u64(end - 12) : undefined;
    const count = wide === undefined ? u16(end + 10) : u64(wide + 32);
    if (count > mostEntries)
      throw new InputError(
        fileName,
        `it holds ${count} files, and the limit is ${mostEntries}. Unpack it, and add those that you need`,
      );
    for (let i = 0, next = wide === undefined ? u32(end + 16) : u64(wide + 48); i < count; i++) {
      const record = next;
      if (u32(record) !== DIRECTORY_ENTRY) throw new RangeError();
      const path = decodeText(bytes.subarray(record + 46, record + 46 + u16(record + 28))).replaceAll('\\', '/');
      // macOS adds a twin of each file, which holds only its attributes.
      if (!/\/$|(^|\/)\._/.test(path)) entries.push({ path, read: (limitBytes) => read(record, path, limitBytes) });
      next += 46 + u16(record + 28) + u16(record + 30) + u16(record + 32);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      fileName,
      'the archive is cut off or damaged: its list of contents cannot be read. Download it again',
    );
  }
  return entries;
}
