import { sunAt } from '../../src/daylight/sun.ts';
import { rectangleBetween } from '../../src/plan/polygon.ts';
import { radians } from '../../src/plan/vector.ts';
import { seeded } from '../unit/solver/homes.ts';
import { randomHouse } from './houses.ts';
import { planOf, rectangle, walledRoom } from './plans.ts';

export const BERLIN = { latitude: 52.52, longitude: 13.4 };

export const windowIn = (wall, offset, width, fields = {}) => ({
  id: `${wall}-${offset}`,
  wall,
  kind: 'window',
  offset,
  width,
  sill: 0.9,
  height: 1.2,
  ...fields,
});

/** A 4 x 5 m room with a window to the south, on a clear morning in March. */
export const daylitRoom = (parts = {}, options = {}) =>
  planOf({
    ...walledRoom(rectangle(4, 5), options),
    openings: [windowIn('room-w1', 1, 2)],
    site: BERLIN,
    daylight: { sky: 'clear', time: '2026-03-21T11:00+01:00' },
    ...parts,
  });

/** A seeded house with windows in its hall, two rooflights and a neighbour. Its study is lit through a door alone. */
export function daylitHouse(seed, site, daylight, meterCount = 24) {
  const house = randomHouse(seed, meterCount);
  const random = seeded(seed + 1000);
  const hall = house.rooms.find(({ id }) => id === 'hall').outline;
  const attic = house.rooms.find(({ id }) => id === 'attic').outline;
  const within = ([a, b, , d], u, v) =>
    [0, 1].map((axis) => a[axis] + u * (b[axis] - a[axis]) + v * (d[axis] - a[axis]));
  const box = (outline, u0, v0, u1, v1) => rectangleBetween([u0, v0], [u1, v1]).map(([u, v]) => within(outline, u, v));
  const [front, , , side] = house.walls;
  const ground = house.storeys.find(({ id }) => id === 'down').elevation;
  return planOf({
    ...house,
    fixtures: [],
    openings: [
      ...house.openings,
      windowIn(front.id, 1.2, 1.5 + random(), { sill: 0.3, height: 1.8, transmittance: 0.4 + 0.4 * random() }),
      windowIn(side.id, 0.4, 0.8),
    ],
    rooflights: [
      { id: 'over-void', storey: 'up', outline: box(hall, 0.15, 0.25, 0.35, 0.4), depth: 0.1 + 0.4 * random() },
      { id: 'over-ridge', storey: 'up', outline: box(attic, 0.2, 0.4, 0.45, 0.65), depth: 0.3, transmittance: 0.7 },
    ],
    obstacles: [
      {
        id: 'next-door',
        outline: box(hall, -1, -2.5, 2, -1.5),
        bottom: ground - 1,
        top: ground + 4,
        finish: { reflectance: 0.4 },
      },
    ],
    site: { north: 360 * random(), ...site },
    daylight,
  });
}

/** An EPW file in which every day is alike. `light` gives an hour's direct and diffuse W/m² from the sine of the sun's altitude. */
export function epwText({
  latitude = 48,
  longitude = 15,
  utcOffset = 1,
  light = (sine) => [500, 120 * sine + 10],
  lateHours = 0,
  withLux = true,
} = {}) {
  const lines = [
    `LOCATION,Testville,-,XYZ,made up,0,${latitude},${longitude},${utcOffset},100`,
    ...Array(6).fill('COMMENTS 1,none, at all'),
    'DATA PERIODS,1,1,Data,Sunday,1/1,12/31',
  ];
  for (let hour = 0; hour < 8760; hour++) {
    const start = new Date(Date.UTC(2023, 0, 1, hour));
    const { altitude } = sunAt({ latitude, longitude }, new Date(+start + (0.5 + lateHours - utcOffset) * 3_600_000));
    const sine = Math.sin(radians(altitude));
    const [direct, diffuse] = sine > 0 ? light(sine).map(Math.round) : [0, 0];
    const watts = [Math.round(diffuse + direct * sine), direct, diffuse];
    const lux = watts.map((value) => (withLux ? 110 * value : 999_999));
    lines.push(
      [
        2023,
        start.getUTCMonth() + 1,
        start.getUTCDate(),
        start.getUTCHours() + 1,
        0,
        '?',
        10,
        5,
        70,
        100_000,
        0,
        0,
        300,
        ...watts,
        ...lux,
        0,
        0,
      ].join(),
    );
  }
  return `${lines.join('\n')}\n`;
}
