import { degrees, dot3, radians, type Vec3 } from '../../plan/vector.ts';

/** Relative intensity in a direction (towards C0, towards C90, down), mirrored about the C0-C180 plane. */
export type Lobe = (direction: Vec3) => number;

export interface Shape {
  lobes: [weight: number, lobe: Lobe][];
  /** The same in every C plane. */
  axial: boolean;
}

const axisAt = (gammaDeg: number): Vec3 => [Math.sin(radians(gammaDeg)), 0, Math.cos(radians(gammaDeg))];
const angleFrom = (axis: Vec3, direction: Vec3): number =>
  degrees(Math.acos(Math.min(1, Math.max(-1, dot3(axis, direction)))));

/** 1 up to `edgeDeg - softDeg`, and 0 from `edgeDeg + softDeg`: the shadow of a rim. */
function within(angleDeg: number, edgeDeg: number, softDeg: number): number {
  const t = Math.min(1, Math.max(0, (edgeDeg + softDeg - angleDeg) / (2 * softDeg)));
  return t * t * (3 - 2 * t);
}

/** A lens's beam, at half its peak `beamDeg / 2` from the axis. The cube gives the flat top of an LED optic. */
export function beam(beamDeg: number, gammaDeg = 0): Lobe {
  const axis = axisAt(gammaDeg);
  return (direction) => 2 ** -((angleFrom(axis, direction) / (beamDeg / 2)) ** 3);
}

/** A matt face, seen through an opening that hides it beyond `cutOffDeg`. */
export function face(gammaDeg: number, cutOffDeg?: number): Lobe {
  const axis = axisAt(gammaDeg);
  return (direction) =>
    Math.max(0, dot3(axis, direction)) * (cutOffDeg ? within(angleFrom(axis, direction), cutOffDeg, 7) : 1);
}

/** The side of an upright cylinder: a lampshade. */
export const drum: Lobe = ([x, y]) => Math.hypot(x, y);

/** An opal sphere, less what its cap hides. */
export const sphere: Lobe = (direction) => within(angleFrom([0, 0, 1], direction), 168, 12);

/** An opal half sphere, whose outline shrinks as it turns away. */
export function dome(gammaDeg: number): Lobe {
  const axis = axisAt(gammaDeg);
  return (direction) => (1 + dot3(axis, direction)) / 2;
}

/** Thrown towards C0 and spread sideways, so that a row of them lights a wall evenly from the top down. */
export const wash: Lobe = ([x, y, z]) => {
  if (z <= 0) return 0;
  const throwDeg = degrees(Math.atan2(x, z));
  const sideDeg = degrees(Math.asin(y));
  return 2 ** -(((throwDeg - 28) / (throwDeg < 28 ? 24 : 30)) ** 2 + (sideDeg / 36) ** 2) * Math.min(1, 4 * z);
};

export const axial = (...lobes: Shape['lobes']): Shape => ({ lobes, axial: true });
export const sided = (...lobes: Shape['lobes']): Shape => ({ lobes, axial: false });

/** A fabric drum, open at both ends. */
export const shaded = axial([1, face(0, 48)], [0.85, face(180, 42)], [0.3, drum]);

/** A beam with the faint spill that every real optic has, cut off by its trim. */
export function spot(beamDeg: number): Shape {
  const spill = Math.min(0.06, (beamDeg / 220) ** 2);
  // The core is narrowed so that the two together fall to half at the stated angle.
  const coreAtEdge = (1 + spill) / 2 - spill * Math.cos(radians(beamDeg / 2));
  return axial([1, beam(beamDeg / Math.cbrt(-Math.log2(coreAtEdge)))], [spill, face(0, 58)]);
}

export function intensityOf({ lobes }: Shape, cDeg: number, gammaDeg: number): number {
  const off = Math.sin(radians(gammaDeg));
  const direction: Vec3 = [off * Math.cos(radians(cDeg)), off * Math.sin(radians(cDeg)), Math.cos(radians(gammaDeg))];
  return lobes.reduce((sum, [weight, lobe]) => sum + weight * lobe(direction), 0);
}
