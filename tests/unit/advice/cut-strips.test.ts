import { expect, test } from 'vitest';
import { pathCorners } from '../../../src/geometry/light-sources.ts';
import { furnitureOutline } from '../../../src/plan/furniture-outline.ts';
import { containsPoint, distanceToSegment } from '../../../src/plan/polygon.ts';
import { distance2 } from '../../../src/plan/vector.ts';
import { expectMet, light } from '../../support/suggesting.ts';
import { askew, cornerKitchen, counterUnder, randomRoom, withProducts } from '../../support/task-plans.ts';

const STRIP = 'generic-strip-cabinet';
const whole = (lengthM, targetLux?) => counterUnder(lengthM, [[0, lengthM]], targetLux);

/** Met without waste, by pieces that each lie under one cabinet and touch no other piece. */
async function expectFitted(plan) {
  const [area] = plan.taskAreas;
  const result = await light(plan, area.id, STRIP);
  expect((await expectMet(plan, result.after)).mean).toBeLessThan(1.5 * area.targetLux);
  const cabinets = plan.furniture.filter(({ position }) => position[2] > 1).map(furnitureOutline);
  const pieces = result.added.map(pathCorners);
  for (const [i, ends] of pieces.entries()) {
    expect(result.added[i].position[2]).toBe(1.44);
    expect(ends).toHaveLength(2);
    expect(cabinets.some((outline) => ends.every((end) => containsPoint(outline, end)))).toBe(true);
    for (const other of pieces.toSpliced(i, 1))
      for (const end of ends) expect(distanceToSegment(...other, end)).toBeGreaterThan(0.012);
  }
  return { ...result, lengthsM: pieces.map((ends) => distance2(...ends)) };
}

test('one piece runs from end to end of a cabinet that no whole metre fits', async () => {
  const { lengthsM, notes } = await expectFitted(whole(1.2));
  expect(lengthsM).toEqual([expect.closeTo(1.15, 3)]);
  expect(notes).toContain('Cut to fit: 1.15 m.');
});

test.each([0.6, 1.8, 2.4, 3.6])('a counter of %s m is lit from under its cabinet alone', async (lengthM) => {
  expect((await expectFitted(whole(lengthM))).added.length).toBeLessThanOrEqual(3);
});

test('for a low target, the strip is cut short', async () => {
  // 700 lm/m from 0.55 m would give about 500 lx. 300 lx is the most that is allowed.
  const { lengthsM } = await expectFitted(whole(2.4, 200));
  expect(lengthsM.reduce((sum, lengthM) => sum + lengthM)).toBeLessThan(0.6 * 2.4);
});

test('cut strips follow the cabinets round a corner, also in a turned room', async () => {
  const corner = cornerKitchen(500, { fixtures: [{ id: 'old', luminaire: 'down', position: [2, 1.5, 2.6] }] });
  for (const degrees of [0, 90]) {
    const { added } = await expectFitted(withProducts(askew(corner, degrees), 'strip-cabinet'));
    expect(new Set(added.map(({ rotation }) => rotation))).toEqual(new Set([0, 90]));
  }
});

test('under the cabinets of seeded random rooms, cut strips are enough', async () => {
  const rooms = Array.from({ length: 45 }, (_, i) => randomRoom(i + 1)).filter((room) => room.luminaireId === 'strip');
  expect(rooms.length).toBeGreaterThan(8);
  for (const { plan } of rooms) await expectFitted(withProducts(plan, 'strip-cabinet'));
});

test('beyond the cabinets, the ceiling completes cut strips, and downlights are advised', async () => {
  const plan = counterUnder(2.4, [[0, 1.8]]);
  const { after, added, notes } = await light(plan, 'counter', STRIP);
  await expectMet(plan, after);
  expect(added.filter(({ path }) => path)).toMatchObject([{ position: { 2: 1.44 } }]);
  expect(notes.join(' ')).toContain('downlights');
});
