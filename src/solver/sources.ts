import type { LightSource } from '../geometry/light-source.ts';
import { maxCandela, type Distribution } from '../photometry/distribution.ts';
import { memoByRecord } from '../plan/memo.ts';
import { clamp } from '../plan/vector.ts';
import { contentKey } from './cache.ts';
import { EFFORT, type Quality } from './quality.ts';
import { putDirection, putPoint, type SceneFrame } from './scene-frame.ts';

const EMITTER_WORDS = 20;
/** Above 1, as many sources light a home evenly, and even light needs fewer rays in all. */
const SHARE_POWER = 1.2;

export const distributionKey = memoByRecord(({ cDeg, gammaDeg, candela }: Distribution) =>
  contentKey(cDeg, gammaDeg, candela),
);

/** The same for any two sources that give the same light. */
export const sourceKey = memoByRecord(({ distribution, emitters }: LightSource) => {
  const numbers = emitters.flatMap((part) => [part.position, part.c0, part.c90, part.nadir, part.sizeM, part.scale]);
  return `${distributionKey(distribution)}/${contentKey(Float64Array.from(numbers.flat()))}`;
});

/** 1 for a wide beam, and less for one whose intensity changes within a smaller angle. */
export function smoothnessOf(distribution: Distribution): number {
  const beamRadiusRad = Math.sqrt(distribution.fluxLm / (Math.PI * maxCandela(distribution))) || 1;
  return clamp(1.5 * beamRadiusRad, 0.2, 1);
}

export function packDistribution({ cDeg, gammaDeg, candela }: Distribution): Float32Array {
  const packed = new Float32Array(cDeg.length + gammaDeg.length + candela.length);
  packed.set(cDeg);
  packed.set(gammaDeg, cDeg.length);
  packed.set(candela, cDeg.length + gammaDeg.length);
  return packed;
}

/** Laid out as `Emitter` in `kernel/source.ts`. */
export function packEmitters({ emitters }: LightSource, frame: SceneFrame): Float32Array {
  const packed = new Float32Array(emitters.length * EMITTER_WORDS);
  emitters.forEach(({ position, c0, c90, nadir, sizeM, scale }, i) => {
    const at = i * EMITTER_WORDS;
    putPoint(frame, position, 0, packed, at);
    putDirection(frame, c0, 0, packed, at + 4);
    putDirection(frame, c90, 0, packed, at + 8);
    putDirection(frame, nadir, 0, packed, at + 12);
    packed[at + 16] = sizeM[0];
    packed[at + 17] = sizeM[1];
    packed[at + 18] = scale;
  });
  return packed;
}

/**
 * How many rays each of a set of sources is traced with. Levels play no part, so that dimming traces nothing,
 * and the counts are powers of two, so that adding a fixture seldom changes the others'.
 */
export function photonBudget(sources: readonly LightSource[], quality: Quality): (source: LightSource) => number {
  const { photonRays, leastPhotonRays } = EFFORT[quality];
  const totalLm = sources.reduce((sum, source) => sum + source.fluxLm, 0) || 1;
  return ({ fluxLm }) =>
    Math.max(leastPhotonRays, 2 ** Math.round(Math.log2(photonRays * (fluxLm / totalLm) ** SHARE_POWER)));
}
