// The cases of CIE 171:2006 that have closed forms. Each expected value is computed here, and checked against a printed one.
import { expect, test } from 'vitest';
import { aimOf } from '../../../src/geometry/light-sources.ts';
import { levelSurface, prism, uprightSurface } from '../../../src/geometry/make-surface.ts';
import { angleSteps, sampleDistribution } from '../../../src/photometry/distribution.ts';
import { cross3, dot3, radians, sub3, unit3 } from '../../../src/plan/vector.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { meanOf, meterLux, worstRatio } from './measure.ts';

const UP = [0, 0, 1];
const onWall = (z) => ({ position: [2, 0, z], normal: [0, 1, 0] });
const level = (y, z, up) => ({ position: [2, y, z], normal: [0, 0, up] });
const WALL = [2.75, 2.25, 1.75, 1.25, 0.75, 0.25].map(onWall);
const across = (z, up) => [0.25, 0.75, 1.25, 1.75].map((y) => level(y, z, up));
const numbered = (meters) => meters.map((meter, i) => ({ id: `m${i}`, ...meter }));
const info = (reflectance) => ({ role: 'wall', owner: { list: 'walls', id: 'w' }, finish: { reflectance } });

/** Lambert's formula: the share of a polygon's exitance that reaches a point which sees all of it. */
function formFactor(corners, { position, normal }) {
  const rays = corners.map((corner) => unit3(sub3(corner, position)));
  const edge = (a, b) => Math.acos(dot3(a, b)) * dot3(unit3(cross3(a, b)), normal);
  return Math.abs(rays.reduce((sum, ray, i) => sum + edge(ray, rays[(i + 1) % rays.length]), 0)) / (2 * Math.PI);
}
const squareAt = (z, side) => rectangle(side, side, 2 - side / 2, 2 - side / 2).map((corner) => [...corner, z]);

/** The reflected lux when a source gives a plane `distanceM` before it 100 lx all over. */
async function reflectedOfEvenLight(surfaces, position, aim, distanceM, coneDeg, meters) {
  const distribution = sampleDistribution([0, 360], angleSteps(0, 90, 0.5), (_c, gamma) =>
    gamma <= coneDeg ? (100 * distanceM ** 2) / Math.cos(radians(gamma)) ** 3 : 0,
  );
  const emitters = [{ position, ...aimOf({ spin: 0, ...aim }), sizeM: [0, 0], scale: 1 }];
  const groups = [[{ lightClass: 'fixture', distribution, emitters, fluxLm: distribution.fluxLm }]];
  const [light] = await new SolverPool(inProcess).solve({
    surfaces,
    groups,
    probes: packProbes(meters),
    quality: 'fine',
  });
  return meters.map((_, i) => light.reflected[3 * i + 1]);
}

const blackRoom = (size, meters) =>
  planOf({
    ...walledRoom(rectangle(4, 4), { height: 3, reflectance: 0 }),
    luminaires: [{ id: 'l', photometry: 'lambertian', lumens: 1000 * Math.PI, size }],
    fixtures: [{ id: 'f', luminaire: 'l', position: [2, 2, 3] }],
    meters: numbered(meters),
  });

test('5.2: a point source', async () => {
  const offsets = [0, 0.5, 1, 1.5].flatMap((x) => [0, 0.5, 1, 1.5].map((y) => [x, y]));
  const expected = offsets.map(([x, y]) => (1000 * 9) / (9 + x * x + y * y) ** 2);
  expect(worstRatio([expected[0], expected[15]], [111.11, 49.39])).toBeLessThan(0.001);
  const meters = offsets.map(([x, y]) => ({ position: [2 + x, 2 + y, 0], normal: UP }));
  expect(worstRatio((await meterLux(blackRoom([0, 0], meters))).lux, expected)).toBeLessThan(0.01);
});

test('5.3: an area source', async () => {
  const meters = [...WALL, ...across(0, 1)];
  const expected = meters.map((meter) => 1000 * Math.PI * formFactor(squareAt(3, 1), meter));
  const printed = [0, 2, 5, 6, 9].map((i) => expected[i]);
  expect(worstRatio(printed, [32.68, 81.32, 40, 61.42, 105.78])).toBeLessThan(0.001);
  expect(worstRatio((await meterLux(blackRoom([1, 1], meters))).lux, expected)).toBeLessThan(0.01);
});

test('5.6: light reflected by a floor', async () => {
  const meters = [...WALL.slice(0, 5), ...across(3, -1)];
  const percent = meters.map((meter) => 100 * formFactor(squareAt(0, 4), meter));
  const printed = [4, 0, 5, 8].map((i) => percent[i]);
  expect(worstRatio(printed, [35.9, 12.97, 26.8, 35.57])).toBeLessThan(0.001);
  const floor = levelSurface(info(0.3), rectangle(4, 4), 0, 'up');
  const lux = await reflectedOfEvenLight([floor], [2, 2, 3], { tilt: 0, rotation: 0 }, 3, 46, meters);
  expect(
    worstRatio(
      lux.map((value) => value / 0.3),
      percent,
    ),
  ).toBeLessThan(0.01);
});

test('5.7: reflected light with an obstruction', async () => {
  const percent = WALL.map((meter) => {
    const z = meter.position[2];
    const hiddenUpTo = z + ((1 - z) * 4) / (z > 1 ? 2.7 : 2.5);
    const seen = rectangle(4, 3 - hiddenUpTo, 0, hiddenUpTo).map(([x, height]) => [x, 4, height]);
    return 100 * formFactor(seen, meter);
  });
  expect(worstRatio([percent[0], percent[3], percent[5]], [16.07, 13.32, 7.08])).toBeLessThan(0.001);
  const surfaces = [
    uprightSurface(info(0.6), [4, 4], [0, 4], 0, 3),
    ...prism(info(0), rectangle(4, 0.2, 0, 2.5), 0, 1),
  ];
  const lux = await reflectedOfEvenLight(surfaces, [2, 2.75, 1.5], { tilt: 90, rotation: 90 }, 1.25, 66, WALL);
  expect(
    worstRatio(
      lux.map((value) => value / 0.6),
      percent,
    ),
  ).toBeLessThan(0.01);
});

test.each([0.05, 0.5, 0.8, 0.95])('5.8: reflected light in a cube of reflectance %s', async (reflectance) => {
  const steps = Array.from({ length: 12 }, (_, i) => (i + 0.5) / 3);
  const plan = planOf({
    ...walledRoom(rectangle(4, 4), { height: 4, reflectance }),
    luminaires: [{ id: 'l', photometry: 'isotropic', lumens: 10_000 }],
    fixtures: [{ id: 'f', luminaire: 'l', position: [2, 2, 2] }],
    // All six faces are alike.
    meters: numbered(steps.flatMap((x) => steps.map((y) => ({ position: [x, y, 0], normal: UP })))),
  });
  const { lux, direct } = await meterLux(plan);
  const expected = ((10_000 / 96) * reflectance) / (1 - reflectance);
  expect(worstRatio([meanOf(lux) - meanOf(direct)], [expected])).toBeLessThan(0.01);
});
