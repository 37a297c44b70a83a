import { memoByRecord } from '../plan/memo.ts';
import { angleSteps, candelaAt, downwardFraction, type Distribution } from './distribution.ts';

const STEP_DEG = 0.25;

export interface Beam {
  /** Where the beam is centred. */
  cDeg: number;
  gammaDeg: number;
  /** The full angle between the directions of half the peak, in the plane of the peak. */
  angleDeg: number;
  /** Light goes both up and down, so that no one cone describes it. */
  diffuse: boolean;
}

/** Candela around the whole circle of a C plane: negative angles lie in the opposite half. */
export function candelaInPlane(distribution: Distribution, cDeg: number, angleDeg: number): number {
  const wrapped = angleDeg - 360 * Math.round(angleDeg / 360);
  return candelaAt(distribution, wrapped < 0 ? cDeg + 180 : cDeg, Math.abs(wrapped));
}

export const beamOf = memoByRecord((distribution: Distribution): Beam => {
  const { candela, gammaDeg: gammas } = distribution;
  const peak = candela.reduce((best, value, i) => (value > candela[best] ? i : best), 0);
  const cDeg = distribution.cDeg[Math.floor(peak / gammas.length)];
  const peakDeg = gammas[peak % gammas.length];
  const reach = (direction: number): number => {
    const valueAt = (offDeg: number): number => candelaInPlane(distribution, cDeg, peakDeg + direction * offDeg);
    const half = candela[peak] / 2;
    const beyond = angleSteps(STEP_DEG, 360, STEP_DEG).find((offDeg) => valueAt(offDeg) < half);
    return beyond === undefined ? 180 : beyond - STEP_DEG / 2;
  };
  const [before, after] = [reach(-1), reach(1)];
  const middleDeg = peakDeg + (after - before) / 2;
  const centreDeg = middleDeg - 360 * Math.round(middleDeg / 360);
  const downward = downwardFraction(distribution);
  return {
    cDeg: centreDeg < 0 ? (cDeg + 180) % 360 : cDeg,
    gammaDeg: Math.abs(centreDeg),
    angleDeg: Math.min(360, before + after),
    diffuse: before + after > 180 || (downward > 0.25 && downward < 0.75),
  };
});

/** The full angle at half the peak intensity, to the nearest degree. */
export const beamAngleDeg = (distribution: Distribution): number => Math.round(beamOf(distribution).angleDeg);
