import { expect, test } from 'vitest';
import { judgeRoom } from '../../../src/advice/room-verdict.ts';
import { describeLight } from '../../../src/cli/calc/text.ts';
import { probeCount } from '../../../src/solver/probes.ts';
import { roomGrid } from '../../../src/solver/room-grid.ts';
import { smallPlan } from '../../support/plans.ts';

test.each([
  [46.7, /room +46 .* at 46 of 100 lx/],
  [99.9, /room +99 .* at 99 of 100 lx/],
  [147.6, /room +147 .* at 147 lx for 100 lx/],
])('a mean of %f lx is one figure, which never passes for more', (mean, row) => {
  const calculation = { rooms: [{ id: 'room', mean, min: 20, max: 200 }], meters: [], extra: [] };
  const plan = smallPlan();
  const lux = new Float32Array(probeCount(roomGrid(plan, plan.rooms[0]))).fill(mean);
  const rooms = [judgeRoom(plan, plan.rooms[0], lux)];
  expect(describeLight(plan, calculation, { areas: [], stairs: [], rooms }, []).at(-1)).toMatch(row);
});
