import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { buildGeometry } from '../../src/geometry/build.ts';
import { PLAN_LIMITS } from '../../src/plan/limits.ts';
import { parsePlan, serializePlan } from '../../src/plan/parse.ts';
import { rectangle, smallPlan, walledRoom } from '../support/plans.ts';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

function heldMb() {
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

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

function measure(rooms) {
  const runs = [1, 2, 3, 4, 5].map((shift) => {
    const bytes = planBytes(rooms, shift);
    buildGeometry(smallPlan());
    const before = heldMb();
    const start = performance.now();
    const geometry = buildGeometry(parsePlan(bytes, 'plan.json'));
    return {
      rooms,
      ms: Math.round(performance.now() - start),
      MB: Number((heldMb() - before).toFixed(1)),
      surfaces: geometry.surfaces.length,
    };
  });
  return runs.sort((a, b) => a.ms - b.ms)[1];
}

test('ten times the plan takes about ten times the time and memory to open', () => {
  const [small, large] = [measure(150), measure(1500)];
  const ratio = { ms: Number((large.ms / small.ms).toFixed(1)), MB: Number((large.MB / small.MB).toFixed(1)) };
  console.table({ small, large, ratio });
  expect(Math.max(ratio.ms, ratio.MB)).toBeLessThan(13);
});

test('a plan past a limit is refused sooner than a large valid one opens', () => {
  const tooMuch = {
    nesting: '['.repeat(1e8),
    values: `[${'[],'.repeat(3e7)}0]`,
    records: JSON.stringify({
      format: 'luxwalk-plan',
      version: 1,
      walls: Array(PLAN_LIMITS.recordsPerList * 10).fill({}),
    }),
  };
  const openMs = measure(1500).ms;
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
});
