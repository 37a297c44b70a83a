import { describe, expect, test } from 'vitest';
import { skyWith } from '../../../src/daylight/sky.ts';
import { radianceScene } from '../../../src/report/radiance.ts';
import { daylightAt } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { meterProbes } from '../../../src/solver/probes.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { TestBake } from '../../support/bake.ts';
import { BERLIN } from '../../support/daylit.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { errorsOf, meterLux, worstRatio } from './measure.ts';

const UP = [0, 0, 1];
const CANDELA = 1000 / (4 * Math.PI);
const luminaires = [
  { id: 'bulb', photometry: 'isotropic', lumens: 1000, size: [0, 0] },
  { id: 'strip', photometry: 'lambertian', lumens: 1500, size: [1.5, 0] },
  { id: 'panel', photometry: 'lambertian', lumens: 1500, size: [0.6, 0.6] },
];
const numbered = (prefix, records) => records.map((record, i) => ({ id: `${prefix}${i}`, ...record }));

/** A sheet of glass across a room, whose face is at `x` and looks towards -x, or towards +x for a `side` of -1. */
const sheetAt = (x, { side = 1, y = [0, 3], z = [0, 2.5], reflectance = 1 } = {}) => ({
  kind: 'box',
  position: [x + side * 0.005, (y[0] + y[1]) / 2, z[0]],
  size: [0.01, y[1] - y[0], z[1] - z[0]],
  finish: { reflectance, mirror: true },
});

const homeOf = (shell, { furniture = [], fixtures = [], meters, ...rest }) =>
  planOf({
    ...shell,
    luminaires,
    furniture: numbered('b', furniture),
    fixtures: numbered('f', fixtures),
    meters: numbered('m', meters),
    ...rest,
  });

const luxOfBulb = (at, { position, normal }) => {
  const run = at.map((part, axis) => part - position[axis]);
  const ahead = run.reduce((sum, part, axis) => sum + part * normal[axis], 0);
  return (CANDELA * Math.max(0, ahead)) / Math.hypot(...run) ** 3;
};

describe('a perfect mirror across one end is the room twice over', () => {
  const twice = (records) =>
    records.flatMap((record) => [
      record,
      { ...record, position: record.position.with(0, 6 - record.position[0]), rotation: 180 - (record.rotation ?? 0) },
    ]);
  const meters = [0.4, 1.5, 2.7].flatMap((x) =>
    [0.5, 2.4].flatMap((y) => [UP, [1, 0, 0]].map((normal) => ({ position: [x, y, 0.9], normal }))),
  );
  const table = { kind: 'box', position: [2.2, 1.4, 0], size: [0.8, 0.8, 1.3], finish: { reflectance: 0.3 } };
  const [half, whole] = [3.01, 6].map((width) => walledRoom(rectangle(width, 3)));

  test.each([
    ['a bulb by a wall', { luminaire: 'bulb', position: [2.6, 0.15, 1.8] }],
    ['a slanted strip', { luminaire: 'strip', position: [1.8, 1.5, 2.2], rotation: 30 }],
    ['a panel', { luminaire: 'panel', position: [2.3, 2, 2.4], rotation: 20 }],
  ])('lit by %s', async (_, fixture) => {
    const mirrored = await meterLux(homeOf(half, { furniture: [table, sheetAt(3)], fixtures: [fixture], meters }));
    const doubled = await meterLux(homeOf(whole, { furniture: twice([table]), fixtures: twice([fixture]), meters }));
    expect(errorsOf(mirrored.direct, doubled.direct).worst).toBeLessThan(0.02);
    expect(errorsOf(mirrored.lux, doubled.lux).rms).toBeLessThan(0.015);
  });

  const windowIn = (wall, offset) => ({
    id: `${wall}/${offset}`,
    wall,
    kind: 'window',
    offset,
    width: 1.2,
    height: 1.3,
    sill: 0.9,
  });
  const byDay = async (shell, openings, furniture, daylight) => {
    const plan = homeOf(shell, { furniture, meters, openings, site: BERLIN, daylight });
    return (await daylightAt(new SolverPool(inProcess), plan, meterProbes(plan))).lux;
  };

  test('lit by an overcast sky', async () => {
    const sky = { sky: 'overcast', time: '2026-03-21T12:00+01:00' };
    const west = windowIn('room-w4', 0.95);
    const mirrored = await byDay(half, [west], [sheetAt(3)], sky);
    const doubled = await byDay(whole, [west, windowIn('room-w2', 0.95)], [], sky);
    expect(errorsOf(mirrored, doubled).rms).toBeLessThan(0.025);
  });
});

describe('in a black room', () => {
  const black = walledRoom(rectangle(3.02, 3, -0.01), { reflectance: 0 });
  const bulb = { luminaire: 'bulb', position: [1, 1.2, 2] };

  test('a small mirror lights only where the bulb is seen in it, and what stands between casts two shadows', async () => {
    const meters = [1.2, 1.9, 2.6].map((y) => ({ position: [2, y, 1], normal: [1, 0, 0] }));
    const glass = sheetAt(3, { y: [1, 2], z: [1, 2], reflectance: 0.8 });
    const luxWith = async (...more) => [
      ...(await meterLux(homeOf(black, { furniture: [glass, ...more], fixtures: [bulb], meters }))).lux,
    ];
    const post = (x, y) => ({ kind: 'box', position: [x, y, 0], size: [0.05, 0.1, 2.4], finish: { reflectance: 0 } });
    // The lines to the image at x = 5 cross the glass at y = 1.2, 1.67 and 2.13.
    const [first, second] = meters.map((meter) => expect.closeTo(0.8 * luxOfBulb([5, 1.2, 2], meter), 1));
    expect(await luxWith()).toEqual([first, second, 0]);
    expect(await luxWith(post(1.5, 1.2 + 0.467 / 4))).toEqual([first, 0, 0]);
    expect(await luxWith(post(2.5, 1.9 - 0.7 / 6))).toEqual([first, 0, 0]);
  });

  test('two mirrors that face each other make an endless row of bulbs', async () => {
    const meters = [UP, [1, 0, 0], [-1, 0, 0]].map((normal) => ({ position: [2.2, 1.8, 0.8], normal }));
    const furniture = [sheetAt(3, { reflectance: 0.9 }), sheetAt(0, { side: -1, reflectance: 0.9 })];
    const row = Array.from({ length: 401 }, (_, i) => i - 200);
    const expected = meters.map((meter) =>
      row.reduce((sum, k) => sum + 0.9 ** Math.abs(k) * luxOfBulb([3 * k + (k % 2 ? 2 : 1), 1.2, 2], meter), 0),
    );
    expect(
      worstRatio((await meterLux(homeOf(black, { furniture, fixtures: [bulb], meters }))).lux, expected),
    ).toBeLessThan(0.01);
  });

  test('four walls of mirrors make a lattice of bulbs', async () => {
    const shell = walledRoom(rectangle(3, 3), { reflectance: 0 });
    shell.rooms[0].walls = { reflectance: 0.85, mirror: true };
    const meters = [UP, [1, 0, 0]].map((normal) => ({ position: [2.2, 1.9, 0.8], normal }));
    const steps = Array.from({ length: 121 }, (_, i) => i - 60);
    const along = (k, at) => 3 * k + (k % 2 ? 3 - at : at);
    const expected = meters.map((meter) =>
      steps
        .flatMap((i) =>
          steps.map((j) => 0.85 ** (Math.abs(i) + Math.abs(j)) * luxOfBulb([along(i, 1), along(j, 1.2), 2], meter)),
        )
        .reduce((sum, lux) => sum + lux),
    );
    expect(worstRatio((await meterLux(homeOf(shell, { fixtures: [bulb], meters }))).lux, expected)).toBeLessThan(0.03);
  });

  test('the bake lights a face that sees the bulb only in the mirror', async () => {
    const board = { kind: 'box', position: [2, 2.3, 0], size: [0.1, 0.8, 1.2], finish: { reflectance: 0 } };
    const plan = homeOf(black, { furniture: [board, sheetAt(3, { reflectance: 0.8 })], fixtures: [bulb], meters: [] });
    const read = (await new TestBake().bake(plan)).reader(
      ({ owner, chart }) => owner.id === 'b0' && chart.normal[0] > 0.9,
    );
    const meter = { position: [2.05, 2.3, 0.8], normal: [1, 0, 0] };
    expect(read(meter.position) / (0.8 * luxOfBulb([5, 1.2, 2], meter))).toBeCloseTo(1, 1.5);
  });
});

test('furniture of the kind is a mirror whatever its finish says, in the Radiance scene too', async () => {
  const glass = { kind: 'mirror', position: [1.5, 2.985, 1], size: [1, 0.03, 1], finish: { reflectance: 0.6 } };
  const meter = { position: [1.5, 2, 1.5], normal: [0, 1, 0] };
  const plan = homeOf(walledRoom(rectangle(3, 3), { reflectance: 0 }), {
    furniture: [glass],
    fixtures: [{ luminaire: 'bulb', position: [1.5, 1, 1.5] }],
    meters: [meter],
  });
  expect(worstRatio((await meterLux(plan)).direct, [0.6 * luxOfBulb([1.5, 4.964, 1.5], meter)])).toBeLessThan(0.005);
  expect(radianceScene(plan)).toMatch(/void mirror \S+\s+0\s+0\s+3 0.6 0.6 0.6/);
});

test('a mirror throws the sun back', async () => {
  const shell = walledRoom(rectangle(3, 3), { reflectance: 0 });
  const opening = { id: 'gap', wall: 'room-w4', kind: 'passage', offset: 0.55, width: 2, height: 2.4 };
  const meters = [{ position: [2.5, 1.5, 0.9], normal: [1, 0, 0] }];
  const plan = homeOf(shell, {
    furniture: [sheetAt(2.99, { y: [1, 2], z: [0.5, 2], reflectance: 0.8 })],
    openings: [opening],
    meters,
    site: { ...BERLIN, groundReflectance: 0, facade: { reflectance: 0 } },
  });
  const sky = skyWith(
    { north: 0, groundReflectance: 0 },
    { altitude: (0.2 * 180) / Math.PI, azimuth: 270 },
    { sky: 'clear', skyLux: 0, sunLux: 50_000 },
  );
  const { lux } = await daylightAt(new SolverPool(inProcess), plan, meterProbes(plan), {}, sky);
  expect(worstRatio(lux, [0.8 * 50_000 * Math.cos(0.2)])).toBeLessThan(0.01);
});
