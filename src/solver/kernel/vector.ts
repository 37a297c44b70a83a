// A point or a direction is a v128 whose fourth lane is 0. A plane keeps its constant term there.

export function laneX(a: v128): f32 {
  return f32x4.extract_lane(a, 0);
}
export function laneY(a: v128): f32 {
  return f32x4.extract_lane(a, 1);
}
export function laneZ(a: v128): f32 {
  return f32x4.extract_lane(a, 2);
}
export function laneW(a: v128): f32 {
  return f32x4.extract_lane(a, 3);
}
export function splatX(a: v128): v128 {
  return f32x4.shuffle(a, a, 0, 0, 0, 0);
}
export function splatY(a: v128): v128 {
  return f32x4.shuffle(a, a, 1, 1, 1, 1);
}
export function splatZ(a: v128): v128 {
  return f32x4.shuffle(a, a, 2, 2, 2, 2);
}
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
export function scale(a: v128, factor: f32): v128 {
  return mul(a, f32x4.splat(factor));
}
export function along(from: v128, direction: v128, distance: f32): v128 {
  return add(from, scale(direction, distance));
}
export function dot(a: v128, b: v128): f32 {
  const product = mul(a, b);
  return laneX(product) + laneY(product) + laneZ(product);
}
export function cross(a: v128, b: v128): v128 {
  const turned = sub(mul(a, f32x4.shuffle(b, b, 1, 2, 0, 3)), mul(b, f32x4.shuffle(a, a, 1, 2, 0, 3)));
  return f32x4.shuffle(turned, turned, 1, 2, 0, 3);
}
export function length(a: v128): f32 {
  return sqrt<f32>(dot(a, a));
}
export function unit(a: v128): v128 {
  return scale(a, 1 / length(a));
}
/** A direction after a mirror with this unit normal. */
export function mirrored(direction: v128, normal: v128): v128 {
  return along(direction, normal, -2 * dot(direction, normal));
}

export function withW(a: v128, w: f32): v128 {
  return f32x4.replace_lane(a, 3, w);
}
export function loadPoint(address: usize): v128 {
  return withW(v128.load(address), 0);
}

/** Stores x, y and z in one lane of three vectors. */
export function storeLanes(address: usize, value: v128): void {
  store<f32>(address, laneX(value));
  store<f32>(address, laneY(value), 16);
  store<f32>(address, laneZ(value), 32);
}

/** The function of a point that is 0 at `through` and grows along `gradient`. */
export function planeThrough(through: v128, gradient: v128): v128 {
  return withW(gradient, -dot(through, gradient));
}
export function heightAbove(plane: v128, point: v128): f32 {
  return dot(plane, point) + laneW(plane);
}

/** Cheaper than `min` and `max`, which WebAssembly makes careful about NaN. */
export function lesser(a: f32, b: f32): f32 {
  return laneX(f32x4.pmin(f32x4.splat(a), f32x4.splat(b)));
}
export function greater(a: f32, b: f32): f32 {
  return laneX(f32x4.pmax(f32x4.splat(a), f32x4.splat(b)));
}
export function clampIndex(value: f32, count: i32): i32 {
  return min(max(<i32>value, 0), count - 1);
}
