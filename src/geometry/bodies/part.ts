import type { Rgb } from '../../photometry/color.ts';
import { add3, along3, cross3, distance3, scale3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import type { Aim } from '../light-sources.ts';
import { SHAPES, type Shape } from './shapes.ts';

/** A shape, stretched and placed in plan space. */
export interface Part {
  shape: Shape;
  origin: Vec3;
  /** Where the shape's x, y and z go. */
  axes: [Vec3, Vec3, Vec3];
  reflectance: Rgb;
  /** The luminance of its lit skins, in cd/m² for each lumen of the fixture. */
  glowPerLm: number;
}

export const WHITE: Rgb = [0.85, 0.85, 0.84];
export const BLACK: Rgb = [0.05, 0.05, 0.055];
export const BRASS: Rgb = [0.62, 0.43, 0.17];
export const ALUMINIUM: Rgb = [0.55, 0.56, 0.58];

/** A matt face of area A that emits a flux F has a luminance of F / (pi A). */
export const glowOver = (areaM2: number): number => 1 / (Math.PI * areaM2);

export const discArea = (diameterM: number): number => (Math.PI * diameterM * diameterM) / 4;

/** A shape whose light leaves along the aim's nadir. */
export function aimed(
  shape: Shape,
  origin: Vec3,
  { c0, c90, nadir }: Aim,
  [x, y, z]: Vec3,
  reflectance: Rgb,
  glowPerLm = 0,
): Part {
  return { shape, origin, axes: [scale3(c0, x), scale3(c90, y), scale3(nadir, -z)], reflectance, glowPerLm };
}

export const AT_REST: Aim = { c0: [1, 0, 0], c90: [0, 1, 0], nadir: [0, 0, -1] };

/** Half a turn about C0. */
export const upsideDown = ({ c0, c90, nadir }: Aim): Aim => ({ c0, c90: scale3(c90, -1), nadir: scale3(nadir, -1) });

/** An aim whose nadir is the given unit vector. */
export function aimAlong(nadir: Vec3): Aim {
  const c0 = unit3(cross3(nadir, Math.abs(nadir[2]) < 0.9 ? [0, 0, 1] : [0, 1, 0]));
  return { c0, c90: cross3(c0, nadir), nadir };
}

/** A cord, a stem or a rose between two points; nothing where they all but meet. */
export function rod(from: Vec3, to: Vec3, diameterM: number, reflectance: Rgb): Part[] {
  const lengthM = distance3(from, to);
  // A cord is too thin for its corners to show.
  const shape = diameterM < 0.012 ? SHAPES.box : SHAPES.can;
  return lengthM < 0.001
    ? []
    : [aimed(shape, from, aimAlong(unit3(sub3(from, to))), [diameterM, diameterM, lengthM], reflectance)];
}

export const pointOfPart = ({ origin, axes }: Part, [x, y, z]: Vec3): Vec3 =>
  along3(along3(add3(origin, scale3(axes[0], x)), axes[1], y), axes[2], z);
