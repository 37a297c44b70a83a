import { radians } from '../plan/vector.ts';

/**
 * Luminous intensity over the whole sphere, in type C angles, with every symmetry expanded.
 * Between angles it is bilinear; outside the range of `gammaDeg` it is zero.
 */
export interface Distribution {
  /** Ascending, from exactly 0 to exactly 360. */
  cDeg: Float64Array;
  /** Ascending, within 0 (down, at rest) to 180. Steps may be uneven. */
  gammaDeg: Float64Array;
  /** `candela[c * gammaDeg.length + gamma]` */
  candela: Float32Array;
  /** The integral of the table. */
  fluxLm: number;
}

/** Candela over two ascending lists of angles, as a file gives it: `candela[plane * angles.length + angle]`. */
export interface AngleTable {
  planes: ArrayLike<number>;
  angles: ArrayLike<number>;
  candela: ArrayLike<number>;
}

/** The index at which the interval that holds `value` starts. */
function intervalOf(angles: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = angles.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (angles[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Bilinear, and zero outside the table. Both lists hold at least two angles. */
export function interpolate({ planes, angles, candela }: AngleTable, planeDeg: number, angleDeg: number): number {
  const count = angles.length;
  const inside =
    planeDeg >= planes[0] &&
    planeDeg <= planes[planes.length - 1] &&
    angleDeg >= angles[0] &&
    angleDeg <= angles[count - 1];
  if (!inside) return 0;
  const plane = intervalOf(planes, planeDeg);
  const angle = intervalOf(angles, angleDeg);
  const s = (planeDeg - planes[plane]) / (planes[plane + 1] - planes[plane]);
  const t = (angleDeg - angles[angle]) / (angles[angle + 1] - angles[angle]);
  const near = plane * count + angle;
  const far = near + count;
  return (
    (1 - s) * ((1 - t) * candela[near] + t * candela[near + 1]) + s * ((1 - t) * candela[far] + t * candela[far + 1])
  );
}

/** `cDeg` may be any angle. */
export const candelaAt = (distribution: Distribution, cDeg: number, gammaDeg: number): number =>
  interpolate(
    { planes: distribution.cDeg, angles: distribution.gammaDeg, candela: distribution.candela },
    cDeg - 360 * Math.floor(cDeg / 360),
    gammaDeg,
  );

/** Lumens between gamma 0 and `untilDeg`: the exact integral of I sin(gamma) over the bilinear table. */
export function fluxWithin({ cDeg, gammaDeg, candela }: Omit<Distribution, 'fluxLm'>, untilDeg: number): number {
  const count = gammaDeg.length;
  let fluxLm = 0;
  for (let gamma = 0; gamma + 1 < count && gammaDeg[gamma] < untilDeg; gamma++) {
    const from = radians(gammaDeg[gamma]);
    const step = radians(gammaDeg[gamma + 1] - gammaDeg[gamma]);
    const to = Math.min(from + step, radians(untilDeg));
    const farWeight = (Math.sin(to) - Math.sin(from) - (to - from) * Math.cos(to)) / step;
    const nearWeight = Math.cos(from) - Math.cos(to) - farWeight;
    const inPlane = (c: number): number =>
      nearWeight * candela[c * count + gamma] + farWeight * candela[c * count + gamma + 1];
    for (let c = 0; c + 1 < cDeg.length; c++)
      fluxLm += (radians(cDeg[c + 1] - cDeg[c]) * (inPlane(c) + inPlane(c + 1))) / 2;
  }
  return fluxLm;
}

/** From planes that already run from C0 to C360. */
export function distributionOf({ planes, angles, candela }: AngleTable): Distribution {
  const table = {
    cDeg: Float64Array.from(planes),
    gammaDeg: Float64Array.from(angles),
    candela: Float32Array.from(candela),
  };
  return { ...table, fluxLm: fluxWithin(table, 180) };
}

export const angleSteps = (fromDeg: number, toDeg: number, stepDeg: number): number[] =>
  Array.from({ length: Math.round((toDeg - fromDeg) / stepDeg) + 1 }, (_, i) => fromDeg + i * stepDeg);

export const sampleDistribution = (
  planes: number[],
  angles: number[],
  candelaOf: (cDeg: number, gammaDeg: number) => number,
): Distribution =>
  distributionOf({ planes, angles, candela: planes.flatMap((c) => angles.map((gamma) => candelaOf(c, gamma))) });

export const maxCandela = ({ candela }: Distribution): number =>
  candela.reduce((most, value) => Math.max(most, value), 0);

export const downwardFraction = (distribution: Distribution): number =>
  distribution.fluxLm > 0 ? fluxWithin(distribution, 90) / distribution.fluxLm : 0;
