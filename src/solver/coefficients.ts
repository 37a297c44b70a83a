import type { Exterior } from '../daylight/lights.ts';
import { addSunToPatches, GROUND_PATCH, PATCH_COUNT, putPatchLuminances, SKY_PATCHES } from '../daylight/patches.ts';
import type { Sky } from '../daylight/sky.ts';
import { memoByRecord } from '../plan/memo.ts';
import { dot3, radians } from '../plan/vector.ts';
import { probeCount, type Probes } from './probes.ts';
import { Tracer } from './tracer.ts';

// Daylight coefficients (Tregenza and Waters 1983): a probe's lux under any sky is the sum over the patches of
// luminance times coefficient. The sun's beam is traced for each sky, and only its reflected light goes by the patches.

/** A row of coefficients, padded to whole vectors. A probe has two: straight from the patches, and by reflection. */
const ROW = 4 * Math.ceil(PATCH_COUNT / 4);

/** Many skies, as a worker needs them. */
export interface SkySeries {
  /** Two rows for each: its patches' luminances without the sun, and with it. */
  luminances: Float32Array;
  suns: Pick<Sky, 'sun' | 'sunLux'>[];
}

export const seriesOf = memoByRecord((skies: readonly Sky[]): SkySeries => {
  const luminances = new Float32Array(2 * ROW * skies.length);
  skies.forEach((sky, i) => {
    const [bare, withSun] = [0, 1].map((row) => luminances.subarray((2 * i + row) * ROW, (2 * i + row + 1) * ROW));
    putPatchLuminances(sky, bare);
    withSun.set(bare);
    addSunToPatches(sky, withSun);
  });
  return { luminances, suns: skies.map(({ sun, sunLux }) => ({ sun, sunLux })) };
});

/** Few rays find each patch by way of a neighbour's wall, which is lit alike by all the patches within this angle. */
const ALIKE_RAD = radians(27);

let shares: { patch: number; share: number }[][] | undefined;

/** For each patch of sky, how its coefficient is shared among those around it. */
const sharesAround = (): NonNullable<typeof shares> =>
  (shares ??= SKY_PATCHES.map(({ direction }) => {
    const near = [...SKY_PATCHES.keys()].filter(
      (patch) => dot3(direction, SKY_PATCHES[patch].direction) > Math.cos(ALIKE_RAD),
    );
    const solidAngle = near.reduce((sum, patch) => sum + SKY_PATCHES[patch].solidAngle, 0);
    return near.map((patch) => ({ patch, share: SKY_PATCHES[patch].solidAngle / solidAngle }));
  }));

/** Each probe's lux under each sky, probe by probe. `indoors` is, for each probe, what each patch gives it by way of the rooms. */
export function luxOfSeries(
  tracer: Tracer,
  exterior: Exterior,
  probes: Probes,
  indoors: Float32Array,
  { luminances, suns }: SkySeries,
): Float32Array {
  const placed = { probes, address: tracer.place(probes) };
  const rows = tracer.sky.coefficients(exterior, placed, 'closer', ROW);
  for (let probe = 0; probe < probeCount(probes); probe++) {
    const reflected = rows.subarray((2 * probe + 1) * ROW, (2 * probe + 2) * ROW);
    const outdoors = reflected.slice();
    reflected.set(indoors.subarray(probe * PATCH_COUNT, (probe + 1) * PATCH_COUNT));
    reflected[GROUND_PATCH] += outdoors[GROUND_PATCH];
    sharesAround().forEach((around, from) => {
      if (outdoors[from]) for (const { patch, share } of around) reflected[patch] += share * outdoors[from];
    });
  }
  const lux = tracer.sky.sunlight(suns, placed);
  tracer.sky.addProducts(rows, luminances, 2 * ROW, lux);
  return lux;
}
