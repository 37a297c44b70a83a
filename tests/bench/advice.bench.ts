import { expect, test } from 'vitest';
import { assess } from '../../src/advice/assess.ts';
import { suggest } from '../../src/advice/suggest/suggest.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { sampleFlat } from '../../src/workspace/sample/sample-flat.ts';

import { referencePlan, withoutShared } from '../support/shared.ts';
import { byMeters, light } from '../support/suggesting.ts';
import { askew, counterUnder, kitchen, randomRoom, withProducts } from '../support/task-plans.ts';

const RUNS = 7;
const LIMIT = 5;

/**
 * The least times of each job, on one new thread's worth of solver that remembers nothing. They take turns, so that a
 * slow spell of the machine falls on both. Processor time also counts V8's compiler, which runs beside the job.
 */
async function coldTimes(...jobs) {
  const least = jobs.map(() => ({ ms: Infinity, processorMs: Infinity }));
  for (let run = 0; run < RUNS; run++) {
    for (const [i, job] of jobs.entries()) {
      const [start, used] = [performance.now(), process.cpuUsage()];
      await job(new SolverPool(inProcess));
      const { user, system } = process.cpuUsage(used);
      least[i].ms = Math.min(least[i].ms, performance.now() - start);
      least[i].processorMs = Math.min(least[i].processorMs, (user + system) / 1000);
    }
  }
  return least;
}

async function row(name, plan, list, id, luminaireId) {
  let found;
  const [suggestion, solve] = await coldTimes(
    async (pool) => (found = await suggest(pool, plan, { list, id }, { luminaireId })),
    (pool) => assess(pool, plan),
  );
  const ratioOf = (time) => Number((suggestion[time] / solve[time]).toFixed(1));
  return {
    case: name,
    added: found.proposal?.fixtures.length ?? 0,
    'solve ms': Math.round(solve.ms),
    'suggestion ms': Math.round(suggestion.ms),
    ratio: ratioOf('ms'),
    'in processor time': ratioOf('processorMs'),
  };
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
  for (const [name, lengthM, stretches] of [
    ['under all of it', 2.4, [[0, 2.4]]],
    [
      'with a window',
      3.6,
      [
        [0, 1.2],
        [2.4, 3.6],
      ],
    ],
    ['with an open end', 2.4, [[0, 1.8]]],
  ])
    rows.push(
      await row(
        `cut strip, ${name}`,
        counterUnder(lengthM, stretches),
        'taskAreas',
        'counter',
        'generic-strip-cabinet',
      ),
    );
  if (!withoutShared) {
    const [small, large] = [await referencePlan('kitchen'), await referencePlan('flat')];
    const stripless = { ...small, fixtures: small.fixtures.filter(({ luminaire }) => luminaire !== 'l2') };
    rows.push(await row('kitchen.json without its strip', stripless, 'taskAreas', 'counter', 'l2'));
    rows.push(await row('kitchen.json as it is', small, 'taskAreas', 'counter', 'l2'));
    rows.push(await row('kitchen.json, downlights: impossible', stripless, 'taskAreas', 'counter', 'l1'));
    rows.push(await row('flat.json, store', large, 'rooms', 'store', 'l1'));
  }
  for (let seed = 1; seed <= 30; seed++) {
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
  console.table(rows);
  expect(rows.filter(({ ratio }) => ratio > LIMIT)).toEqual([]);
});

test('in rooms that no 10 cm grid fits, a suggestion holds on one, or says that its edge is darker', async () => {
  const rows = [];
  for (let seed = 1; seed <= 60; seed++) {
    const room = randomRoom(seed);
    const shapes = { stretched: [0, 1 + 0.011 * ((seed % 9) + 1)], turned: [((17 * seed) % 90) + 3] };
    for (const [shape, how] of Object.entries(shapes)) {
      const { after, notes } = await light(askew(room.plan, ...how), 'task', room.luminaireId);
      const { mean, uniformity } = await byMeters(after, after.taskAreas[0]);
      const holds = mean >= after.taskAreas[0].targetLux && uniformity >= 0.6;
      rows.push({ seed, shape, holds, uniformity, warned: notes.some((note) => note.includes('at the edge')) });
    }
  }
  const missed = rows.filter(({ holds }) => !holds);
  console.log(`${rows.length - missed.length} of ${rows.length} hold. The others:`);
  console.table(missed);
  expect(missed.filter(({ warned }) => !warned)).toEqual([]);
  expect(missed.length).toBeLessThan(0.05 * rows.length);
});
