import { clamp, degrees, radians } from '../../plan/vector.ts';
import type { Lobe } from '../catalogue/shapes.ts';

// These three are fitted to five real round beams. docs/photometry.md gives the error on the others.
const CORE_EXPONENT = 3.5;
const NARROWEST_SPILL = 0.6;
const NO_SPILL_FROM_DEG = 80;

/** From here on a lamp has a matt face and no optic, and a power of the cosine describes it. */
const MATT_FROM_DEG = 110;
/** With more, a wide beam's core would have to rise towards its edge. */
export const mostSpill = (beamDeg: number): number => 0.95 / (2 - Math.cos(radians(beamDeg / 2)));

/** The tail's share of the peak. The narrower the optic, the more of the light misses it. */
export const typicalSpill = (beamDeg: number): number => NARROWEST_SPILL * Math.max(0, 1 - beamDeg / NO_SPILL_FROM_DEG);

/**
 * A reflector bulb: I / I0 = (1 - s) e^(x^p) + s cos(gamma) / (1 + x^2), where x is gamma over half the beam angle,
 * s the spill, p the core's exponent, and e whatever makes the sum a half at x = 1.
 */
export function spilledBeam(beamDeg: number, spill = typicalSpill(beamDeg)): Lobe {
  const halfDeg = beamDeg / 2;
  const edgeCos = Math.cos(radians(halfDeg));
  const coreAtEdge = (1 - spill * edgeCos) / 2 / (1 - spill);
  const matt = clamp((beamDeg - NO_SPILL_FROM_DEG) / (MATT_FROM_DEG - NO_SPILL_FROM_DEG), 0, 1);
  return ([, , cos]) => {
    if (cos < 1e-9) return 0;
    const x = degrees(Math.acos(Math.min(1, cos))) / halfDeg;
    const optic = (1 - spill) * coreAtEdge ** (x ** CORE_EXPONENT) + (spill * cos) / (1 + x * x);
    return (1 - matt) * optic + matt * cos ** (Math.log(0.5) / Math.log(edgeCos));
  };
}

/** An opal bulb whose box states a wide angle, such as 220 degrees. */
export function wideBeam(beamDeg: number): Lobe {
  const power = Math.log(0.5) / Math.log((1 + Math.cos(radians(Math.min(beamDeg, 350) / 2))) / 2);
  return ([, , cos]) => ((1 + cos) / 2) ** power;
}
