import { describe, expect, test } from 'vitest';
import { assess } from '../../../src/advice/assess.ts';
import { lightAtPoint } from '../../../src/advice/contributions.ts';
import { ownShadow, personAlong } from '../../../src/advice/own-shadow.ts';
import { areaGrid } from '../../../src/advice/samples.ts';
import { roomTargetLux } from '../../../src/advice/targets.ts';
import { judgeArea, percent } from '../../../src/advice/verdict.ts';
import { add2, rotate2 } from '../../../src/plan/vector.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { box, kitchen, randomRoom } from '../../support/task-plans.ts';
import { byMeters, pool } from '../../support/suggesting.ts';

const judged = (plan, luxAt, area = plan.taskAreas[0]) =>
  judgeArea(
    plan,
    area,
    areaGrid(plan, area).samples.map(({ position }) => luxAt(...position)),
  );
const black = () => walledRoom(rectangle(4, 3), { reflectance: 0 });

describe('figures', () => {
  test('are the mean, the minimum, their ratio and the share at the target', () => {
    const verdict = judged(kitchen(), (x) => (x < 3 ? 600 : 200));
    expect(verdict).toMatchObject({ mean: 500, min: 200, uniformity: 0.4, coverage: 0.75, met: false });
    expect(verdict.summary).toBe('75 % reaches 500 lx; the right end is dark');
  });

  test('meet the target only with both the mean and the uniformity', () => {
    const halves = (low, high, area?) => judged(kitchen(), (x) => (x < 2 ? low : high), area).met;
    expect([halves(300, 700), halves(299, 701), halves(499, 499)]).toEqual([true, false, false]);
    expect(halves(200, 800, { ...kitchen().taskAreas[0], minUniformity: 0.4 })).toBe(true);
  });

  test('are 0, not NaN, in the dark', () => {
    expect(judged(kitchen(), () => 0)).toMatchObject({ uniformity: 0, met: false, summary: 'no light reaches it' });
  });

  test('never round to all or none', () => expect([0.001, 0.999, 1].map(percent)).toEqual(['1 %', '99 %', '100 %']));

  test('leave out what stands on the area, and what lies beyond the wall', () => {
    const plan = kitchen({ furniture: [box('Microwave', [0.25, 2.7, 0.9], [0.5, 0.6, 0.3])] });
    const spilling = { ...plan.taskAreas[0], outline: rectangle(4, 1, 0, 2.4) };
    expect(areaGrid(plan, spilling).samples).toHaveLength(35 * 6);
  });

  test('follow the solid angle under an isotropic lamp', async () => {
    // A square of side 2a at distance d from a point fills 4 asin(a² / (a² + d²)) sr.
    const plan = smallPlan({
      ...black(),
      luminaires: [{ id: 'l1', photometry: 'isotropic', lumens: 4000 * Math.PI }],
      fixtures: [{ id: 'f1', luminaire: 'l1', position: [2, 1.5, 1.5] }],
      taskAreas: [{ id: 't', outline: rectangle(1, 1, 1.5, 1), height: 0, targetLux: 300 }],
      verticalAreas: [{ id: 'v', from: [2.5, 3], to: [1.5, 3], bottom: 1, top: 2, targetLux: 300 }],
    });
    const expected = 1000 * 4 * Math.asin(0.25 / (0.25 + 1.5 ** 2));
    const { areas } = await assess(pool, plan);
    expect(areas.map(({ mean }) => mean / expected)).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  });

  test.each([2, 3, 5, 10])('in random room %i agree within 4 per cent with a 10 cm grid of meters', async (seed) => {
    const { plan: bare } = randomRoom(seed);
    const [area, room] = [bare.taskAreas[0], bare.rooms[0]];
    const position = [area.outline[0][0] + 0.4, area.outline[0][1] - 0.2, room.height];
    const plan = {
      ...bare,
      fixtures: [{ id: 'f', tag: 'L1', luminaire: 'plain', position, rotation: 0, tilt: 0, spin: 0 }],
    };
    const [[verdict], meters] = [(await assess(pool, plan)).areas, await byMeters(plan, area)];
    for (const key of ['mean', 'min', 'uniformity'])
      expect(Math.abs(verdict[key] / meters[key] - 1)).toBeLessThan(0.04);
  });
});

describe('the dark part', () => {
  test.each([
    ['the left end is', (x) => x < 1.2],
    ['the middle is', (x) => Math.abs(x - 2) < 0.6],
    ['both ends are', (x) => Math.abs(x - 2) > 1.4],
    ['the front is', (_, y) => y < 2.6],
    ['the back, under Wall cabinets, is', (_, y) => y > 2.7],
    ['the front right corner is', (x, y) => x > 3.3 && y < 2.6],
  ])('is named: %s dark', (words, isDark) => {
    expect(judged(kitchen(), (x, y) => (isDark(x, y) ? 100 : 600)).summary).toContain(`; ${words} dark`);
  });

  test.each([90, 180, 217])('is on the hand of someone at the counter, with the room turned by %i°', (turn) => {
    const turned = (outline) => outline.map((corner) => add2(rotate2(corner, turn), [7, 7]));
    const plan = planOf({
      ...walledRoom(turned(rectangle(4, 3))),
      taskAreas: [{ id: 't', outline: turned(rectangle(3, 0.6, 0.5, 2.4)).reverse(), height: 0.9, targetLux: 500 }],
    });
    const verdict = judged(plan, (x, y) => (rotate2([x - 7, y - 7], -turn)[0] > 2.5 ? 100 : 600));
    expect(verdict.summary).toContain('the right end is dark');
  });

  test('goes by the compass on an island, and by top and bottom on a wall', () => {
    const plan = smallPlan({
      taskAreas: [{ id: 't', outline: rectangle(0.8, 1.6, 1.5, 0.7), height: 0.9, targetLux: 500 }],
      verticalAreas: [{ id: 'v', from: [3, 3], to: [1, 3], bottom: 1, top: 2, targetLux: 500 }],
    });
    expect(judged(plan, (_, y) => (y > 1.8 ? 100 : 600)).summary).toContain('the north end is dark');
    expect(judged(plan, (x, y, z) => (z < 1.4 ? 100 : 600), plan.verticalAreas[0]).summary).toContain('the bottom is');
    expect(judged(plan, (x) => (x > 2.4 ? 100 : 600), plan.verticalAreas[0]).summary).toContain('the right side is');
  });

  test('is not named where the light is even', () => {
    expect(judged(kitchen(), () => 320).summary).toBe('none of it reaches 500 lx; it is too dim all over, at 320 lx');
  });
});

test('a room’s target comes from its own, its kind or its name', () => {
  const room = (fields) => roomTargetLux(smallPlan(), { ...smallPlan().rooms[0], ...fields });
  expect([
    room({ name: 'Guest bath' }),
    room({ name: 'Guest bath', kind: 'kitchen' }),
    room({ targetLux: 75 }),
    room({}),
  ]).toEqual([200, 150, 75, 100]);
});

describe('standing at the counter', () => {
  const lossWithLampAt = async (position) => {
    const plan = kitchen({ ...black(), furniture: [], fixtures: [{ id: 'f', luminaire: 'down', position }] });
    return (await ownShadow(pool, plan, plan.taskAreas[0], personAlong(plan, plan.taskAreas[0], 0.5))).loss;
  };
  test('takes most of the light that comes from behind', async () =>
    expect(await lossWithLampAt([2, 0.3, 2.5])).toBeGreaterThan(0.7));
  test('takes none of the light that comes from in front', async () =>
    expect(await lossWithLampAt([2, 2.8, 1.44])).toBe(0));
});

describe('the light at a point', () => {
  const floor = { position: [2, 1.5, 0], normal: [0, 0, 1] };
  const parts = {
    circuits: [
      { id: 'half', level: 0.5 },
      { id: 'off', level: 0 },
    ],
    fixtures: [
      { id: 'aside', luminaire: 'l1', circuit: 'half', position: [0.5, 1.5, 2] },
      { id: 'above', luminaire: 'l1', position: [2, 1.5, 2.5] },
      { id: 'unlit', luminaire: 'l1', circuit: 'off', position: [3, 1.5, 2.5] },
    ],
  };

  test('is shared by the inverse square and cosine laws, strongest first', async () => {
    const { fixtures, reflectedLux } = await lightAtPoint(pool, smallPlan({ ...black(), ...parts }), floor);
    const straightDown = 1000 / Math.PI / 2.5 ** 2;
    expect(fixtures.map(({ fixtureId, directLux }) => [fixtureId, directLux])).toEqual([
      ['above', expect.closeTo(straightDown, 1)],
      ['aside', expect.closeTo(0.5 * straightDown * 0.8 ** 2, 1)],
    ]);
    expect(reflectedLux).toBe(0);
  });

  test('is all reflected on the ceiling', async () => {
    const light = await lightAtPoint(pool, smallPlan(parts), { position: [1, 1, 2.5], normal: [0, 0, -1] });
    expect(light.lux).toBeGreaterThan(10);
    expect(light.reflectedLux).toBeCloseTo(light.lux, 3);
  });
});
