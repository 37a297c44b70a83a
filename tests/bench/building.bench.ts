import { expect, test } from 'vitest';
import { edited } from '../../src/plan/editor.ts';
import { luxByCircuit } from '../../src/solver/lux.ts';
import { joinProbes } from '../../src/solver/probes.ts';
import { roomGrid } from '../../src/solver/room-grid.ts';
import { sampleFlat } from '../../src/workspace/sample/sample-flat.ts';
import { TestBake } from '../support/bake.ts';
import { planOf, rectangle } from '../support/plans.ts';

const ROUNDS = 3;

/** What the page does after an edit: the rooms' lux and the bake, from one pool. In processor time, on one thread. */
async function settle(bake, plan) {
  const start = process.cpuUsage();
  const spentMs = () => Math.round(Object.values(process.cpuUsage(start)).reduce((sum, micros) => sum + micros) / 1000);
  const raysBefore = bake.pool.done.photonRays;
  await luxByCircuit(bake.pool, plan, joinProbes(plan.rooms.map((room) => roomGrid(plan, room))));
  const luxMs = spentMs();
  await bake.bake(plan);
  return {
    ms: spentMs(),
    'of it the lux': luxMs,
    jobs: bake.jobs,
    'photon rays': bake.pool.done.photonRays - raysBefore,
  };
}

const least = (runs) => runs.toSorted((a, b) => a.ms - b.ms)[0];

test('with every door of the sample flat open, moving the bed settles in at most twice the time', async () => {
  const rows = {};
  for (const [name, open] of [
    ['shut', 0],
    ['open', 90],
  ]) {
    const plan = edited(sampleFlat(), (draft) =>
      draft.openings.forEach((opening) => opening.kind === 'door' && (opening.open = open)),
    );
    const bake = new TestBake();
    await settle(bake, plan);
    const runs = [];
    for (let round = 1; round <= ROUNDS; round++)
      runs.push(
        await settle(
          bake,
          edited(plan, (draft) => (draft.furniture.find(({ kind }) => kind === 'bed').position[0] -= 0.1 * round)),
        ),
      );
    rows[name] = least(runs);
  }
  console.table({ ...rows, ratio: { ms: Number((rows.open.ms / rows.shut.ms).toFixed(2)) } });
  expect(rows.open.ms / rows.shut.ms).toBeLessThanOrEqual(2);
});

/** The sample flat on each storey, with circuits of its own, and a stairwell's void through every floor but the lowest. */
function tower(count, shiftM) {
  const flat = edited(sampleFlat(), (draft) => draft.rooms.forEach((room) => (room.height += shiftM)));
  const storeys = Array.from({ length: count }, (_, i) => ({ id: `s${i}`, elevation: 3 * i }));
  const copies = (list, references = []) =>
    storeys.flatMap(({ id: storey }) =>
      flat[list].map((record) => ({
        ...record,
        storey,
        tag: undefined,
        ...Object.fromEntries(['id', ...references].map((key) => [key, `${record[key]}-${storey}`])),
      })),
    );
  return planOf({
    storeys,
    luminaires: flat.luminaires,
    files: flat.files,
    ...Object.fromEntries(
      ['rooms', 'walls', 'droppedCeilings', 'furniture', 'circuits'].map((list) => [list, copies(list)]),
    ),
    openings: copies('openings', ['wall']),
    fixtures: copies('fixtures', ['circuit']),
    voids: storeys.slice(1).map(({ id }) => ({ id, storey: id, outline: rectangle(1.2, 1.3, 7.8, 4) })),
  });
}

test('ten storeys cost at most 12 times one', async () => {
  // The first run warms the compiler. Each has ceilings of another height, so that no cache has seen it.
  const ones = [];
  for (let round = 0; round <= ROUNDS; round++) ones.push(await settle(new TestBake(), tower(1, 0.001 * round)));
  const [one, ten] = [least(ones), await settle(new TestBake(), tower(10, 0.01))];
  console.table({ one, ten, ratio: { ms: Number((ten.ms / one.ms).toFixed(1)) } });
  expect(ten.ms / one.ms).toBeLessThanOrEqual(12);
});
