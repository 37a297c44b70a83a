import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { edited } from '../../../src/plan/editor.ts';
import { add2, cross3, length3, rotate2, sub3 } from '../../../src/plan/vector.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { luxByCircuit } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { bruteForceLux } from './brute-force.ts';
import { hardHome, randomHome } from './homes.ts';
import { errorsOf, meterLux, worstRatio } from './measure.ts';

const seeds = fc.integer({ min: 1, max: 1e6 });
const between = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((value) => value / 100);
const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns, seed: 3, endOnFailure: true });
const DRAFT = { quality: 'draft' };

test('light adds and scales linearly', () =>
  check(4, seeds, fc.tuple(between(0, 1), between(0, 1), between(0, 1)), async (seed, levels) => {
    const pool = new SolverPool(inProcess);
    const home = randomHome(seed);
    const at = async (settings) => {
      const plan = edited(home, (draft) => draft.circuits.forEach((circuit, i) => (circuit.level = settings[i])));
      return (await meterLux(plan, DRAFT, pool)).lux;
    };
    const alone = [await at([1, 0, 0]), await at([0, 1, 0]), await at([0, 0, 1])];
    const sum = alone[0].map((_, m) => levels.reduce((total, level, i) => total + level * alone[i][m], 0));
    expect(worstRatio(await at(levels), sum)).toBeLessThan(1e-4);

    const dimmed = edited(home, (draft) => draft.circuits.forEach((circuit, i) => (circuit.level = levels[i])));
    expect(worstRatio((await luxByCircuit(pool, dimmed, packProbes(home.meters), DRAFT)).lux, sum)).toBeLessThan(1e-4);
  }));

/** Meters at the centres of equal small triangles, with the area that each stands for. */
function coveringMeters({ positions, indices, chart, finish }) {
  const meters = [];
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => [...positions.subarray(3 * indices[i + k]).subarray(0, 3)]);
    const count = 89;
    const areaM2 = length3(cross3(sub3(b, a), sub3(c, a))) / 2 / count;
    for (let k = 0; k < count; k++) {
      const [r, t] = [Math.sqrt((k + 0.5) / count), ((k + 0.5) * 0.618034) % 1];
      const position = a.map((_, axis) => a[axis] * (1 - r) + r * (b[axis] * (1 - t) + c[axis] * t));
      meters.push({ position, normal: chart.normal, absorbingM2: areaM2 * (1 - finish.reflectance) });
    }
  }
  return meters;
}

test('a closed room absorbs what is emitted', () =>
  check(3, seeds, between(0.05, 0.9), between(0.05, 0.9), async (seed, floor, walls) => {
    const shell = walledRoom(randomHome(seed).rooms[0].outline, { height: 2.8, reflectance: walls });
    const plan = planOf({
      ...shell,
      rooms: [{ ...shell.rooms[0], floor: { reflectance: floor } }],
      luminaires: [{ id: 'l', photometry: 'isotropic', lumens: 1000 }],
      fixtures: [{ id: 'f', luminaire: 'l', position: [0.3, -0.2, 1.4] }],
    });
    const meters = buildGeometry(plan)
      .surfaces.filter(({ roomId, decorative, role }) => roomId && !decorative && role !== 'outside' && role !== 'cap')
      .flatMap(coveringMeters);
    const { lux } = await meterLux({ ...plan, meters }, DRAFT);
    const absorbedLm = meters.reduce((sum, meter, i) => sum + meter.absorbingM2 * lux[i], 0);
    expect(Math.abs(absorbedLm / 1000 - 1)).toBeLessThan(0.015);
  }));

test('moving and turning the whole plan changes nothing', () =>
  check(3, seeds, between(-180, 180), between(-900, 900), between(-900, 900), async (seed, turnDeg, x, y) => {
    const home = randomHome(seed);
    const carried = (point) => [...add2(rotate2(point, turnDeg), [x, y]), ...point.slice(2)];
    const moved = edited(home, (draft) => {
      for (const room of draft.rooms) room.outline = room.outline.map(carried);
      for (const wall of draft.walls) [wall.from, wall.to] = [wall.from, wall.to].map(carried);
      for (const item of [...draft.furniture, ...draft.fixtures]) item.rotation += turnDeg;
      for (const item of [...draft.furniture, ...draft.fixtures, ...draft.meters])
        item.position = carried(item.position);
      for (const meter of draft.meters) meter.normal = [...rotate2(meter.normal, turnDeg), meter.normal[2]];
    });
    const [before, after] = [await meterLux(home, { onePass: true }), await meterLux(moved, { onePass: true })];
    expect(errorsOf(after.direct, before.direct).worst).toBeLessThan(0.001);
    expect(errorsOf(after.lux, before.lux).worst).toBeLessThan(0.005);
  }));

test('a sealed room stays dark, beside a blinding one', () =>
  check(4, between(0.02, 0.3), between(0, 90), fc.constantFrom('door', 'window'), async (thickness, turnDeg, kind) => {
    const turned = (point) => [...rotate2(point, turnDeg), ...point.slice(2)];
    const bright = walledRoom(rectangle(3, 3).map(turned), { id: 'bright', reflectance: 0.9, thickness });
    const dark = walledRoom(rectangle(3, 3, 3 + thickness).map(turned), { id: 'dark', reflectance: 0.9, thickness });
    const plan = planOf({
      rooms: [...bright.rooms, ...dark.rooms],
      walls: [...bright.walls, ...dark.walls.slice(0, 3)],
      openings: [{ id: 'o', wall: 'bright-w2', kind, offset: 1, width: 0.9, sill: 0, height: 2 }],
      luminaires: [{ id: 'l', photometry: 'isotropic', lumens: 1e6 }],
      fixtures: [
        { id: 'in the corner', luminaire: 'l', position: turned([3, 0, 2.5]) },
        { id: 'at the door', luminaire: 'l', position: turned([2.9, 1.4, 0.05]) },
      ],
      meters: [2, 3 + thickness, 3.4, 5].map((x) => ({ id: `at ${x}`, position: turned([x, 1.4, 0]) })),
    });
    const { lux } = await meterLux(plan, { onePass: true });
    expect(lux[0]).toBeGreaterThan(1e5);
    expect([...lux.subarray(1)]).toEqual([0, 0, 0]);
  }));

// With so few paths the reference is itself up to 2 % off. The bench holds the real limits, on more homes.
test.each([
  ['a seeded home', () => randomHome(11, 6), 20_000],
  ['another seeded home', () => randomHome(12, 6), 20_000],
  ['a narrow spot on a wall', () => hardHome('a narrow spot on a wall', 6), 60_000],
])('%s agrees with brute force', async (_name, build, paths) => {
  const plan = build();
  const { rms, worst } = errorsOf((await meterLux(plan)).lux, bruteForceLux(plan, paths));
  expect(rms).toBeLessThan(0.03);
  expect(worst).toBeLessThan(0.08);
});
