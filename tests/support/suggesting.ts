import { expect } from 'vitest';
import { siteChecks } from '../../src/advice/checks/site-checks.ts';
import { withLighting } from '../../src/advice/design/lighting.ts';
import { suggest } from '../../src/advice/suggest/suggest.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { luxAt } from '../../src/solver/lux.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { packProbes } from '../../src/solver/probes.ts';
import { meterGrid } from './task-plans.ts';

export const pool = new SolverPool(inProcess);

/** An area's figures from meters 10 cm apart on the plan's own axes, sharing no code with the verdicts. */
export async function byMeters(plan, area) {
  const lux = [...(await luxAt(pool, plan, packProbes(meterGrid(area)))).lux];
  const mean = lux.reduce((sum, value) => sum + value) / lux.length;
  const least = Math.min(...lux);
  return {
    mean,
    min: least,
    uniformity: least / mean,
    coverage: lux.filter((value) => value >= area.targetLux).length / lux.length,
  };
}

/** Asks for a suggestion, and accepts it if there is one. */
export async function light(plan, id, luminaireId?, options = {}) {
  const list = ['taskAreas', 'verticalAreas', 'rooms', 'stairs'].find((name) =>
    plan[name].some((record) => record.id === id),
  );

  const suggestion = await suggest(pool, plan, { list, id }, { luminaireId, ...options });
  const after = suggestion.proposal ? withLighting(plan, suggestion.proposal) : plan;
  return { ...suggestion, after, added: after.fixtures.slice(plan.fixtures.length) };
}

const findingIds = (plan) => siteChecks(plan).map(({ id }) => id);

export async function expectMet(before, after, area = after.taskAreas[0]) {
  const meters = await byMeters(after, area);
  expect(meters.mean).toBeGreaterThanOrEqual(area.targetLux);
  expect(meters.uniformity).toBeGreaterThanOrEqual(0.6);
  expect(findingIds(before)).toEqual(expect.arrayContaining(findingIds(after)));
  return meters;
}
