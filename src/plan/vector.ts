/** Plan space: metres, x east, y north, z up. */
export type Vec2 = [number, number];
export type Vec3 = [number, number, number];
/** Anything with an x and a y, so that a position can stand in for its place on the floor. */
export type Xy = Vec2 | Vec3;

export const radians = (degrees: number): number => (degrees / 180) * Math.PI;
export const degrees = (radians: number): number => (radians * 180) / Math.PI;
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export const add2 = (a: Xy, b: Xy): Vec2 => [a[0] + b[0], a[1] + b[1]];
export const sub2 = (a: Xy, b: Xy): Vec2 => [a[0] - b[0], a[1] - b[1]];
export const scale2 = (a: Xy, factor: number): Vec2 => [a[0] * factor, a[1] * factor];
export const along2 = (from: Xy, direction: Xy, distance: number): Vec2 => [
  from[0] + direction[0] * distance,
  from[1] + direction[1] * distance,
];
export const lerp2 = (a: Xy, b: Xy, t: number): Vec2 => along2(a, sub2(b, a), t);
export const dot2 = (a: Xy, b: Xy): number => a[0] * b[0] + a[1] * b[1];
export const cross2 = (a: Xy, b: Xy): number => a[0] * b[1] - a[1] * b[0];
export const distance2 = (a: Xy, b: Xy): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const unit2 = (a: Xy): Vec2 => scale2(a, 1 / (Math.hypot(a[0], a[1]) || 1));
/** A quarter turn anticlockwise. */
export const left2 = (a: Xy): Vec2 => [-a[1], a[0]];
export const headingDeg = (direction: Xy): number => degrees(Math.atan2(direction[1], direction[0]));

export function rotate2(a: Xy, angleDeg: number): Vec2 {
  const cos = Math.cos(radians(angleDeg));
  const sin = Math.sin(radians(angleDeg));
  return [a[0] * cos - a[1] * sin, a[0] * sin + a[1] * cos];
}

export const atHeight = (point: Xy, z: number): Vec3 => [point[0], point[1], z];
export const add3 = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const sub3 = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale3 = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const along3 = (from: Vec3, direction: Vec3, distance: number): Vec3 => add3(from, scale3(direction, distance));
export const dot3 = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross3 = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const length3 = (a: Vec3): number => Math.sqrt(dot3(a, a));
export const distance3 = (a: Vec3, b: Vec3): number => length3(sub3(a, b));
export const unit3 = (a: Vec3): Vec3 => scale3(a, 1 / (length3(a) || 1));
