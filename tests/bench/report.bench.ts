import { expect, test } from 'vitest';
import { exportPlan } from '../../src/report/export.ts';
import { inProcess } from '../../src/solver/lane.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { blockPlan } from '../unit/report/plans.ts';

const LIMIT = 12;
const RUNS = 2;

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

/** Processor time, which other programs disturb less than the clock. A new plan and pool each time leave nothing cached. */
async function cpuMs(makePlan, format, options) {
  const plan = makePlan();
  const start = process.cpuUsage();
  await exportPlan(plan, format, { ...options, pool: () => new SolverPool(inProcess) });
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

test(`ten times the fixtures take at most ${LIMIT} times as long to report`, async () => {
  const [base, ...larger] = Object.keys(CASES);
  const table = {};
  const ratios = [];
  for (const [job, [format, options]] of Object.entries(JOBS)) {
    const best = {};
    for (let run = 0; run < RUNS; run++)
      for (const [name, makePlan] of Object.entries(CASES))
        best[name] = Math.min(best[name] ?? Infinity, await cpuMs(makePlan, format, options));
    table[job] = { [base]: `${best[base].toFixed(0)} ms` };
    for (const name of larger) {
      ratios.push(best[name] / best[base]);
      table[job][name] = `${ratios.at(-1).toFixed(1)} x`;
    }
  }
  console.table(table);
  expect(Math.max(...ratios)).toBeLessThanOrEqual(LIMIT);
});
