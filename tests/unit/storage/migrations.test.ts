import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { migratePlan, MIGRATIONS, type Migration } from '../../../src/plan/migrations.ts';
import { parsePlan } from '../../../src/plan/parse.ts';
import { LIST_NAMES, PLAN_VERSION } from '../../../src/plan/schema.ts';

const fixture = (version: number, name: string) =>
  resolve(import.meta.dirname, `../../fixtures/releases/${version}/${name}`);
const versions = Array.from({ length: PLAN_VERSION }, (_, i) => i + 1);

test('every version but the newest has a migration', () => {
  expect(MIGRATIONS).toHaveLength(PLAN_VERSION - 1);
});

test.each(versions)('version %i has its fixtures, and its saved plan opens with every record', (version) => {
  for (const name of ['plan.json', 'database.json'])
    expect(existsSync(fixture(version, name)), `${name} is missing: see docs/storage.md`).toBe(true);
  const text = readFileSync(fixture(version, 'plan.json'), 'utf8');
  const [saved, opened] = [JSON.parse(text), parsePlan(text, 'plan.json')];
  expect([saved.version, opened.version]).toEqual([version, PLAN_VERSION]);
  for (const list of LIST_NAMES.filter((name) => name in saved)) expect(opened[list]).toHaveLength(saved[list].length);
  if (version === PLAN_VERSION) expect(opened).toMatchObject(saved);
});

test('migrations run in order from the version of the plan, and a newer plan is refused', () => {
  const steps: Migration[] = ['a', 'b'].map((step) => (plan) => ({
    ...plan,
    steps: `${plan.steps}${step}${plan.version}`,
  }));
  const migrated = (version: number) => migratePlan({ format: 'luxwalk-plan', version, steps: '' }, 'old.json', steps);
  expect([1, 2, 3].map(migrated)).toMatchObject(['a1b2', 'b2', ''].map((steps) => ({ version: 3, steps })));
  expect(() => migrated(4)).toThrow(/^old\.json: version: .*newer Luxwalk/);
});
