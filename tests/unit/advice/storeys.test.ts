import { describe, expect, test } from 'vitest';
import { assess } from '../../../src/advice/assess.ts';
import { lightAtPoint } from '../../../src/advice/contributions.ts';
import { keepAlternative, planWithAlternative } from '../../../src/advice/edits/alternatives.ts';
import { installedFixtures } from '../../../src/advice/installed.ts';
import { planLoads } from '../../../src/advice/loads.ts';
import { ownShadow, personAlong } from '../../../src/advice/own-shadow.ts';
import { areaGrid } from '../../../src/advice/samples.ts';
import { judgeStairs } from '../../../src/advice/stairs/stairs-verdict.ts';
import { treadGrid } from '../../../src/advice/stairs/tread-grid.ts';
import { switchTag } from '../../../src/advice/switch-names.ts';
import { edited } from '../../../src/plan/editor.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { rectangle } from '../../support/plans.ts';
import { on, stairHouse, STOREY_M, STRAIGHT } from '../../support/stair-house.ts';
import { pool } from '../../support/suggesting.ts';
import { box } from '../../support/task-plans.ts';

const lamp = (id, storey, position) => ({ id, storey, luminaire: 'lamp', position });
/** On a level surface, from the 1000 lm Lambertian lamp. */
const luxFrom = ([x, y, z], [px, py, pz]) =>
  ((1000 / Math.PI) * (z - pz) ** 2) / ((x - px) ** 2 + (y - py) ** 2 + (z - pz) ** 2) ** 2;
const desk = (id, storey) => ({ id, storey, outline: rectangle(0.1, 0.1, 2.95, 2.95), height: 0.5, targetLux: 50 });

describe('on two storeys', () => {
  test('an area is lit by its own storey, and furniture on the other does not cover it', async () => {
    const plan = stairHouse({
      reflectance: 0,
      voids: [],
      stairs: [],
      fixtures: [lamp('up', 'upper', [3, 3, 2.5])],
      furniture: on('ground', [box('Chest', [3, 3, 0], [1, 1, 1])]),
      taskAreas: [desk('below', 'ground'), desk('above', 'upper')],
      verticalAreas: on('upper', [
        { id: 'face', from: [2, 3.05], to: [2, 2.95], bottom: 1.45, top: 1.55, targetLux: 50 },
      ]),
    });
    const { areas, rooms } = await assess(pool, plan);
    expect(areas[0].mean).toBe(0);
    expect(areas[1].mean / (1000 / Math.PI / 4)).toBeCloseTo(1, 2);
    // 1 m down and 1 m along: I cos 45° cos 45° / 2.
    expect(areas[2].mean / (1000 / Math.PI / 4)).toBeCloseTo(1, 2);
    expect(rooms.map(({ mean }) => mean > 0)).toEqual([false, true]);
  });

  test('fixtures and loads go to the room of their own storey, whose floor is without its void', () => {
    const plan = stairHouse({
      fixtures: [lamp('a', 'ground', [3, 3, 2.5]), lamp('b', 'upper', [3, 3, 2.5]), lamp('c', 'upper', [3, 1, 2.5])],
    });
    expect(installedFixtures(plan).map(({ room, storey }) => `${room.id} ${storey.id}`)).toEqual([
      'hall ground',
      'loft upper',
      'loft upper',
    ]);
    expect(planLoads(plan).rooms.map(({ watts, areaM2 }) => [watts, areaM2])).toEqual([
      [10, 24],
      [20, 24 - 3.5],
    ]);
  });

  test('the upper part of a double-height room is not too dim', async () => {
    const plan = stairHouse({ voids: on('upper', [{ id: 'v', outline: rectangle(4, 6) }]) });
    expect((await assess(pool, plan)).rooms.map(({ met }) => met)).toEqual([false, true]);
  });

  test('a point is lit through a void by a fixture of the storey above', async () => {
    const plan = stairHouse({
      reflectance: 0,
      stairs: [],
      fixtures: [lamp('over', 'upper', [0.5, 3, 2.5]), lamp('beside', 'upper', [3.5, 3, 2.5])],
    });
    const { fixtures } = await lightAtPoint(pool, plan, { position: [0.5, 3, 0], normal: [0, 0, 1] });
    expect(fixtures.map(({ fixtureId }) => fixtureId)).toEqual(['over']);
    expect(fixtures[0].directLux).toBeCloseTo(1000 / Math.PI / 5.3 ** 2, 2);
  });

  test('a person upstairs casts the shadow that they would downstairs', async () => {
    const lossOn = async (storey) => {
      const area = { id: 'top', storey, outline: rectangle(1, 0.6, 2, 5.4), height: 0.9, targetLux: 500 };
      const plan = stairHouse({
        reflectance: 0,
        stairs: [],
        voids: [],
        taskAreas: [area],
        fixtures: [lamp('behind', storey, [2.5, 4.5, 2.5])],
      });
      return (await ownShadow(pool, plan, plan.taskAreas[0], personAlong(plan, plan.taskAreas[0], 0.5))).loss;
    };
    const below = await lossOn('ground');
    expect(below).toBeGreaterThan(0.3);
    expect(await lossOn('upper')).toBeCloseTo(below, 2);
  });

  test('a picture on a gable is measured only under the slope', () => {
    const plan = stairHouse({
      loft: { slopes: [{ from: [0, 0], to: [4, 0], height: 1, pitch: 45 }] },
      verticalAreas: on('upper', [
        { id: 'p', from: [3.99, 0.02], to: [3.99, 1.02], bottom: 1, top: 2, targetLux: 100 },
      ]),
    });
    const { samples } = areaGrid(plan, plan.verticalAreas[0]);
    expect(samples).toHaveLength(55);
    expect(samples.every(({ position: [, y, z] }) => z - STOREY_M < 1 + y && z > STOREY_M)).toBe(true);
  });

  test('a switch has one tag, in the whole plan and on its storey', () => {
    const plan = stairHouse({
      switches: ['ground', 'upper'].map((storey) => ({ id: storey, storey, position: [0, 5, 1] })),
    });
    expect(switchTag(storeyView(plan, 'upper'), plan.switches[1])).toBe('S2');
  });

  test('an alternative leaves out the fixtures of a storey that has gone', () => {
    const kept = edited(
      stairHouse({ fixtures: [lamp('a', 'ground', [3, 3, 2.5]), lamp('b', 'upper', [3, 3, 2.5])] }),
      keepAlternative,
    );
    const lowered = { ...kept, storeys: kept.storeys.slice(1) };
    expect(planWithAlternative(lowered, kept.alternatives[0]).fixtures.map(({ id }) => id)).toEqual(['a']);
  });
});

describe('stairs', () => {
  const judged = (plan, luxAt) =>
    judgeStairs(
      plan,
      plan.stairs[0],
      treadGrid(plan, plan.stairs[0]).samples.map(({ position }) => luxAt(...position)),
    );
  const house = stairHouse();
  const stepAt = (z) => Math.round(z / 0.2);

  test('get on each tread what the inverse square law gives', async () => {
    const from = [0.45, 1.1, 5.3];
    const plan = stairHouse({
      reflectance: 0,
      stairs: [{ ...STRAIGHT, finish: { reflectance: 0 } }],
      fixtures: [lamp('f', 'upper', [0.45, 1.1, 2.5])],
    });
    const [{ treads }] = (await assess(pool, plan)).stairs;
    expect(treads).toHaveLength(14);
    treads.forEach(({ lux }, k) => {
      const across = [0.15, 0.45, 0.75].map((x) => luxFrom(from, [x, 1.125 + 0.25 * k, 0.2 * (k + 1)]));
      expect(lux / (across.reduce((sum, value) => sum + value) / 3)).toBeCloseTo(1, 2);
    });
  });

  test.each([
    [[12, 13, 14], 'the top three steps are dark'],
    [[1], 'the bottom step is dark'],
    [[5, 6, 7, 8], 'steps 5 to 8 are dark'],
    [[1, 2, 14], 'the bottom two steps and the top step are dark'],
    [[2, 5, 8], '3 of the 14 steps are dark'],
  ])('name the dark steps %j', (steps, words) => {
    const verdict = judged(house, (_x, _y, z) => (steps.includes(stepAt(z)) ? 10 : 150));
    expect(verdict.met).toBe(false);
    expect(verdict.summary.startsWith(`${words}, down to 10 lx`)).toBe(true);
    expect(verdict.treads.flatMap(({ dark }, i) => (dark ? i + 1 : []))).toEqual(steps);
  });

  test('name a dark landing, and a dark side', () => {
    const turning = stairHouse({
      stairs: [{ ...STRAIGHT, turns: [[0.45, 3.5]], to: [2.5, 3.5] }],
      voids: on('upper', [{ id: 'v', outline: rectangle(2.5, 3, 0, 1) }]),
    });
    expect(judged(turning, (x, y) => (x < 0.9 && y > 3.05 ? 5 : 200)).summary).toMatch(/^the landing is dark/);
    expect(judged(house, (x) => (x < 0.2 ? 5 : 200)).summary).toMatch(/^the left side, going up, is dark/);
  });

  test('need 100 lx at a uniformity of 0.4, unless they have a target of their own', () => {
    const own = stairHouse({ stairs: [{ ...STRAIGHT, targetLux: 50 }] });
    expect([judged(house, () => 100).met, judged(house, () => 99).met, judged(own, () => 50).met]).toEqual([
      true,
      false,
      true,
    ]);
    expect(judged(house, () => 99).summary).toBe('the steps are too dim, at 99 of 100 lx on average');
    expect(judged(house, (_x, _y, z) => (stepAt(z) > 12 ? 2 : 30)).summary).toBe(
      'all the steps are too dim, at 26 of 100 lx on average; the top two steps are darkest',
    );
    const halves = (low) => judged(house, (_x, _y, z) => (stepAt(z) > 7 ? low : 400 - low)).met;
    expect([halves(81), halves(79)]).toEqual([true, false]);
  });

  test('say which steps run into the ceiling when there is no void', () => {
    // Step 13 is at 2.6 m, in the slab. Step 14 is level with the floor above.
    expect(judged(stairHouse({ voids: [], stairs: [{ ...STRAIGHT, height: 2.8 }] }), () => 120).summary).toMatch(
      /step 13 could not be judged/,
    );
  });
});
