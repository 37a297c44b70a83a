import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { parsePlan } from '../../../src/plan/parse.ts';
import { planSchema } from '../../../src/plan/schema.ts';

it('docs/plan.schema.json is the schema that the app checks; `vitest -u` writes it', async () => {
  const schema = { title: 'Luxwalk plan', ...z.toJSONSchema(planSchema, { io: 'input' }) };
  await expect(`${JSON.stringify(schema, null, 1)}\n`).toMatchFileSnapshot('../../../docs/plan.schema.json');
});

it('the example in docs/plan-format.md opens', () => {
  const [, example] = /```json\n([^]+?)```/.exec(
    readFileSync(new URL('../../../docs/plan-format.md', import.meta.url), 'utf8'),
  );
  expect(parsePlan(example, 'example').fixtures).toMatchObject([{ id: 'f1', tag: 'L1' }]);
});

/** For each field that a schema has and an older one lacks, the path to it; a 0 stands for a list's first record. */
function newFields(schema, older, path = []) {
  if (schema.items) return older.items ? newFields(schema.items, older.items, [...path, 0]) : [];
  return Object.entries(schema.properties ?? {}).flatMap(([key, field]) =>
    key in older.properties ? newFields(field, older.properties[key], [...path, key]) : [[...path, key]],
  );
}

it('a plan of version 1 opens whole, whichever of today’s names it used for a field of its own', () => {
  const fixture = (name) =>
    JSON.parse(readFileSync(new URL(`../../fixtures/releases/1/${name}`, import.meta.url), 'utf8'));
  const paths = newFields(z.toJSONSchema(planSchema, { io: 'input' }), fixture('plan.schema.json'));
  const FINISH = { reflectance: 0.5 };
  const OPTIONAL = { finish: FINISH, trim: FINISH, finishes: [FINISH], costs: {} };
  expect(paths.length).toBeGreaterThan(80);
  const lost = paths.filter((path) => {
    const plan = fixture('plan.json');
    for (const list of ['fixtures', 'switches', 'scenes']) plan.alternatives[0][list] = structuredClone(plan[list]);
    const record = path.slice(0, -1).reduce((parent, key) => (parent[key] ??= structuredClone(OPTIONAL[key])), plan);
    record[path.at(-1)] = 'the user’s own';
    try {
      return !JSON.stringify(parsePlan(JSON.stringify(plan), 'plan.json')).includes(
        `"version1":{"${path.at(-1)}":"the user’s own"`,
      );
    } catch {
      return true;
    }
  });
  expect(lost.map((path) => path.join('.'))).toEqual([]);
});
