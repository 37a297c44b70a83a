import { beforeAll, describe, expect, test } from 'vitest';
import { allAreas } from '../../../src/advice/areas.ts';
import { assess } from '../../../src/advice/assess.ts';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { designLighting } from '../../../src/advice/design/design.ts';
import { seatGlare } from '../../../src/advice/glare/glare.ts';
import { ownShadow, personAlong } from '../../../src/advice/own-shadow.ts';
import { designed, designs, faultsOf } from '../../support/designing.ts';
import { seededHome } from '../../support/homes.ts';
import { lKitchen } from '../../support/l-kitchen.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { stairHouse } from '../../support/stair-house.ts';
import { pool } from '../../support/suggesting.ts';

const of = (added, word) => added.filter(({ luminaire }) => luminaire.includes(word));
const lines = (added, axis) => [...new Set(added.map(({ position }) => position[axis]))].sort((a, b) => a - b);

describe('an L-shaped kitchen with a window between its wall cabinets', () => {
  const plan = lKitchen();
  let least, balanced, layered;
  beforeAll(async () => void ([least, balanced, layered] = await designs(plan)), 60_000);

  test('gets a strip for each run, none on the ceiling, and at most 12 fixtures', async () => {
    expect(await faultsOf(plan, balanced)).toEqual([]);
    expect(balanced.added.length).toBeLessThanOrEqual(12);
    const strips = of(balanced.added, 'strip-cabinet');
    expect(lines(strips, 2)).toEqual([1.44]);
    expect(strips.map(({ path }) => (path[1][0] - path[0][0]).toFixed(2)).sort()).toEqual(['1.06', '1.66', '2.41']);
  });

  test('has its downlights between the joists, and a pendant over its table', () => {
    // The joists are at x = 0.3, 0.9, …, 47 mm wide, and a cut-out is 68 mm.
    for (const x of lines(of(balanced.added, 'downlight-'), 0))
      expect(Math.abs((x % 0.6) - 0.3)).toBeGreaterThan(0.057);
    expect(balanced.added.some(({ position: [x, y, z] }) => Math.abs(x - 3.3) < 0.6 && y === 1.4 && z < 1.7)).toBe(
      true,
    );
  });

  test('leaves the cook out of their own shadow', async () => {
    const counter = allAreas(plan).find(({ use }) => use === 'counter');
    for (const share of [0.2, 0.57, 0.9])
      expect((await ownShadow(pool, balanced.after, counter, personAlong(plan, counter, share))).loss).toBeLessThan(
        0.15,
      );
  });

  test('has a circuit for each layer, each with a switch, and scenes that set them all', () => {
    const { circuits, switches, scenes } = balanced.after;
    expect(circuits.map(({ name }) => name)).toEqual(expect.arrayContaining(['Kitchen counter', 'Kitchen table']));
    for (const { id } of circuits) expect(switches.some((plate) => plate.circuits.includes(id))).toBe(true);
    expect(scenes.map(({ name }) => name)).toEqual(expect.arrayContaining(['All on', 'Cooking', 'Dinner']));
    for (const scene of scenes) expect(scene.circuits).toHaveLength(circuits.length);
  });

  test('can be lit from its outlets alone, and is told what that leaves dark', () => {
    for (const { outlet, luminaire } of least.added)
      expect(outlet ?? luminaire).toMatch(/over-table|mid-room|on-wall|strip|lamp/);
    expect(least.unmet.map(({ text }) => text)).toEqual([expect.stringMatching(/^Counter: .*new wiring point/)]);
    expect(siteChecks(least.after)).toEqual([]);
  });

  test('is offered three designs that differ, as plain data', () => {
    expect(least.added.length).toBeLessThan(balanced.added.length);
    expect(balanced.added.length).toBeLessThan(layered.added.length);
    expect(least.roughEuros).toBeLessThan(layered.roughEuros);
    expect(JSON.parse(JSON.stringify(layered.lighting))).toEqual(layered.lighting);
    expect(balanced.rooms[0].text).toContain('three strips under the wall cabinets');
  });
});

// `npm run bench -- design` has many more, and the real homes.
test(
  'a seeded furnished home meets its targets by meters, trips no check, and dazzles nobody at rest',
  { timeout: 120_000 },
  async () => {
    const plan = seededHome(3);
    const design = await designed(plan);
    expect(await faultsOf(plan, design)).toEqual([]);
    const atRest = await seatGlare(pool, design.after);
    expect(atRest).toHaveLength(3);
    for (const { ugr } of atRest) expect(ugr).toBeLessThan(21.5);
    const mirror = plan.furniture.find(({ kind }) => kind === 'mirror').position;
    const pair = lines(of(design.added, 'wall-opal'), 1).map((y) => y - mirror[1]);
    expect([pair.length, pair[0] + pair[1]]).toEqual([2, expect.closeTo(0)]);
  },
);

const livingRoom = (room = {}, parts = {}) => {
  const { rooms, walls } = walledRoom(rectangle(6, 4));
  const openings = [{ id: 'door', wall: 'room-w1', kind: 'door', offset: 0.3, width: 0.8, height: 2 }];
  return planOf({ rooms: [{ ...rooms[0], kind: 'living', ...room }], walls, openings, ...parts });
};

test('a grid is centred in its room, and nothing is recessed in a ceiling that cannot be cut', async () => {
  const { added } = await designed(livingRoom({ solidCeiling: true }));
  expect(of(added, 'downlight-surface')).toEqual(added);
  for (const [axis, sizeM] of [6, 4].entries()) {
    const found = lines(added, axis);
    found.forEach((line, i) => expect(line + found.at(-1 - i)).toBeCloseTo(sizeM));
  }
  expect(added).toHaveLength(lines(added, 0).length * lines(added, 1).length);
});

test('both legs of an L-shaped room get light', async () => {
  const outline = [
    [0, 0],
    [7, 0],
    [7, 2.5],
    [3, 2.5],
    [3, 6],
    [0, 6],
  ];
  const plan = planOf(walledRoom(outline));
  const design = await designed(plan);
  expect(await faultsOf(plan, design)).toEqual([]);
  expect([Math.max(...lines(design.added, 0)) > 4, Math.max(...lines(design.added, 1)) > 3.5]).toEqual([true, true]);
});

describe('the lights that are there', () => {
  const lit = (level) =>
    smallPlan({ luminaires: [{ id: 'l1', photometry: 'lambertian', lumens: 2500 }], circuits: [{ id: 'c1', level }] });

  test('are turned up rather than added to, and get the switch that they lack', async () => {
    const made = await designs(lit(0));
    expect(made).toHaveLength(1);
    expect(made[0].after).toMatchObject({
      fixtures: [{ id: 'f1' }],
      circuits: [{ level: 1 }],
      switches: [{ circuits: ['c1'] }],
    });
    expect(made[0].rooms[0].text).toBe('Your light, turned up, stays, and nothing more is needed.');
  });

  test('can be replaced, circuit and all', async () => {
    const { after, unmet } = await designed(lit(1), { replace: true });
    expect([...after.fixtures, ...after.circuits].filter(({ id }) => id === 'f1' || id === 'c1')).toEqual([]);
    expect([unmet, (await assess(pool, after)).rooms[0].met]).toEqual([[], true]);
  });
});

test('it can be limited to the user’s own lamps, and says when they will not do', async () => {
  const luminaires = [700, 20].map((lumens) => ({ id: `lm${lumens}`, photometry: 'lambertian', lumens }));
  const plan = livingRoom({}, { luminaires });
  const own = await designed(plan, { luminaireIds: ['lm700'] });
  expect([await faultsOf(plan, own), own.after.luminaires]).toEqual([[], plan.luminaires]);
  const weak = await designed(plan, { luminaireIds: ['lm20'] });
  expect(weak.unmet).toEqual([{ id: 'room', text: expect.stringMatching(/only \d+ of 100 lx.*[Bb]righter/) }]);
  expect(weak.added.length).toBeLessThanOrEqual(0.8 * 24);
});

test(
  'every storey is lit, and the stairs from a switch at each end; or one room alone',
  { timeout: 60_000 },
  async () => {
    const plan = stairHouse();
    const { after, unmet } = await designed(plan);
    const { rooms, stairs } = await assess(pool, after);
    expect([unmet, [...rooms, ...stairs].map(({ met }) => met)]).toEqual([[], [true, true, true]]);
    const circuit = after.circuits.find(({ name }) => name.startsWith('Stairs')).id;
    expect(
      after.switches
        .filter(({ circuits }) => circuits.includes(circuit))
        .map(({ storey }) => storey)
        .sort(),
    ).toEqual(['ground', 'upper']);

    const { added } = await designed(stairHouse({ stairs: [], voids: [] }), { roomIds: ['loft'] });
    expect(new Set(added.map(({ storey }) => storey))).toEqual(new Set(['upper']));
  },
);

test('a double-height space gets pendants down its middle', { timeout: 60_000 }, async () => {
  const plan = stairHouse({ stairs: [], voids: [{ id: 'well', storey: 'upper', outline: rectangle(4, 2.4) }] });
  const { added } = await designed(plan, { roomIds: ['hall'] });
  expect(lines(of(added, 'pendant'), 1)).toEqual([1.2]);
});

test('a cove gets its strip, and a table against a wall no pendant', async () => {
  const droppedCeilings = [{ id: 'ledge', outline: rectangle(6, 0.3), height: 2.15, thickness: 0.05 }];
  const furniture = [{ id: 'table', kind: 'table', position: [3, 3.65, 0], size: [1.2, 0.7, 0.75] }];
  const { added, unmet } = await designed(livingRoom({}, { droppedCeilings, furniture }));
  expect([
    unmet,
    of(added, 'strip-cove').length,
    added.filter(({ position }) => position[1] > 3.3 && position[2] < 1.7),
  ]).toEqual([[], 1, []]);
});

test('it reports its progress in order, and can be cancelled', async () => {
  const [cancel, seen] = [new AbortController(), []];
  const onProgress = (done) => seen.push(done) > 2 && cancel.abort();
  await expect(designLighting(pool, livingRoom(), { signal: cancel.signal, onProgress })).rejects.toThrow(/abort/i);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
});
