import { describe, expect, test } from 'vitest';
import { assess } from '../../../src/advice/assess.ts';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { aimOf } from '../../../src/geometry/light-sources.ts';
import { positionInBuilding } from '../../../src/plan/storeys.ts';
import { luxAt } from '../../../src/solver/lux.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { rectangle } from '../../support/plans.ts';
import { on, stairHouse, STRAIGHT } from '../../support/stair-house.ts';
import { light, pool } from '../../support/suggesting.ts';

async function lit(parts, id, product) {
  const plan = stairHouse({ ...parts, products: [product] });
  const result = await light(plan, id, `generic-${product}`);
  expect(result.outcome).toBe('proposed');
  const known = siteChecks(plan).map((finding) => finding.id);
  expect(siteChecks(result.after).filter((finding) => !known.includes(finding.id))).toEqual([]);
  return result;
}

const roomMet = async (plan, id) => (await assess(pool, plan)).rooms.find(({ room }) => room.id === id).met;
/** Of the straight flight, at a distance north. */
const treadHeight = (y) => 0.2 * Math.min(14, Math.max(0, Math.ceil((y - 1) / 0.25)));

async function expectTreadsLit(plan) {
  const meters = Array.from({ length: 14 }, (_, k) =>
    [0.15, 0.45, 0.75].map((x) => ({ position: [x, 1.125 + 0.25 * k, 0.2 * (k + 1)], normal: [0, 0, 1] })),
  ).flat();
  const { lux } = await luxAt(pool, plan, packProbes(meters));
  const mean = lux.reduce((sum, value) => sum + value) / lux.length;
  expect(mean).toBeGreaterThanOrEqual(100);
  expect(Math.min(...lux) / mean).toBeGreaterThanOrEqual(0.4);
}

describe('a room under the roof', () => {
  const loft = { slopes: [{ from: [0, 0], to: [4, 0], height: 0.6, pitch: 30 }], height: 2.7, targetLux: 200 };

  test('gets downlights that lie in the slope, none where it is low, and none over the void', async () => {
    const plan = stairHouse({ loft });
    const { added, after, notes } = await light(plan, 'loft', 'generic-downlight-60', { mayFallShort: true });
    // They all throw northwards, so the low end needs another luminaire.
    expect(notes.join(' ')).toMatch(/the south end is dark.*wall light/);
    expect(await roomMet((await light(plan, 'loft')).after, 'loft')).toBe(true);
    const inSlope = added.filter(({ position }) => position[2] < 2.7);
    expect(inSlope.length).toBeGreaterThan(0);
    for (const {
      position: [x, y, z],
      storey,
    } of added) {
      expect(storey).toBe('upper');
      expect(z).toBeCloseTo(Math.min(2.7, 0.6 + y * Math.tan(Math.PI / 6)), 2);
      expect(z).toBeGreaterThanOrEqual(1.8);
      expect(x < 1 && y > 1 && y < 4.5).toBe(false);
    }
    for (const fixture of inSlope)
      aimOf(fixture).nadir.forEach((part, axis) => expect(part).toBeCloseTo([0, 0.5, -Math.sqrt(0.75)][axis], 3));
    expect(after.switches).toMatchObject([{ storey: 'upper' }]);
  });

  test('is told when the whole of it is too low', async () => {
    const plan = stairHouse({
      loft: { slopes: [{ from: [0, 0], to: [4, 0], height: 1, pitch: 5 }] },
      products: ['downlight-60'],
    });
    expect(await light(plan, 'loft', 'generic-downlight-60')).toMatchObject({
      outcome: 'impossible',
      text: expect.stringContaining('too low'),
    });
  });
});

test('downlights keep off a beam, and clear of a column', async () => {
  const parts = {
    stairs: [],
    voids: [],
    droppedCeilings: on('ground', [{ id: 'beam', kind: 'beam', outline: rectangle(4, 0.6, 0, 2.7), height: 2.2 }]),
    walls: on('ground', [{ id: 'post', kind: 'column', from: [0.8, 1], to: [1.2, 1], thickness: 0.4 }]),
  };
  const { added, after } = await lit(parts, 'hall', 'downlight-60');
  expect(await roomMet(after, 'hall')).toBe(true);
  for (const {
    position: [x, y, z],
  } of added) {
    expect([z, Math.abs(y - 3) > 0.4]).toEqual([2.5, true]);
    expect(Math.hypot(Math.max(0, Math.abs(x - 1) - 0.2), Math.max(0, Math.abs(y - 1) - 0.2))).toBeGreaterThan(0.299);
  }
});

test('a double-height room is lit from the ceiling over its void', async () => {
  const { added, after } = await lit(
    { stairs: [], voids: on('upper', [{ id: 'v', outline: rectangle(4, 6) }]) },
    'hall',
    'downlight-60',
  );
  expect(new Set(added.map(({ storey, position }) => `${storey} ${position[2]}`))).toEqual(new Set(['upper 2.5']));
  expect(await roomMet(after, 'hall')).toBe(true);
});

test('a balcony takes wall lights, and says why it takes no others', async () => {
  const parts = { loft: { roofless: true, targetLux: 20 }, stairs: [], voids: [] };
  const plan = stairHouse({ ...parts, products: ['downlight-60'] });
  expect(new Set((await light(plan, 'loft')).added.map(({ luminaire }) => luminaire))).toEqual(
    new Set(['generic-wall-opal']),
  );
  expect((await light(plan, 'loft', 'generic-downlight-60')).text).toMatch(/open sky/);
  const { added, after } = await lit(parts, 'loft', 'wall-opal');
  expect(added.every(({ storey }) => storey === 'upper')).toBe(true);
  expect(await roomMet(after, 'loft')).toBe(true);
});

describe('stairs', () => {
  test('are lit from the ceiling, on a circuit with a switch at each end', async () => {
    const { after } = await lit({}, 'stairs', 'downlight-60');
    await expectTreadsLit(after);
    const ends = { ground: [0.45, 1], upper: [0.45, 4.5] };
    expect(after.switches.map(({ storey, circuits }) => [storey, circuits])).toEqual(
      ['ground', 'upper'].map((storey) => [storey, [after.circuits[0].id]]),
    );
    for (const {
      storey,
      position: [x, y],
    } of after.switches) {
      expect(Math.hypot(x - ends[storey][0], y - ends[storey][1])).toBeLessThan(1);
      expect(y < 1 || y > 4.5).toBe(true);
    }
  });

  test('take pendants in the void, with headroom over the treads', async () => {
    const { added, after, text } = await lit(
      { voids: on('upper', [{ id: 'v', outline: rectangle(2, 3.5, 0, 1) }]), reflectance: 0.7 },
      'stairs',
      'pendant-drum',
    );
    expect(text).toContain('hung in the void');
    await expectTreadsLit(after);
    for (const fixture of added) {
      const [x, y, z] = positionInBuilding(after, fixture);
      expect(z - (x < 0.9 + 0.225 ? treadHeight(y + 0.225) : 0)).toBeGreaterThanOrEqual(2.13 - 1e-6);
    }
  });

  test('take wall lights that climb with the flight, each on its own storey', async () => {
    const { added, after } = await lit({ reflectance: 0.7 }, 'stairs', 'wall-opal');
    await expectTreadsLit(after);
    expect(new Set(added.map(({ storey }) => storey))).toEqual(new Set(['ground', 'upper']));
    for (const fixture of added) {
      const [x, y, z] = positionInBuilding(after, fixture);
      expect(x).toBeCloseTo(0.1);
      expect(z - treadHeight(y - 0.001)).toBeGreaterThanOrEqual(1.8 - 1e-6);
      expect(z - treadHeight(y + 0.001)).toBeLessThanOrEqual(2.2 + 1e-6);
    }
  });

  test('that double back are lit too', async () => {
    const stairs = [
      {
        ...STRAIGHT,
        from: [0.45, 3.5],
        turns: [
          [0.45, 5.55],
          [1.55, 5.55],
        ],
        to: [1.55, 3.5],
      },
    ];
    const { after } = await lit(
      { stairs, voids: on('upper', [{ id: 'v', outline: rectangle(2, 2.5, 0, 3.5) }]) },
      'stairs',
      'ceiling-round',
    );
    expect((await assess(pool, after)).stairs[0].met).toBe(true);
  });
});

test('lights up a void take the white of the room that they are in', async () => {
  const luminaires = [2200, 5000].map((cct) => ({ id: `k${cct}`, photometry: 'lambertian', lumens: 1, cct }));
  const fixtures = [
    { id: 'a', storey: 'ground', luminaire: 'k2200', position: [0.1, 0.1, 1] },
    { id: 'b', storey: 'upper', luminaire: 'k5000', position: [3.5, 0.5, 2.5] },
  ];
  const voids = on('upper', [{ id: 'v', outline: rectangle(4, 6) }]);
  const plan = stairHouse({ stairs: [], voids, luminaires, fixtures, products: ['downlight-60'] });
  expect((await light(plan, 'hall', 'generic-downlight-60')).proposal.circuits[0].cct).toBe(5000);
});
