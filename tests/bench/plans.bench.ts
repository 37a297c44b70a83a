import { expect, test } from 'vitest';
import { buildGeometry } from '../../src/geometry/build.ts';
import { PLAN_LIMITS } from '../../src/plan/limits.ts';
import { parsePlan, serializePlan } from '../../src/plan/parse.ts';
import { MAX_GROWTH, measureCost, reportGrowth } from '../support/growth.ts';
import { rectangle, smallPlan, walledRoom } from '../support/plans.ts';

/** Walled rooms in a grid, each with ten fixtures. `shift` makes it new to every cache. */
function planBytes(count, shift) {
  const corners = Array.from({ length: count }, (_, i) => [5 * (i % 40) + shift, 4 * Math.floor(i / 40)]);
  const homes = corners.map(([x, y], i) => walledRoom(rectangle(4, 3, x, y), { id: `r${i}` }));
  const fixtures = corners.flatMap(([x, y], i) =>
    Array.from({ length: 10 }, (_, k) => ({
      id: `f${i}-${k}`,
      luminaire: 'l1',
      circuit: 'c1',
      position: [x + 0.2 + 0.4 * k, y + 1, 2.5],
    })),
  );
  return Buffer.from(
    serializePlan(
      smallPlan({ rooms: homes.flatMap((home) => home.rooms), walls: homes.flatMap((home) => home.walls), fixtures }),
    ),
  );
}

const openingCost = (rooms) =>
  measureCost(
    (run) => {
      // The caches let go of the plan before, so that its memory is not taken off this one's.
      buildGeometry(smallPlan());
      return planBytes(rooms, run);
    },
    (bytes) => buildGeometry(parsePlan(bytes, 'plan.json')),
  );

test('ten times the plan takes about ten times the time and memory to open', async () => {
  const [large, small] = [await openingCost(1500), await openingCost(150)];
  const ratio = reportGrowth('150 rooms with 1,500 fixtures, and ten times as many', small, large);
  expect(ratio.ms).toBeLessThan(MAX_GROWTH);
  expect(ratio.MB).toBeLessThan(MAX_GROWTH);
});

test('a plan past a limit is refused sooner than a large valid one opens', async () => {
  const tooMuch = {
    nesting: '['.repeat(1e8),
    values: `[${'[],'.repeat(3e7)}0]`,
    records: JSON.stringify({
      format: 'luxwalk-plan',
      version: 1,
      walls: Array(PLAN_LIMITS.recordsPerList * 10).fill({}),
    }),
  };
  const openMs = (await openingCost(1500)).ms;
  const rows = Object.entries(tooMuch).map(([limit, text]) => {
    const bytes = Buffer.from(text);
    const start = performance.now();
    expect(() => parsePlan(bytes, 'plan.json')).toThrow(/limit/);
    return {
      limit,
      MB: Math.round(bytes.length / 2 ** 20),
      'times opening 1,500 rooms': Number(((performance.now() - start) / openMs).toFixed(2)),
    };
  });
  console.table(rows);
  for (const row of rows) expect(row['times opening 1,500 rooms']).toBeLessThan(1);
});
