/** Forgets what was used longest ago, once the values together are larger than a limit. */
export class Cache<Value> {
  private readonly entries = new Map<string, Value>();
  private size = 0;

  constructor(
    private readonly limit: number,
    private readonly sizeOf: (value: Value) => number,
  ) {}

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    if (value === undefined) return undefined;
    this.entries.delete(key);
    this.entries.set(key, value);
    return value;
  }

  set(key: string, value: Value): Value {
    this.forget(key);
    this.entries.set(key, value);
    this.size += this.sizeOf(value);
    for (const oldest of this.entries.keys()) {
      if (this.size <= this.limit) break;
      this.forget(oldest);
    }
    return value;
  }

  private forget(key: string): void {
    const value = this.entries.get(key);
    if (value !== undefined) this.size -= this.sizeOf(value);
    this.entries.delete(key);
  }
}

/** A cache of typed arrays and their like. Even an empty one costs something to keep. */
export const arrayCache = <Value extends { byteLength: number }>(megabytes: number): Cache<Value> =>
  new Cache<Value>(megabytes * 2 ** 20, (array) => array.byteLength + 256);

/** A 64-bit digest of some numbers. Keys come from content, as identity does not survive a message to a worker. */
export function contentKey(...arrays: (Float32Array | Float64Array)[]): string {
  let low = 0x811c9dc5;
  let high = 0x1b873593;
  for (const array of arrays) {
    const words = new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4);
    for (let i = 0; i < words.length; i++) {
      low = Math.imul(low ^ words[i] ^ (low >>> 15), 0x85ebca6b) + 1;
      high = Math.imul((high + words[i]) ^ (high >>> 13), 0xc2b2ae35) ^ low;
    }
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}
