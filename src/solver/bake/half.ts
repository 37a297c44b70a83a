// IEEE 754 binary16, for values that are never negative. Those too small for a normal half become zero.

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);
const SMALLEST = 2 ** -14;
const LARGEST = 65_504;

export function toHalf(value: number): number {
  if (!(value >= SMALLEST)) return 0;
  float[0] = value < LARGEST ? value : LARGEST;
  return ((bits[0] + 0x1000) >>> 13) - (112 << 10);
}

export const HALF_VALUES = Float32Array.from({ length: 0x7c00 }, (_, half) =>
  half < 0x400 ? 0 : 2 ** ((half >> 10) - 15) * (1 + (half & 0x3ff) / 0x400),
);
