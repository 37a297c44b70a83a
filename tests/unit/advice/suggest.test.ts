import { describe, expect, test } from 'vitest';
import { assess } from '../../../src/advice/assess.ts';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { addArea } from '../../../src/advice/edits/areas.ts';
import { areaOfFurniture } from '../../../src/advice/new-areas.ts';
import { suggest } from '../../../src/advice/suggest/suggest.ts';
import { edited } from '../../../src/plan/editor.ts';
import { containsPoint, distanceToOutline } from '../../../src/plan/polygon.ts';
import { distance3 } from '../../../src/plan/vector.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { referencePlan, withoutShared } from '../../support/shared.ts';
import { askew, box, cornerKitchen, kitchen, randomRoom, withProducts } from '../../support/task-plans.ts';
import { expectMet, light, pool } from '../../support/suggesting.ts';

const distinct = (fixtures, axis) => [...new Set(fixtures.map(({ position }) => position[axis]))].sort((a, b) => a - b);

test.skipIf(withoutShared)('the reference kitchen without its strip is named dark, and mended', async () => {
  const whole = await referencePlan('kitchen');
  const plan = { ...whole, fixtures: whole.fixtures.filter(({ luminaire }) => luminaire !== 'l2') };
  expect((await assess(pool, plan)).areas[0].summary).toMatch(/under Wall cabinets, (is|are) dark/);
  const { after, added } = await light(plan, 'counter', 'l2');
  expect(added).toHaveLength(2);
  expect((await expectMet(plan, after)).mean).toBeLessThan(750);
});

test.skipIf(withoutShared)('the reference kitchen as it is has its dark half mended', async () => {
  const plan = await referencePlan('kitchen');
  const { after } = await light(plan, 'counter', 'l2');
  expect((await expectMet(plan, after)).mean).toBeLessThan(750);
});

test('bars that may be battens are completed from the ceiling over a gap between the cabinets', async () => {
  const plan = kitchen({
    furniture: [0.6, 3.4].map((x) => box(`Cabinet at ${x}`, [x, 2.825, 1.45], [1.2, 0.35, 0.75])),
    luminaires: [{ id: 'strip', photometry: 'lambertian', lumens: 600, size: [0.5, 0] }],
    fixtures: [],
  });
  const { after, added, text } = await light(plan, 'counter', 'strip');
  await expectMet(plan, after);
  const xsAt = (z) => added.filter(({ position }) => position[2] === z).map(({ position }) => position[0]);
  expect(distinct(added, 2)).toEqual([1.44, 2.6]);
  expect(xsAt(1.44).every((x) => x < 1.2 || x > 2.8)).toBe(true);
  expect(text).toMatch(
    new RegExp(`${xsAt(1.44).length} .*under the wall cabinets.* ${xsAt(2.6).length} .*over the edge`),
  );
});

test.each([
  [10, 83, 1],
  [17, 22, 1],
  [20, 73, 1],
  [5, 0, 1.066],
])(
  'random room %i, turned by %i degrees and stretched by %d, is met by meters near the very edge',
  async (seed, ...how) => {
    const room = randomRoom(seed);
    const plan = askew(room.plan, ...how);
    await expectMet(plan, (await light(plan, 'task', room.luminaireId)).after);
  },
);

test('a strip with no mounting goes under the cabinets, end to end, with a circuit and a switch', async () => {
  const { after, added, ...told } = await light(kitchen(), 'counter', 'strip');
  await expectMet(kitchen(), after);
  expect(JSON.stringify(told)).toContain('whose place is a guess');
  const [left, right] = distinct(added, 0);
  expect([added.length, distinct(added, 2)]).toEqual([2, [1.44]]);
  expect([left - 0.95, right - left - 1.9, 4 - right - 0.95].every((gap) => gap > -1e-9)).toBe(true);
  expect(distinct(added, 1)).toEqual([expect.closeTo(2.825, 0.5)]);
  expect(after.switches).toMatchObject([{ circuits: [added[0].circuit] }]);
  expect((await light(after, 'counter', 'strip')).outcome).toBe('already-met');
});

test('strips follow the cabinets round a corner', async () => {
  const plan = cornerKitchen(400, {
    luminaires: [{ id: 'strip', photometry: 'lambertian', lumens: 450, size: [0, 0.5] }],
    fixtures: [],
  });
  const { after, added } = await light(plan, 'l', 'strip');
  expect((await expectMet(plan, after)).mean).toBeLessThan(600);
  expect(distinct(added, 2)).toEqual([1.44]);
  expect(new Set(added.map(({ position, rotation }) => `${position[1] > 2.65} ${rotation}`))).toEqual(
    new Set(['true 90', 'false 0']),
  );
});

describe('on a desk in a black room, where one lamp straight above gives 100 lx', () => {
  const desk = (targetLux, parts = {}) =>
    smallPlan({
      ...walledRoom(rectangle(4, 3), { reflectance: 0 }),
      luminaires: [{ id: 'l1', photometry: 'lambertian', lumens: 400 * Math.PI }],
      fixtures: [],
      taskAreas: [{ id: 'desk', outline: rectangle(0.3, 0.3, 1.85, 1.35), height: 0.5, targetLux }],
      ...parts,
    });

  test.each([
    [90, 1],
    [105, 2],
    [250, 3],
  ])('%i lx takes %i', async (targetLux, count) => {
    expect((await light(desk(targetLux), 'desk', 'l1')).added).toHaveLength(count);
  });

  test('the light that is there counts, as it is dimmed, and shares its circuit only at full output', async () => {
    const fixtures = [{ id: 'old', luminaire: 'l1', circuit: 'c1', position: [2, 1.5, 2.5] }];
    const full = await light(desk(180, { fixtures }), 'desk', 'l1');
    const dimmed = await light(desk(180, { fixtures, circuits: [{ id: 'c1', level: 0.3 }] }), 'desk', 'l1');
    expect(full.added.map(({ circuit }) => circuit)).toEqual(['c1']);
    expect(dimmed.added.map(({ circuit }) => circuit === 'c1')).toEqual([false, false]);
  });

  test('a lamp that would overshoot moves aside', async () => {
    const { after, added } = await light(desk(55), 'desk', 'l1');
    expect(added).toHaveLength(1);
    expect((await expectMet(desk(55), after)).mean).toBeLessThanOrEqual(55 * 1.5);
  });

  test('a target out of reach says what flux would reach it, and that flux does', async () => {
    const { outcome, notes, added } = await light(desk(20_000), 'desk', 'l1');
    expect([outcome, added]).toEqual(['impossible', []]);
    const lumens = Number(/at least (\d+) lm/.exec(notes.join())[1]);
    const brighter = desk(20_000, { luminaires: [{ id: 'l1', photometry: 'lambertian', lumens }] });
    expect((await light(brighter, 'desk', 'l1')).outcome).toBe('proposed');
  });

  test('a ceiling that is all kept out says so', async () => {
    const { text, notes } = await light(desk(90, { keepOuts: [{ id: 'k', outline: rectangle(4, 3) }] }), 'desk', 'l1');
    expect(`${text} ${notes}`).toMatch(/no free place.*Keep-out zones/);
  });

  test('fixtures go on a dropped ceiling, and pendants low over the top but never over a walkway', async () => {
    const droppedCeilings = [{ id: 'd', outline: rectangle(2, 3, 1, 0), height: 2.2 }];
    expect(distinct((await light(desk(110, { droppedCeilings }), 'desk', 'l1')).added, 2)).toEqual([2.2]);
    const table = { taskAreas: [{ ...desk(300).taskAreas[0], height: 0.75 }] };
    const hung = async (parts) =>
      (await light(withProducts(desk(0, { ...table, ...parts }), 'pendant-dome'), 'desk', 'generic-pendant-dome'))
        .added;
    expect(distinct(await hung({ furniture: [box('Table', [2, 1.5, 0], [1, 1, 0.75])] }), 2)).toEqual([1.6]);
    expect(distinct(await hung({}), 2)).toEqual([2.13]);
  });
});

test('a room gets an even grid, centred, that keeps out of a joist', async () => {
  const room = { ...walledRoom(rectangle(6, 4)), luminaires: [{ id: 'l1', photometry: 'lambertian', lumens: 650 }] };
  const { after, added } = await light(planOf(room), 'room', 'l1');
  const [xs, ys] = [distinct(added, 0), distinct(added, 1)];
  expect([xs, ys, added.length]).toEqual([[1, 3, 5], [1, 3], 6]);
  expect((await assess(pool, after)).rooms[0].met).toBe(true);

  const dodged = await light(
    planOf({ ...room, keepOuts: [{ id: 'k', outline: rectangle(0.2, 4, 2.9, 0) }] }),
    'room',
    'l1',
  );
  expect(distinct(dodged.added, 0).map((x) => Math.abs(x - 3))).toEqual([2, expect.closeTo(0.15), 2]);
  expect(dodged.added).toHaveLength(6);
});

describe('upright areas', () => {
  async function lit(kind, key) {
    const home = withProducts(
      smallPlan({ fixtures: [], furniture: [box(kind, [2, 2.99, 1.1], [0.7, 0.02, 0.8], { kind })] }),
      key,
    );
    const plan = edited(home, (draft) => addArea(draft, areaOfFurniture(home, home.furniture[0])));
    const { after, added } = await light(plan, plan.verticalAreas[0].id, `generic-${key}`);
    expect([(await assess(pool, after)).areas[0].met, siteChecks(after)]).toEqual([true, []]);
    return added;
  }

  test('a picture gets a spot that is aimed at it', async () => {
    const [spot] = await lit('picture', 'track-50');
    expect([spot.rotation, spot.tilt > 20]).toEqual([90, true]);
  });

  test('a mirror gets wall lights round it, not on it', async () => {
    for (const { position, rotation } of await lit('mirror', 'wall-opal')) {
      expect([position[1] > 2.85, rotation]).toEqual([true, -90]);
      expect(Math.abs(position[0] - 2) > 0.4 || position[2] > 1.95).toBe(true);
    }
  });
});

test('downlights that cannot get under the cabinets name the shadow, and the strip that would', async () => {
  const deep = kitchen({ furniture: [box('Wall cabinets', [2, 2.7, 1.1], [4, 0.6, 1.2])] });
  const { outcome, text, notes } = await light(deep, 'counter', 'down');
  expect(outcome).toBe('impossible');
  expect(text).toMatch(/under Wall cabinets|would give only/);
  expect(notes[0]).toContain('A strip under Wall cabinets');
});

test('a suggestion can be cancelled', async () => {
  const [plan, cancel] = [kitchen(), new AbortController()];
  const options = { signal: cancel.signal, onProgress: (done) => done > 0.5 && cancel.abort() };
  await expect(suggest(pool, plan, { list: 'taskAreas', id: 'counter' }, options)).rejects.toThrow(/abort/i);
});

// LUXWALK_SEEDS=200 runs many more.
const seeds = Array.from({ length: Number(process.env.LUXWALK_SEEDS ?? 12) }, (_, i) => i + 1);

test(
  'in seeded random rooms, every suggestion meets its target by meters, is clear of everything and breaks no check',
  { timeout: 10_000 * seeds.length },
  async () => {
    let proposed = 0;
    for (const seed of seeds) {
      const { plan, luminaireId } = randomRoom(seed);
      const { after, added, outcome } = await light(plan, 'task', luminaireId);
      if (outcome === 'impossible') continue;
      proposed++;
      await expectMet(plan, after);
      const [{ outline, height }, cabinets] = [plan.rooms[0], plan.furniture[1]];
      for (const fixture of added) {
        const [x, y, z] = fixture.position;
        const isUnderCabinets =
          cabinets && Math.abs(x - cabinets.position[0]) < cabinets.size[0] / 2 && y > cabinets.position[1] - 0.175;
        expect(z, `seed ${seed}`).toBeCloseTo(isUnderCabinets ? 1.44 : height, 6);
        expect(
          containsPoint(outline, [x, y]) && distanceToOutline(outline, [x, y]) > (isUnderCabinets ? 0.02 : 0.299),
        ).toBe(true);
        expect(!isUnderCabinets && plan.keepOuts.some((zone) => containsPoint(zone.outline, [x, y]))).toBe(false);
        const nearest = Math.min(
          ...after.fixtures
            .filter((other) => other !== fixture)
            .map((other) => distance3(other.position, fixture.position)),
        );
        expect(nearest).toBeGreaterThan(luminaireId === 'strip' ? 0.049 : 0.24);
      }
      expect(Math.min(distinct(added, 0).length, distinct(added, 1).length)).toBeLessThanOrEqual(3);
    }
    expect(proposed).toBeGreaterThan(0.8 * seeds.length);
  },
);

test('downlights stand far enough out to light the counter right up to the wall', async () => {
  const plan = kitchen({
    fixtures: [],
    taskAreas: [{ ...kitchen().taskAreas[0], outline: rectangle(1.6, 0.6, 1.2, 2.4), targetLux: 200 }],
  });
  const { added } = await light(plan, 'counter', 'down');
  // The line from the back of the counter past the cabinets' lower edge meets the ceiling here.
  const shadowLineY = 3 - (0.35 * (2.6 - 0.9)) / (1.45 - 0.9);
  expect(distinct(added, 1)[0]).toBeLessThan(shadowLineY + 0.02);
});
