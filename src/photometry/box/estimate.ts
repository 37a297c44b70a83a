import type { Box } from '../../plan/records/luminaire.ts';
import { axial, intensityOf, sphere, type Shape } from '../catalogue/shapes.ts';
import { angleSteps, fluxWithin, maxCandela, sampleDistribution } from '../distribution.ts';
import { HOLDERS } from './holders.ts';
import { mostSpill, spilledBeam, wideBeam } from './spill.ts';

/** A wider "beam" is an opal bulb's, which also shines backwards. */
export const WIDEST_REFLECTOR_DEG = 130;
/** A stated peak that the estimate misses by more is reported. */
const PEAK_TOLERANCE = 0.1;
const GAMMAS = [...angleSteps(0, 19.75, 0.25), ...angleSteps(20, 180, 1)];

export interface Estimate {
  shape: Shape;
  /** What leaves the holder, of all its bulbs. */
  fluxLm: number;
  /** The share of the bulbs' light that does not. */
  loss: number;
  /** Set when the box's figures contradict each other. */
  doubt?: string;
}

interface Bulb {
  shape: Shape;
  fluxLm: number;
  peakCd: number;
}

/** The shape, as bright as the box says: a cone's lumens leave out what spills beyond the cone. */
function rated(shape: Shape, { lumens, cone }: Box): Bulb {
  const table = sampleDistribution([0, 360], GAMMAS, (c, gamma) => intensityOf(shape, c, gamma));
  const scale = lumens / fluxWithin(table, (cone ?? 360) / 2);
  return { shape, fluxLm: scale * table.fluxLm, peakCd: scale * maxCandela(table) };
}

/** More spill means a lower peak, so a stated peak settles the spill, by bisection. */
function reflectorBulb(box: Box, beamDeg: number): Bulb {
  const withSpill = (spill?: number): Bulb => rated(axial([1, spilledBeam(beamDeg, spill)]), box);
  if (!box.peakCandela) return withSpill();
  let [low, high] = [0, mostSpill(beamDeg)];
  while (high - low > 0.001) {
    const middle = (low + high) / 2;
    if (withSpill(middle).peakCd > box.peakCandela) low = middle;
    else high = middle;
  }
  return withSpill(low);
}

/** The light of a box's bulbs in their holder. The lumens always hold; a stated peak holds as far as they allow. */
export function estimateLight(box: Box): Estimate {
  const { beam, peakCandela, bulbs = 1 } = box;
  const holder = HOLDERS[box.holder];
  const isReflector = beam !== undefined && beam <= WIDEST_REFLECTOR_DEG;
  // Only a reflector's lumens are ever counted in a cone.
  const bulb = isReflector
    ? reflectorBulb(box, beam)
    : rated(axial([1, beam ? wideBeam(beam) : sphere]), { ...box, cone: undefined });
  const shaping = isReflector && holder.passesBeam ? undefined : holder.shape;
  const loss = box.loss ?? (shaping ? holder.loss : 0);
  const isPeakMissed = peakCandela && Math.abs(bulb.peakCd / peakCandela - 1) > PEAK_TOLERANCE;
  return {
    shape: shaping ?? bulb.shape,
    fluxLm: bulbs * bulb.fluxLm * (1 - loss),
    loss,
    doubt: isPeakMissed
      ? `These lumens and this beam do not go with a peak of ${peakCandela} cd, so ${Math.round(bulb.peakCd)} cd is used. Check all three.`
      : undefined,
  };
}
