import { expect, test } from 'vitest';
import { exportPlan } from '../../src/report/export.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { blockPlan } from '../unit/report/plans.ts';

const LIMIT = 12;

const CASES = {
  '60 fixtures in 6 rooms': () => blockPlan(3, 2, 3, 3),
  '600 in the same rooms': () => blockPlan(3, 2, 11, 9),
  '600 in 60 rooms': () => blockPlan(10, 6, 3, 3),
};

const JOBS = {
  'PDF, with its lux': ['pdf', {}],
  'PDF, drawings only': ['pdf', { sheets: ['home', 'rooms', 'elevations', 'schedules'] }],
  CSV: ['csv', {}],
  XLSX: ['xlsx', {}],
  DXF: ['dxf', {}],
};

let made = 0;

/** Geometry is kept while a plan's rooms are equal, so each plan gets its own by a micron. */
function unseen(plan) {
  const extraM = ++made * 1e-6;
  return { ...plan, rooms: plan.rooms.map((room) => ({ ...room, height: room.height + extraM })) };
}

/** A new plan and pool each time leave nothing cached. */
async function elapsedMs(makePlan, format, options, repeats) {
  const plans = Array.from({ length: repeats }, () => unseen(makePlan()));
  const start = performance.now();
  for (const plan of plans) await exportPlan(plan, format, { ...options, pool: () => new SolverPool(inProcess) });
  return (performance.now() - start) / repeats;
}

test(`ten times the fixtures take at most ${LIMIT} times as long to report`, async () => {
  const [base, ...larger] = Object.keys(CASES);
  const table = {};
  const ratios = [];
  for (const [job, [format, options]] of Object.entries(JOBS)) {
    const best = {};
    // A spreadsheet of the small plan is done between two garbage collections, so ten are timed together.
    const isQuick = format === 'csv' || format === 'xlsx';
    for (let run = 0; run < (isQuick ? 15 : 2); run++)
      for (const [name, makePlan] of Object.entries(CASES))
        best[name] = Math.min(
          best[name] ?? Infinity,
          await elapsedMs(makePlan, format, options, isQuick && name === base ? 10 : 1),
        );
    table[job] = { [base]: `${best[base].toFixed(0)} ms` };
    for (const name of larger) {
      const ratio = best[name] / best[base];
      table[job][name] = `${ratio.toFixed(1)} x`;
      ratios.push(ratio);
    }
  }
  console.table(table);
  expect(Math.max(...ratios)).toBeLessThanOrEqual(LIMIT);
});
