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
