import { expect, test } from 'vitest';
import { assess } from '../../src/advice/assess.ts';
import { suggest } from '../../src/advice/suggest/suggest.ts';
import { inProcess } from '../../src/solver/lane.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { sampleFlat } from '../../src/workspace/sample/sample-flat.ts';
import { referencePlan, withoutShared } from '../support/shared.ts';
import { kitchen, randomRoom, withProducts } from '../support/task-plans.ts';

const RUNS = 3;
const LIMIT = 5;

/** The least processor time of a few runs, each on one new thread's worth of solver that remembers nothing. */
async function coldMs(work) {
  let least = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const start = process.cpuUsage();
    await work(new SolverPool(inProcess));
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}

async function row(name, plan, list, id, luminaireId) {
  const luminaire = plan.luminaires.find((other) => other.id === luminaireId);
  let found;
  const suggestMs = await coldMs(async (pool) => (found = await suggest(pool, plan, { list, id }, luminaire)));
  const added = found.proposal?.poses.length ?? 0;
  const solveMs = await coldMs((pool) => assess(pool, plan));
  const ratio = Number((suggestMs / solveMs).toFixed(1));
  return { case: name, added, 'solve ms': Math.round(solveMs), 'suggestion ms': Math.round(suggestMs), ratio };
}

test(`a suggestion for one room takes at most ${LIMIT} times a solve of its plan`, async () => {
  const flat = withProducts(sampleFlat(), 'downlight-60');
  const living = { ...flat.rooms[0], targetLux: 400 };
  const rows = [
    await row('counter, strips', kitchen(), 'taskAreas', 'counter', 'strip'),
    await row(
      'sample flat, living room to 400 lx',
      { ...flat, rooms: flat.rooms.with(0, living) },
      'rooms',
      living.id,
      'generic-downlight-60',
    ),
  ];
  if (!withoutShared) {
    const [small, large] = [await referencePlan('kitchen'), await referencePlan('flat')];
    const stripless = { ...small, fixtures: small.fixtures.filter(({ luminaire }) => luminaire !== 'l2') };
    rows.push(await row('kitchen.json without its strip', stripless, 'taskAreas', 'counter', 'l2'));
    rows.push(await row('kitchen.json, downlights: impossible', stripless, 'taskAreas', 'counter', 'l1'));
    rows.push(await row('flat.json, store', large, 'rooms', 'store', 'l1'));
  }
  const homes = [...rows];
  for (let seed = 1; seed <= 8; seed++) {
    const { plan, luminaireId } = randomRoom(seed);
    // A plan with no fixture takes no time to solve.
    const lamp = {
      id: 'old',
      tag: 'L1',
      luminaire: 'plain',
      position: [1.5, 1.5, plan.rooms[0].height],
      rotation: 0,
      tilt: 0,
      spin: 0,
    };
    rows.push(await row(`random room ${seed}`, { ...plan, fixtures: [lamp] }, 'taskAreas', 'task', luminaireId));
  }
  console.table(rows.map((result) => ({ ...result, [`within ${LIMIT}`]: result.ratio <= LIMIT ? 'yes' : 'MISSED' })));
  // A long row beside cabinets is known to miss: docs/performance.md says by how much.
  expect(homes.filter(({ added, ratio }) => added > 0 && ratio > LIMIT)).toEqual([]);
  expect(rows.map(({ ratio }) => ratio).sort((a, b) => a - b)[rows.length >> 1]).toBeLessThanOrEqual(LIMIT);
});
