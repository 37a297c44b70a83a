import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { bruteForceLux } from '../unit/solver/brute-force.ts';
import { hardHome, HOME_NAMES, randomHome } from '../unit/solver/homes.ts';
import { errorsOf, meterLux } from '../unit/solver/measure.ts';

const METERS = 12;
const PATHS = 400_000;
/** A path in a white home is ten times as long. */
const WHITE_PATHS = 100_000;

async function rowOf(home, plan, reference) {
  const row = { home };
  for (const quality of ['default', 'fine']) {
    const { rms, worst } = errorsOf((await meterLux(plan, { quality })).lux, reference);
    row[`${quality} RMS %`] = Number((100 * rms).toFixed(2));
    row[`${quality} worst %`] = Number((100 * worst).toFixed(1));
  }
  return row;
}

function judge(rows) {
  console.table(rows);
  for (const row of rows) {
    expect(row['default RMS %'], row.home).toBeLessThan(2);
    expect(row['default worst %'], row.home).toBeLessThan(8);
    expect(row['fine RMS %'], row.home).toBeLessThan(1);
    expect(row['fine worst %'], row.home).toBeLessThan(4);
  }
}

test.skipIf(withoutShared)('errors against Radiance', async () => {
  const rows = [];
  for (const name of ['kitchen', 'gallery', 'flat']) {
    const plan = await referencePlan(name);
    const expected = JSON.parse(readFileSync(sharedPath('reference', `${name}.expected.json`), 'utf8')).meters;
    const meters = expected.map(({ id }) => plan.meters.find((meter) => meter.id === id));
    const reference = expected.map(({ lux }) => lux);
    rows.push(await rowOf(name, { ...plan, meters }, reference));
  }
  judge(rows);
});

test("errors against brute force, with that method's own noise in them", async () => {
  const homes = [
    ...HOME_NAMES.map((name) => [name, hardHome(name, METERS)]),
    ...[1, 2].map((seed) => [`seeded home ${seed}`, randomHome(seed, METERS)]),
  ];
  const rows = [];
  for (const [name, plan] of homes)
    rows.push(await rowOf(name, plan, bruteForceLux(plan, name.includes('white') ? WHITE_PATHS : PATHS)));
  judge(rows);
});
