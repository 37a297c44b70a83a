import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadPlan } from '../../src/cli/load-plan.ts';
import { serializePlan } from '../../src/plan/parse.ts';
import { sampleFlat } from '../../src/workspace/sample/sample-flat.ts';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { designed, designs, faultsOf } from '../support/designing.ts';
import { seededHome, terrace } from '../support/homes.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

const RUNS = 3;
const LIMITS = { overCalc: 20, tenHomes: 12 };
const LONG = { timeout: 1_800_000 };

function leastSeconds(...args) {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    expect(luxwalk(...args).status).toBe(0);
    return (performance.now() - start) / 1000;
  });
  return Number(Math.min(...times).toFixed(2));
}

function timed(plan) {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'in.json'), join(folder, 'out.json')];
  writeFileSync(input, serializePlan(plan));
  const [design, calc] = [leastSeconds('design', input, '-o', output), leastSeconds('calc', output)];
  return { design, calc, ratio: Number((design / calc).toFixed(1)) };
}

test(
  `a home is designed in at most ${LIMITS.overCalc} times its calc, and ten in ${LIMITS.tenHomes} times one`,
  LONG,
  () => {
    const rows = {
      'sample flat': timed({ ...sampleFlat(), fixtures: [], circuits: [], switches: [], scenes: [] }),
      'one home': timed(terrace(1, 1)),
      'ten homes': timed(terrace(1, 10)),
    };
    console.table(rows);
    for (const { ratio } of Object.values(rows)) expect(ratio).toBeLessThanOrEqual(LIMITS.overCalc);
    expect(rows['ten homes'].design / rows['one home'].design).toBeLessThanOrEqual(LIMITS.tenHomes);
  },
);

const rowOf = async (home, plan, design) => ({
  home,
  style: design.style,
  added: design.added.length,
  watts: Math.round(design.watts),
  faults: await faultsOf(plan, design),
});

test('in seeded furnished homes, every design meets its targets by meters and trips no check', LONG, async () => {
  const rows = [];
  for (let seed = 1; seed <= Number(process.env.LUXWALK_SEEDS ?? 12); seed++) {
    const plan = seededHome(seed);
    for (const design of await designs(plan)) rows.push(await rowOf(seed, plan, design));
  }
  console.table(rows);
  expect(rows.filter(({ faults }) => faults.length)).toEqual([]);
});

/** Their manifest says so, and the import asks for their real height. */
const OUT_OF_SCALE = ['open-top-flat.glb', 'cutaway-room.glb'];

test.skipIf(withoutShared)('so does the balanced design of every real home that has rooms', LONG, async () => {
  const rows = [];
  for (const folder of ['homes', 'buildings'])
    for (const name of readdirSync(sharedPath(folder)).filter((file) => !/manifest|elsewhere|\.mtl$/.test(file))) {
      const output = join(scratchFolder(), 'home.json');
      const scale = OUT_OF_SCALE.includes(name) ? ['--height', '2.6'] : [];
      const plan =
        luxwalk('import', sharedPath(folder, name), '-o', output, ...scale).status === 0 && (await loadPlan(output));
      // A model of a lamp has no room to stand in.
      if (plan && plan.rooms.some(({ roofless, height }) => !roofless && height >= 2))
        rows.push(await rowOf(name, plan, await designed(plan)));
    }
  console.table(rows);
  expect(rows.filter(({ faults }) => faults.length)).toEqual([]);
});
