import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { serializePlan } from '../../src/plan/parse.ts';
import { polygonBounds } from '../../src/plan/polygon.ts';
import { daylightAt } from '../../src/solver/lux.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { meterProbes } from '../../src/solver/probes.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { BERLIN, daylitHouse } from '../support/daylit.ts';
import { luxwalkWithin } from '../support/peak-memory.ts';
import { hasRadiance, runRadiance } from '../support/radiance.ts';
import { scratchFolder } from '../support/scratch.ts';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { errorsAgainst, errorsOf } from '../unit/solver/measure.ts';

const BY_DAY = '-n 2 -dt 0 -dc 1 -dj 0 -ds 0 -dr 0 -aa 0 -as 0';
const withRays = (count, bounces = 30) => `${BY_DAY} -ab ${bounces} -lr -${bounces} -ad ${count} -lw ${1 / count}`;
const percent = (fraction) => Number((100 * fraction).toFixed(2));
const LIMITS = { default: { rms: 0.03, worst: 0.1 }, fine: { rms: 0.015, worst: 0.05 } };

/** The median of three runs of the whole process. */
function timed(...args) {
  const runs = [1, 2, 3].map(() => {
    const start = performance.now();
    const { stdout, peakMb } = luxwalkWithin(600, ...args, '--json');
    return {
      ms: Math.round(performance.now() - start),
      MB: Math.round(peakMb),
      output: JSON.parse(stdout),
    };
  });
  return runs.sort((a, b) => a.ms - b.ms)[1];
}

function planFile(plan) {
  const path = join(scratchFolder(), 'plan.json');
  writeFileSync(path, serializePlan(plan));
  return path;
}

async function errorsAt(plan, errorsIn) {
  const rows = [];
  for (const [quality, limit] of Object.entries(LIMITS)) {
    const { rms, worst } = errorsIn(
      (await daylightAt(new SolverPool(inProcess), plan, meterProbes(plan), { quality })).lux,
    );
    rows.push({
      quality,
      'RMS %': percent(rms),
      'worst %': percent(worst),
      isWithin: rms < limit.rms && worst < limit.worst,
    });
  }
  console.table(rows);
  return rows.map(({ isWithin }) => isWithin);
}

describe.skipIf(withoutShared)('the street', () => {
  const expectedOf = (name) => JSON.parse(readFileSync(sharedPath('reference', `${name}.expected.json`), 'utf8'));

  test.each(['street-clear', 'street-overcast'])('%s is within its limits', async (name) => {
    const plan = await referencePlan(name);
    expect(
      await errorsAt(plan, (lux) =>
        errorsAgainst(
          expectedOf(name),
          plan.meters.map(({ id }, i) => ({ id, lux: lux[i] })),
        ),
      ),
    ).toEqual([true, true]);
  });

  test.skipIf(!hasRadiance)(
    'calc with meters every 25 cm is at least 20 times as fast as Radiance at the same error',
    async () => {
      const street = await referencePlan('street-clear');
      const grid = street.rooms.flatMap(({ id, outline }) => {
        const { min, max } = polygonBounds(outline);
        const along = (axis) =>
          Array.from({ length: Math.floor((max[axis] - min[axis]) / 0.25) }, (_, i) => min[axis] + 0.125 + 0.25 * i);
        return along(0).flatMap((x) =>
          along(1).map((y) => ({ id: `${id} ${x} ${y}`, position: [x, y, 0.85], normal: [0, 0, 1] })),
        );
      });
      const plan = { ...street, meters: [...street.meters, ...grid] };
      const rmsOf = (meters) => errorsAgainst(expectedOf('street-clear'), meters).rms;
      const radianceOn = (some, rays) => {
        const { lux, ms } = runRadiance(some, withRays(rays, 12));
        return { ms, rms: rmsOf(some.meters.map(({ id }, i) => ({ id, lux: lux[i] }))) };
      };
      const ours = timed('calc', planFile(plan));
      const error = rmsOf(ours.output.meters);
      // The most rays at which Radiance is still no better than we are, found on the meters that have a reference.
      let rays = 1024;
      while (rays < 2 ** 18 && radianceOn(street, 2 * rays).rms > error) rays *= 2;
      const theirs = radianceOn(plan, rays);
      console.table([
        {
          program: `Radiance, -ad ${rays}`,
          meters: plan.meters.length,
          ms: Math.round(theirs.ms),
          'RMS %': percent(theirs.rms),
        },
        {
          program: 'luxwalk calc',
          meters: plan.meters.length,
          ms: ours.ms,
          'RMS %': percent(error),
          'times as fast': Math.round(theirs.ms / ours.ms),
        },
      ]);
      expect(theirs.ms / ours.ms).toBeGreaterThan(20);
    },
    1_800_000,
  );

  test('a year at all the meters of flat.json takes at most 20 times its calc by night, in 600 MB', () => {
    const path = sharedPath('reference', 'flat.json');
    const [night, year] = [
      timed('calc', path),
      timed('daylight', path, '--weather', sharedPath('daylight', 'chicago-tmy3.epw')),
    ];
    console.table({
      night: { ms: night.ms, MB: night.MB },
      year: { ms: year.ms, MB: year.MB, ratio: Number((year.ms / night.ms).toFixed(1)) },
    });
    expect(year.output.meters.some(({ autonomy }) => autonomy > 0.5)).toBe(true);
    expect(year.ms / night.ms).toBeLessThanOrEqual(20);
    expect(year.MB).toBeLessThanOrEqual(600);
  });
});

test.skipIf(!hasRadiance).each([
  ['an overcast noon', 1, BERLIN, { sky: 'overcast', time: '2026-03-21T12:00+01:00' }],
  ['a low sun', 2, BERLIN, { sky: 'clear', time: '2026-12-21T14:30+01:00' }],
  [
    'the southern hemisphere',
    3,
    { latitude: -33.87, longitude: 151.21 },
    { sky: 'clear', time: '2026-12-21T10:00+11:00' },
  ],
  ['a hazy afternoon', 4, BERLIN, { sky: 'hazy', time: '2026-06-21T16:00+02:00' }],
])(
  'a house with rooflights, a void and a room behind a door, under %s, is within the same limits',
  async (_, seed, site, daylight) => {
    const plan = daylitHouse(seed, site, daylight);
    const { lux: reference } = runRadiance(plan, withRays(2 ** 17));
    expect(await errorsAt(plan, (lux) => errorsOf(lux, reference))).toEqual([true, true]);
  },
  900_000,
);
