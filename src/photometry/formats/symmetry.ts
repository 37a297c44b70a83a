import { clamp, degrees, radians } from '../../plan/vector.ts';
import { angleSteps, distributionOf, interpolate, sampleDistribution } from '../distribution.ts';
import type { AngleTable, Distribution } from '../distribution.ts';

/** Gives the planes that a stored plane stands for, besides itself. */
export type Symmetry = (cDeg: number) => number[];

export const NO_SYMMETRY: Symmetry = () => [];
export const ABOUT_C0_C180: Symmetry = (c) => [-c];
export const ABOUT_C90_C270: Symmetry = (c) => [180 - c];
export const ABOUT_BOTH: Symmetry = (c) => [-c, 180 - c, 180 + c];

const wrapDeg = (angle: number): number => Math.round((((angle % 360) + 360) % 360) * 1e4) / 1e4;

/** A repeated angle marks a step in the curve. Moving the repeat on by a hair keeps the step and a strict order. */
function withoutRepeats(angles: ArrayLike<number>): number[] {
  const spread = Array.from(angles);
  for (let i = 1; i < spread.length; i++) spread[i] = Math.max(spread[i], spread[i - 1] + 1e-4);
  const last = spread.length - 1;
  spread[last] = angles[last];
  for (let i = last - 1; i >= 0; i--) spread[i] = Math.min(spread[i], spread[i + 1] - 1e-4);
  return spread;
}

/** Type C planes, in any order, mirrored and closed into the full circle. */
export function fromTypeC(table: AngleTable, symmetry: Symmetry): Distribution {
  const count = table.angles.length;
  const stored = Array.from(table.planes);
  const values = Float32Array.from(table.candela);
  const rows = new Map<number, Float32Array>();
  const add = (cDeg: number, plane: number): void => {
    if (!rows.has(wrapDeg(cDeg))) rows.set(wrapDeg(cDeg), values.subarray(plane * count, (plane + 1) * count));
  };
  stored.forEach(add);
  stored.forEach((cDeg, plane) => symmetry(cDeg).forEach((mirrored) => add(mirrored, plane)));

  const circle = [...rows].sort(([a], [b]) => a - b);
  const [firstDeg, first] = circle[0];
  const [lastDeg, last] = circle[circle.length - 1];
  if (firstDeg > 0) {
    const t = (360 - lastDeg) / (360 - lastDeg + firstDeg);
    circle.unshift([0, last.map((value, i) => value + (first[i] - value) * t)]);
  }
  circle.push([360, circle[0][1]]);
  const candela = new Float32Array(circle.length * count);
  circle.forEach(([, row], plane) => candela.set(row, plane * count));
  return distributionOf({
    planes: circle.map(([cDeg]) => cDeg),
    angles: withoutRepeats(table.angles),
    candela,
  });
}

/** Types A and B store only one side when their horizontal angles start at 0. */
function withBothSides({ planes, angles, candela }: AngleTable): AngleTable {
  const stored = Array.from(planes, (planeDeg, plane) => ({ planeDeg, plane }));
  const mirrored =
    planes[0] === 0 ? stored.slice(1).map(({ planeDeg, plane }) => ({ planeDeg: -planeDeg, plane })) : [];
  const all = [...mirrored.reverse(), ...stored];
  return {
    planes: withoutRepeats(all.map(({ planeDeg }) => planeDeg)),
    angles: withoutRepeats(angles),
    candela: all.flatMap(({ plane }) => Array.from(angles, (_, i) => candela[plane * angles.length + i])),
  };
}

/** Type A turns about the same axis as type C: gamma = V + 90 and C = -H. Beyond its planes it is dark. */
export function fromTypeA(stored: AngleTable): Distribution {
  const table = withBothSides(stored);
  const planes = Array.from(table.planes);
  const candela = Array.from(table.candela);
  const [first, last] = [planes[0], planes[planes.length - 1]];
  if (planes.length > 1 && last - first < 359) {
    const dark = Array.from(table.angles, () => 0);
    planes.push(last + 0.001, first - 0.001);
    candela.push(...dark, ...dark);
  }
  const angles = Array.from(table.angles, (verticalDeg) => verticalDeg + 90);
  return fromTypeC({ planes: planes.map((horizontalDeg) => -horizontalDeg), angles, candela }, NO_SYMMETRY);
}

const finestStep = (angles: ArrayLike<number>): number =>
  Array.from(angles).reduce((least, angle, i) => (i > 0 ? Math.min(least, angle - angles[i - 1]) : least), 180);

/**
 * Type B, resampled. Its beam axis (H 0, V 0) becomes gamma 0. V tilts a plane towards C0, which is up
 * once the fixture is tilted; H lies within that plane, towards C270.
 */
export function fromTypeB(stored: AngleTable): Distribution {
  const table = withBothSides(stored);
  const isFine = Math.min(finestStep(table.planes), finestStep(table.angles)) < 2.5;
  const gammas = [...angleSteps(0, 20, isFine ? 0.125 : 0.5), ...angleSteps(20.5, 90, 0.5)];
  // Rounding must not push a direction on the table's edge off it.
  const rounded = (angleRad: number): number => Math.round(degrees(angleRad) * 1e6) / 1e6;
  return sampleDistribution(angleSteps(0, 360, 2), gammas, (cDeg, gammaDeg) => {
    const off = Math.sin(radians(gammaDeg));
    const horizontal = Math.asin(clamp(-off * Math.sin(radians(cDeg)), -1, 1));
    const vertical = Math.atan2(off * Math.cos(radians(cDeg)), Math.cos(radians(gammaDeg)));
    return interpolate(table, rounded(horizontal), rounded(vertical));
  });
}
