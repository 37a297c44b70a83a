import { expect, test } from 'vitest';
import { pathCorners } from '../../../src/geometry/light-sources.ts';
import { expectMet, light } from '../../support/suggesting.ts';
import { askew, cornerKitchen, counterUnder } from '../../support/task-plans.ts';

const STRIP = 'generic-strip-cabinet';
const stripsOf = (added) => added.filter(({ path }) => path);

test('one piece runs from end to end of a cabinet that no whole metre fits', async () => {
  const plan = counterUnder(1.2, [[0, 1.2]]);
  const { after, added, notes } = await light(plan, 'counter', STRIP);
  await expectMet(plan, after);
  // The cabinet is from 0.2 to 1.4 m, and each end cap takes 2 cm.
  expect(
    added.map((strip) =>
      pathCorners(strip)
        .map(([x]) => x.toFixed(2))
        .sort(),
    ),
  ).toEqual([['0.22', '1.38']]);
  expect(notes).toContain('Cut to fit: 1.16 m.');
});

test.each([0.6, 2.4])(
  'left to choose, a counter of %s m gets one strip, and at most a downlight at each end',
  async (lengthM) => {
    const plan = counterUnder(lengthM, [[0, lengthM]]);
    const { after, added } = await light(plan, 'counter');
    await expectMet(plan, after);
    expect(stripsOf(added).map(({ path }) => path[1][0] - path[0][0])).toEqual([expect.closeTo(lengthM - 0.04)]);
    expect(added.length).toBeLessThanOrEqual(3);
  },
);

test('round a corner each run gets its own strip, also in a turned room', async () => {
  const plan = askew(cornerKitchen(500, { fixtures: [] }), 90);
  const { after, added } = await light(plan, 'l');
  await expectMet(plan, after);
  expect(
    stripsOf(added)
      .map(({ rotation }) => Math.abs(rotation) % 180)
      .sort(),
  ).toEqual([0, 90]);
});

test('beyond the cabinets no strip goes on the ceiling: downlights are advised, or if it may choose added', async () => {
  const plan = counterUnder(2.4, [[0, 1.5]]);
  const alone = await light(plan, 'counter', STRIP, { mayFallShort: true });
  expect([alone.outcome, ...new Set(alone.added.map(({ position }) => position[2]))]).toEqual(['falls-short', 1.44]);
  expect(alone.notes.join(' ')).toContain('Downlights over the counter’s edge');

  const { after, added } = await light(plan, 'counter');
  await expectMet(plan, after);
  expect(stripsOf(added)).toMatchObject([{ position: { 2: 1.44 } }]);
  expect(added.some(({ path, position: [x] }) => !path && x > 1.7)).toBe(true);
});
