import { contentKey } from './cache.ts';

/** Keeps finished work from one visit to the next, by a key of all that it depends on. It may lose anything. */
export interface Keeper {
  /** The records that it has, and whose checksums hold. Never rejects. */
  find(keys: readonly string[]): Promise<Map<string, Uint8Array>>;
  /** `record` is called only if it lacks the key. */
  keep(key: string, record: () => Uint8Array): void;
}

const padded = (bytes: number): number => 4 * Math.ceil(bytes / 4);

function wordsOf(text: string): Float32Array {
  const codes = new Uint16Array(2 * Math.ceil(text.length / 2));
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return new Float32Array(codes.buffer);
}

/** A short key for a long description. */
export const keyFor = (description: string): string => contentKey(wordsOf(description));

/** The key is part of it, so that a record cannot pass for another. */
const checksum = (key: string, words: Uint32Array): number =>
  parseInt(contentKey(wordsOf(key), new Float32Array(words.buffer, words.byteOffset + 4, words.length - 1)), 36);

/** A checksum, the number of parts, the bytes of each, and then the parts, each starting on a whole word. */
export function packRecord(key: string, parts: readonly ArrayBufferView[]): Uint8Array {
  let at = 4 * (2 + parts.length);
  const record = new Uint8Array(parts.reduce((sum, { byteLength }) => sum + padded(byteLength), at));
  const words = new Uint32Array(record.buffer);
  words.set([parts.length, ...parts.map(({ byteLength }) => byteLength)], 1);
  for (const { buffer, byteOffset, byteLength } of parts) {
    record.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += padded(byteLength);
  }
  words[0] = checksum(key, words);
  return record;
}

function wordsIn(record: Uint8Array): Uint32Array {
  const { buffer, byteOffset } = record.byteOffset % 4 ? record.slice() : record;
  return new Uint32Array(buffer, byteOffset, record.length >> 2);
}

/** False for one that is damaged, or was made for another key. */
export const isRecordOf = (key: string, record: unknown): record is Uint8Array =>
  record instanceof Uint8Array && record.length >= 8 && wordsIn(record)[0] === checksum(key, wordsIn(record));

export function unpackRecord(record: Uint8Array): ArrayBuffer[] {
  const words = wordsIn(record);
  let at = 4 * (2 + words[1]);
  return Array.from(words.subarray(2, 2 + words[1]), (bytes) => {
    const part = record.slice(at, at + bytes);
    at += padded(bytes);
    return part.buffer;
  });
}
