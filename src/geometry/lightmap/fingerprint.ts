const scratch = new Float64Array(1);
const words = new Uint32Array(scratch.buffer);

/** 53 bits that change with any of the numbers or their order: two multiplicative hashes side by side. */
export function fingerprint(numbers: ArrayLike<number>): number {
  let low = 0x811c9dc5;
  let high = numbers.length;
  for (let i = 0; i < numbers.length; i++) {
    scratch[0] = numbers[i];
    for (let word = 0; word < 2; word++) {
      low = Math.imul(low ^ words[word], 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high ^ low, 0x85ebca6b);
      high ^= high >>> 13;
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
