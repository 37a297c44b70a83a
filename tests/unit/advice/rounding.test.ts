import { expect, test } from 'vitest';
import { describeLight } from '../../../src/cli/calc/text.ts';
import { smallPlan } from '../../support/plans.ts';

test.each([
  [46.7, /room +46 .* at 46 of 100 lx/],
  [99.9, /room +99 .* at 99 of 100 lx/],
  [147.6, /room +147 .* at 147 lx for 100 lx/],
])('a mean of %f lx is one figure, which never passes for more', (mean, row) => {
  const calculation = { rooms: [{ id: 'room', mean, min: 20, max: 200 }], meters: [], extra: [] };
  expect(describeLight(smallPlan(), calculation, { areas: [], stairs: [] }).at(-1)).toMatch(row);
});
