import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pieceAround } from '../../src/advice/furniture-space.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { luxAt, luxByCircuit } from '../../src/solver/lux.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { joinProbes, splitValues } from '../../src/solver/probes.ts';
import { roomGrid } from '../../src/solver/room-grid.ts';
import { randomHouse } from '../support/houses.ts';
import { hasRadiance, runRadiance } from '../support/radiance.ts';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { bruteForceLux } from '../unit/solver/brute-force.ts';
import { hardHome, HOME_NAMES, mirroredHome } from '../unit/solver/homes.ts';
import { errorsOf, meanOf, meterLux } from '../unit/solver/measure.ts';

/** RMS and worst meter, in per cent. */
const LIMITS = { default: [2, 8], fine: [1, 4] };
/** Where light only arrives by reflection, brute force is itself about 2 % off, and `fine` is beyond its judgement. */
const BRUTE_FORCE_LIMITS = { default: [3, 8] };
const METERS = 9;
const PATHS = 250_000;
/** A path in a white home is several times as long. */
const WHITE_PATHS = 60_000;

async function judge(homes, limits) {
  const rows = [];
  for (const { home, plan, reference } of homes) {
    for (const quality of Object.keys(limits)) {
      const { rms, worst } = errorsOf((await meterLux(plan, { quality })).lux, reference);
      rows.push({ home, quality, rms: Number((100 * rms).toFixed(2)), worst: Number((100 * worst).toFixed(1)) });
    }
  }
  console.table(rows);
  for (const { home, quality, rms, worst } of rows) {
    expect(rms, home).toBeLessThan(limits[quality][0]);
    expect(worst, home).toBeLessThan(limits[quality][1]);
  }
}

test.skipIf(withoutShared)('errors against Radiance, in per cent', async () => {
  const homes = ['kitchen', 'gallery', 'flat', 'maisonette', 'bathroom'].map(async (home) => {
    const plan = await referencePlan(home);
    const expected = JSON.parse(readFileSync(sharedPath('reference', `${home}.expected.json`), 'utf8')).meters;
    const meters = expected.map(({ id }) => plan.meters.find((meter) => meter.id === id));
    return { home, plan: { ...plan, meters }, reference: expected.map(({ lux }) => lux) };
  });
  await judge(await Promise.all(homes), LIMITS);
});

test('errors against brute force, in per cent', async () => {
  const homes = HOME_NAMES.map((home) => {
    const whole = hardHome(home, METERS);
    // Brute force sees through the backs of surfaces, so it cannot measure inside furniture.
    const meters = whole.meters.filter(({ position: [x, y, z] }) => !pieceAround(whole.furniture, [x, y, z + 0.01]));
    const plan = { ...whole, meters };
    return { home, plan, reference: bruteForceLux(plan, home.includes('white') ? WHITE_PATHS : PATHS) };
  });
  await judge(homes, BRUTE_FORCE_LIMITS);
});

test('errors against brute force in houses with storeys, slopes, stairs and open doors, in per cent', async () => {
  const houses = [1, 2, 3].map((seed) => randomHouse(seed, 8));
  await judge(
    houses.map((plan, i) => ({ home: `house ${i + 1}`, plan, reference: bruteForceLux(plan, PATHS) })),
    BRUTE_FORCE_LIMITS,
  );
});

test.runIf(hasRadiance)('errors against Radiance in such houses, in per cent', async () => {
  const settings = '-n 2 -dt 0 -dc 1 -dj 0 -ds 0 -dr 0 -aa 0 -as 0 -ab 100 -lr -100 -ad 32768 -lw 0.00001';
  const houses = [1, 2, 3, 4, 5, 6].map((seed) => randomHouse(seed, 24));
  await judge(
    houses.map((plan, i) => ({ home: `house ${i + 1}`, plan, reference: runRadiance(plan, settings).lux })),
    { default: [1.5, 6] },
  );
});

test.runIf(hasRadiance)('errors against Radiance in rooms with mirrors, in per cent', async () => {
  const settings = '-n 2 -dt 0 -dc 1 -dj 0 -ds 0 -dr 3 -dp 0 -aa 0 -as 0 -ab 100 -lr -100 -ad 8192 -lw 0.00003';
  const homes = [1, 2, 3, 4, 5, 6].map((seed) => mirroredHome(seed, 24));
  await judge(
    homes.map((plan, i) => ({ home: `mirrors ${i + 1}`, plan, reference: runRadiance(plan, settings).lux })),
    { default: [2, 6] },
  );
});

test.skipIf(withoutShared)("the page's room grids with one circuit on, against a fine solve of it alone", async () => {
  const flat = await referencePlan('flat');
  const grids = flat.rooms.map((room) => roomGrid(flat, room));
  const [probes, pool] = [joinProbes(grids), new SolverPool(inProcess)];
  const rows = [];
  for (const { id } of flat.circuits) {
    const plan = { ...flat, circuits: flat.circuits.map((other) => ({ ...other, level: Number(other.id === id) })) };
    const alone = { ...plan, fixtures: plan.fixtures.filter(({ circuit }) => circuit === id) };
    const { lux } = await luxByCircuit(pool, plan, probes);
    const { lux: reference } = await luxAt(pool, alone, probes, { quality: 'fine' });
    const [means, referenceMeans] = [lux, reference].map((values) => splitValues(values, grids).map(meanOf));
    const isLit = (_, i) => reference[i] > 0;
    const points = errorsOf(lux.filter(isLit), reference.filter(isLit));
    rows.push({
      circuit: id,
      'points, RMS %': Number((100 * points.rms).toFixed(1)),
      'worst %': Math.round(100 * points.worst),
      'worst lx': Number(Math.max(...lux.map((value, i) => Math.abs(value - reference[i]))).toFixed(1)),
      'worst mean %': Number((100 * errorsOf(means, referenceMeans).worst).toFixed(1)),
      'worst mean lx': Number(Math.max(...means.map((mean, i) => Math.abs(mean - referenceMeans[i]))).toFixed(2)),
    });
  }
  console.table(rows);
  // The grids are as accurate in lux as with every circuit on, which is less so in per cent of what is left.
  const allowedLux = (meanOf((await luxByCircuit(pool, flat, probes)).lux) * LIMITS.default[1]) / 100;
  for (const row of rows) expect(row['worst lx'], row.circuit).toBeLessThan(allowedLux);
});
