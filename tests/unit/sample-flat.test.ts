import { expect, test } from 'vitest';
import { assess } from '../../src/advice/assess.ts';
import { siteChecks } from '../../src/advice/checks/site-checks.ts';
import { findRecord, roomAt } from '../../src/plan/lookup.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { sampleFlat } from '../../src/workspace/sample/sample-flat.ts';

const plan = sampleFlat();

test('the sample flat has at least 40 fixtures of every kind, 12 of them in one room', () => {
  expect(plan.fixtures.length).toBeGreaterThanOrEqual(40);
  const rooms = plan.fixtures.map((fixture) => roomAt(plan.rooms, fixture.position)?.id);
  expect(rooms).not.toContain(undefined);
  expect(rooms.filter((id) => id === 'kitchen').length).toBeGreaterThanOrEqual(12);
  const bodies = plan.fixtures.map((fixture) => findRecord(plan, 'luminaires', fixture.luminaire)?.body);
  expect(bodies).toEqual(
    expect.arrayContaining(['recessed', 'surface', 'track', 'pendant', 'wall', 'strip', 'cove', 'floor-lamp']),
  );
});

test('each call gives the same plan, in objects of its own', () => {
  expect(sampleFlat()).toEqual(plan);
  expect(sampleFlat().furniture[0].finish).not.toBe(plan.furniture[0].finish);
});

test('it meets every target, and breaks no site check', async () => {
  const { areas, rooms } = await assess(new SolverPool(inProcess), plan, { quality: 'draft' });
  expect([...areas, ...rooms].filter(({ met }) => !met).map(({ summary }) => summary)).toEqual([]);
  expect(siteChecks(plan)).toEqual([]);
});
