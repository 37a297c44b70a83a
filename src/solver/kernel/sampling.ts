import { add, laneX, laneY, laneZ, scale, unit } from './vector';

const CIRCLE_STEPS = 2048;
/** Pairs of cosine and sine. */
const circle = memory.data(CIRCLE_STEPS * 8, 16);
for (let step = 0; step < CIRCLE_STEPS; step++) {
  const angle = (Mathf.PI * 2 * (<f32>step + 0.5)) / <f32>CIRCLE_STEPS;
  store<f32>(circle + step * 8, Mathf.cos(angle));
  store<f32>(circle + step * 8, Mathf.sin(angle), 4);
}

/** 2^32 over the golden ratio. Fractions of one are kept as 32 bits, so that they wrap by themselves. */
export const GOLDEN: u32 = 0x9e3779b9;

export function toFraction(bits: u32): f32 {
  return <f32>(<i32>(bits >> 8)) * (1.0 / 16777216);
}

/** The unit vector in the xy plane at a fraction of a turn. */
export function onCircle(turn: u32): v128 {
  return v128.load64_zero(circle + (turn >> 21) * 8);
}

export function hash(bits: u32): u32 {
  bits = (bits ^ (bits >> 16)) * 0x7feb352d;
  bits = (bits ^ (bits >> 15)) * 0x846ca68b;
  return bits ^ (bits >> 16);
}

/** A seed that depends on a place alone. The odd scale keeps round coordinates away from the steps. */
export function seedAt(point: v128): u32 {
  const steps = f32x4.nearest(scale(point, 61.803));
  return hash(hash(hash(<i32>laneX(steps)) + <i32>laneY(steps)) + <i32>laneZ(steps));
}

/** A direction whose density is the cosine to `normal`: the normal plus a uniform point on the unit sphere. */
export function cosineDirection(normal: v128, first: u32, second: u32): v128 {
  const z: f32 = 1 - 2 * toFraction(first);
  const onSphere = f32x4.replace_lane(scale(onCircle(second), sqrt<f32>(1 - z * z)), 2, z);
  return unit(add(scale(normal, 1.0001), onSphere));
}

/** Each further random number of a path steps by its own irrational: the square root of a prime. */
const STEP_COUNT = 64;
const steps = new StaticArray<u32>(STEP_COUNT);
for (let count = 0, candidate = 2; count < STEP_COUNT; candidate++) {
  let divisor = 2;
  while (candidate % divisor) divisor++;
  if (divisor === candidate) steps[count++] = <u32>(<u64>(Math.sqrt(candidate) * 4294967296));
}

export function sample(path: u32, dimension: i32, seed: u32): u32 {
  const shift = hash(seed + dimension);
  return dimension < STEP_COUNT ? path * steps[dimension] + shift : hash(path + shift);
}

/** Steps that spread points most evenly over a square: 2^32 over the plastic number, and over its square. */
export const PLASTIC: u32 = 0xc13fa9a9;
export const PLASTIC_SQUARED: u32 = 0x91e10da5;

/** Sobol's second dimension; with `bitsReversed` it stratifies the unit square for every power of two. */
export function sobol(index: u32): u32 {
  index ^= (index & 0xaaaaaaaa) >> 1;
  index ^= (index & 0xcccccccc) >> 2;
  index ^= (index & 0xf0f0f0f0) >> 4;
  index ^= (index & 0xff00ff00) >> 8;
  return bitsReversed(index ^ (index >> 16));
}

export function bitsReversed(bits: u32): u32 {
  bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
  bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  return bswap(bits);
}
