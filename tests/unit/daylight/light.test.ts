import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { skyOf, skyWith } from '../../../src/daylight/sky.ts';
import { sunAt, towardsSun } from '../../../src/daylight/sun.ts';
import { radians } from '../../../src/plan/vector.ts';
import { calculate } from '../../../src/solver/calculate.ts';
import { daylightAt } from '../../../src/solver/lux.ts';
import { transmittanceAt } from '../../../src/solver/packed-pane.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { meterProbes, packProbes } from '../../../src/solver/probes.ts';
import { luxUnderSkies } from '../../../src/solver/series.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { BERLIN, daylitRoom, windowIn } from '../../support/daylit.ts';
import { randomHouse } from '../../support/houses.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { referencePlan, sharedPath, withoutShared } from '../../support/shared.ts';
import { errorsAgainst, worstRatio } from '../solver/measure.ts';

const UP = [0, 0, 1];
const BLACK_SITE = { ...BERLIN, groundReflectance: 0, facade: { reflectance: 0 } };
const black = (parts) => daylitRoom({ site: BLACK_SITE, ...parts }, { reflectance: 0 });
const sunFrom = (altitude, azimuth) =>
  skyWith({ north: 0, groundReflectance: 0 }, { altitude, azimuth }, { sky: 'clear', skyLux: 0, sunLux: 50_000 });
const OVERCAST = { sun: UP, sunLux: 0, skyLux: 10_000, groundReflectance: 0 };

async function luxOn(plan, positions, sky?, normal = UP) {
  const probes = packProbes(positions.map((position) => ({ position, normal })));
  return [...(await daylightAt(new SolverPool(inProcess), plan, probes, {}, sky)).lux];
}

const near = (value, share) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= share * value, `within ${share} of ${value}`);

test('the sun is within 0.1° of the worked example of NREL’s solar position algorithm', () => {
  const { altitude, azimuth } = sunAt(
    { latitude: 39.742476, longitude: -105.1786 },
    new Date('2003-10-17T12:30:30-07:00'),
  );
  expect(Math.abs(altitude - (90 - 50.11162))).toBeLessThan(0.1);
  expect(Math.abs(azimuth - 194.34024)).toBeLessThan(0.1);
});

test('at Sydney’s midwinter noon the sun stands in the north, as high as the earth’s tilt allows', () => {
  const { altitude, azimuth } = sunAt({ latitude: -33.87, longitude: 151.21 }, new Date('2026-06-21T11:57+10:00'));
  expect(Math.abs(altitude - (90 - 33.87 - 23.44))).toBeLessThan(0.1);
  expect(towardsSun({ altitude, azimuth }, 90)[0]).toBeCloseTo(-Math.cos(radians(altitude)), 3);
});

test('a pane passes less at a slant, by Fresnel’s equations', () => {
  const passed = [0, 40, 60, 70, 80].map((angle) => transmittanceAt({ transmittance: 0.88 }, Math.cos(radians(angle))));
  expect(passed).toEqual([0.88, 0.868, 0.8, 0.684, 0.424].map((value) => expect.closeTo(value, 2.7)));
});

test('a patch of sun is the beam, times the cosine and the glass; beside it there is none', async () => {
  const plan = black({ openings: [windowIn('room-w1', 1, 2, { transmittance: 0.88 })] });
  expect(
    await luxOn(
      plan,
      [
        [2, 1.8, 0],
        [2, 0.5, 0],
        [0.5, 1.8, 0],
      ],
      sunFrom(40, 180),
    ),
  ).toEqual([near(50_000 * Math.sin(radians(40)) * 0.868, 0.002), 0, 0]);
});

test('a neighbour’s shadow ends where its roof puts it', async () => {
  const withTop = (top) =>
    black({
      obstacles: [{ id: 'x', outline: rectangle(40, 5, -20, -15), bottom: 0, top, finish: { reflectance: 0 } }],
    });
  const reachM = 11.8 * Math.tan(radians(40));
  expect((await luxOn(withTop(reachM - 0.05), [[2, 1.8, 0]], sunFrom(40, 180)))[0]).toBeGreaterThan(10_000);
  expect(await luxOn(withTop(reachM + 0.05), [[2, 1.8, 0]], sunFrom(40, 180))).toEqual([0]);
});

test('a rooflight lies in its slope, and passes the sun head on', async () => {
  const { rooms, walls } = walledRoom(rectangle(4, 5), { height: 6, reflectance: 0 });
  const plan = black({
    rooms: [{ ...rooms[0], slopes: [{ from: [0, 0], to: [4, 0], height: 1, pitch: 30 }] }],
    walls,
    openings: [],
    rooflights: [{ id: 'r', outline: rectangle(1, 1, 1.5, 1.5), depth: 0.1, transmittance: 0.7 }],
  });
  const paneM = 1.1 + 2 * Math.tan(radians(30));
  expect(await luxOn(plan, [[2, 2 + paneM / Math.tan(radians(60)), 0]], sunFrom(60, 180))).toEqual([
    near(50_000 * 0.7 * Math.sin(radians(60)), 0.002),
  ]);
});

test('a terrace in the open gets the whole sky and the sun', async () => {
  const [room] = walledRoom(rectangle(4, 5)).rooms;
  const plan = planOf({ rooms: [{ ...room, roofless: true }], site: BERLIN });
  const sky = skyWith(plan.site, { altitude: 30, azimuth: 100 }, { sky: 'hazy', skyLux: 20_000, sunLux: 30_000 });
  expect(await luxOn(plan, [[2, 2, 0]], sky)).toEqual([near(35_000, 0.01)]);
});

test('a home with no window gets 0 lx, on every storey', async () => {
  const plan = planOf({ ...randomHouse(3), site: BERLIN, daylight: { sky: 'clear', time: '2026-06-21T12:00+02:00' } });
  const { daylight } = await calculate(new SolverPool(inProcess), { ...plan, fixtures: [] }, { quality: 'draft' });
  expect([...daylight.meters, ...daylight.rooms.map(({ max }) => max)].filter(Boolean)).toEqual([]);
});

test('adding a day and neighbours changes the lamps’ lux by nothing', async () => {
  const night = smallPlan({ openings: [windowIn('room-w1', 1, 2)], meters: [{ id: 'm', position: [1, 1, 0.8] }] });
  const obstacles = [{ id: 'x', outline: rectangle(40, 5, -20, -15), bottom: 0, top: 9 }];
  const day = planOf({ ...night, obstacles, site: BERLIN, daylight: daylitRoom().daylight });
  const [before, { daylight, ...after }] = await Promise.all(
    [night, day].map((plan) => calculate(new SolverPool(inProcess), plan)),
  );
  expect(after).toEqual(before);
  expect(daylight.meters[0]).toBeGreaterThan(100);
});

test('the maintenance factor is for lamps alone', async () => {
  const [clean, dirty] = await Promise.all(
    [1, 0.5].map((maintenanceFactor) => luxOn(daylitRoom({ maintenanceFactor }), [[2, 3, 0.8]])),
  );
  expect(dirty).toEqual(clean);
});

test('a closed curtain stops the beam, and glows as a matt panel with the light that it passes', async () => {
  const curtained = (transmittance) =>
    black({ openings: [windowIn('room-w1', 1, 2, { transmittance: 0.88, blind: { transmittance, closed: true } })] });
  // The sun grazes the horizon, so that the reveal shades next to nothing.
  const sky = sunFrom(0.1, 180);
  const exitance = 50_000 * 0.88 * 0.1;
  const [a, b] = [1 / 3.05, 0.6 / 3.05];
  const corner = (x, y) => (x / Math.hypot(1, x)) * Math.atan(y / Math.hypot(1, x));
  const formFactor = (2 / Math.PI) * (corner(a, b) + corner(b, a));
  expect(await luxOn(curtained(0.1), [[1.95, 3, 1.5]], sky, [0, -1, 0])).toEqual([near(exitance * formFactor, 0.02)]);
  expect(await luxOn(curtained(0), [[1.95, 3, 1.5]], sky, [0, -1, 0])).toEqual([0]);
});

describe('a second room behind the first', () => {
  const { rooms, walls } = walledRoom(rectangle(4, 5), { reflectance: 0 });
  const split = (opening) =>
    black({
      rooms: [
        { ...rooms[0], outline: rectangle(4, 1) },
        { ...rooms[0], id: 'back', outline: rectangle(4, 3.9, 0, 1.1) },
      ],
      walls: [...walls, { id: 'between', from: [-0.05, 1.05], to: [4.05, 1.05], thickness: 0.1 }],
      openings: [
        windowIn('room-w1', 1, 2, { transmittance: 0.88 }),
        { id: 'inner', wall: 'between', offset: 1, width: 2, height: 2.2, ...opening },
      ],
    });
  const beam = 50_000 * Math.sin(radians(40)) * 0.868;

  test.each([
    ['a passage', { kind: 'passage' }, 1],
    ['a shut door', { kind: 'door' }, 0],
    ['a glazed door', { kind: 'door', transmittance: 0.88 }, 0.868],
    ['an inner window', { kind: 'window', transmittance: 0.88 }, 0.868],
  ])('gets the sun through %s', async (_, opening, share) => {
    expect(await luxOn(split(opening), [[2, 1.8, 0]], sunFrom(40, 180))).toEqual([near(beam * share, 0.003)]);
  });

  test('gets the sky through an inner pane, less what that takes', async () => {
    const [open, glazed] = await Promise.all(
      [{ kind: 'passage' }, { kind: 'window', transmittance: 0.88 }].map((opening) =>
        luxOn(split(opening), [[2, 3, 0]], OVERCAST),
      ),
    );
    expect(glazed[0] / open[0]).toBeCloseTo(0.875, 1.7);
  });
});

test('the patches of the sky add up to the whole sky', async () => {
  const plan = daylitRoom(
    { obstacles: [{ id: 'x', outline: rectangle(40, 5, -20, -20), bottom: 0, top: 6 }] },
    { reflectance: 0.6 },
  );
  const probes = packProbes(
    [
      [2, 0.6, 0.8],
      [1, 2.5, 0.8],
      [3, 4.5, 0.8],
    ].map((position) => ({ position, normal: UP })),
  );
  const skies = [OVERCAST, skyOf(plan), skyWith(plan.site, { altitude: 30, azimuth: 20 }, { sky: 'clear' })];
  const pool = new SolverPool(inProcess);
  const series = await luxUnderSkies(pool, plan, probes, skies);
  for (const [i, sky] of skies.entries()) {
    const { lux } = await daylightAt(pool, plan, probes, {}, sky);
    expect(
      worstRatio(
        series.filter((_, at) => at % skies.length === i),
        lux,
      ),
    ).toBeLessThan(0.1);
  }
});

describe.skipIf(withoutShared)('the street, against Radiance', () => {
  test.each(['street-clear', 'street-overcast'])('%s is within 3 % RMS and 10 % at worst', async (name) => {
    const plan = await referencePlan(name);
    const expected = JSON.parse(readFileSync(sharedPath('reference', `${name}.expected.json`), 'utf8'));
    const { lux } = await daylightAt(new SolverPool(inProcess), plan, meterProbes(plan));
    const { rms, worst } = errorsAgainst(
      expected,
      plan.meters.map(({ id }, i) => ({ id, lux: lux[i] })),
    );
    expect(rms).toBeLessThan(0.015);
    expect(worst).toBeLessThan(0.05);
  });
});

test.each([
  [{ daylight: { sky: 'clear', time: '2026-03-21T10:30' } }, /daylight\.time.*no offset/],
  [{ daylight: { sky: 'clear', time: '2026-02-30T10:30Z' } }, /daylight\.time.*no such date/],
  [{ daylight: { sky: 'stormy', time: '2026-03-21T10:30Z' } }, /daylight\.sky.*"overcast"/],
  [{ site: { latitude: 120, longitude: 0 } }, /site\.latitude.*120 is no latitude/],
  [{ site: undefined }, /site.*`daylight` needs/],
  [{ obstacles: [{ id: 'x', outline: rectangle(1, 1), bottom: 3, top: 2 }] }, /obstacles\[0\]\.top.*not above/],
])('refuses %j with its place and cause', (parts, message) => expect(() => daylitRoom(parts)).toThrow(message));
