import type { AnyLight } from '../daylight/lights.ts';
import type { LightClass } from '../geometry/light-source.ts';
import { EFFORT, type Quality } from './quality.ts';

/** Above 1, as many lights light a home evenly, and even light needs fewer rays in all. */
const SHARE_POWER = 1.2;
/** Enough for a smooth picture of one lamp's room. More would slow a drag for no visible gain. */
const MOST_FOR_PICTURE = 2 ** 16;

/** Against the lamps': sky and sun share their number, but a patch of the sky lights the whole home where a lamp lights a room. */
const DAYLIGHT = { all: 0.5, least: 4 };

/** So that adding a light seldom changes the others' rays. */
const nearestPowerOfTwo = (count: number): number => 2 ** Math.round(Math.log2(count));

/**
 * How many rays each light is traced with, by its share of the flux of its class. Levels play no part, so that dimming
 * traces nothing. `pictureRays` are what a class needs in all, if a picture is baked from the same photons.
 */
export function photonBudget(
  lights: readonly AnyLight[],
  quality: Quality,
  pictureRays = 0,
): (light: AnyLight) => number {
  const { photonRays, leastPhotonRays } = EFFORT[quality];
  const classLm = new Map<LightClass, number>();
  for (const { lightClass, fluxLm } of lights) classLm.set(lightClass, (classLm.get(lightClass) ?? 0) + fluxLm);
  return ({ lightClass, fluxLm }) => {
    const share = fluxLm / (classLm.get(lightClass) || 1);
    const forPicture = quality === 'draft' ? 0 : Math.min(pictureRays * share, MOST_FOR_PICTURE);
    if (lightClass !== 'fixture')
      return Math.max(DAYLIGHT.least * leastPhotonRays, nearestPowerOfTwo(DAYLIGHT.all * photonRays * share));
    return Math.max(leastPhotonRays, nearestPowerOfTwo(Math.max(photonRays * share ** SHARE_POWER, forPicture)));
  };
}
