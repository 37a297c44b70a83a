import { catalogueEntry } from '../../../src/photometry/catalogue/catalogue.ts';
import { containsPoint, distanceToOutline, edgesOf, polygonBounds } from '../../../src/plan/polygon.ts';
import { left2, lerp2, sub2, unit2 } from '../../../src/plan/vector.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';

/** Mulberry32. */
export const seeded = (seed) => () => {
  let t = (seed = (seed + 0x6d2b79f5) | 0);
  t = Math.imul(t ^ (t >>> 15), t | 1);
  t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
  return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
};

const CATALOGUE = { spot: 'track-15', downlight: 'downlight-60', sconce: 'wall-up-down' } as const;
const entries = Object.entries(CATALOGUE).map(([id, key]) => ({ id, ...catalogueEntry(key) }));
const LUMINAIRES = {
  luminaires: [
    { id: 'bulb', photometry: 'isotropic', lumens: 1500 },
    { id: 'disc', photometry: 'lambertian', lumens: 1500 },
    { id: 'strip', photometry: 'lambertian', lumens: 2500, size: [3, 0] },
    { id: 'panel', photometry: 'lambertian', lumens: 3000, size: [0.6, 0.6] },
    ...entries.map(({ id, luminaire }) => ({ ...luminaire, id, size: [0, 0] })),
  ],
  files: entries.flatMap(({ files }) => files),
};

/** Meters in turn on the working plane, on the floor and on the walls of each room. */
function metersIn(rooms, count, random) {
  return Array.from({ length: count }, (_, i) => {
    const { outline, height } = rooms[Math.floor(i / 3) % rooms.length];
    const id = `m${i + 1}`;
    if (i % 3 === 2) {
      const [from, to] = edgesOf(outline)[Math.floor(random() * outline.length)];
      const position = [...lerp2(from, to, 0.05 + 0.9 * random()), 1 + random() * (height - 1.5)];
      return { id, position, normal: [...left2(unit2(sub2(to, from))), 0] };
    }
    const { min, max } = polygonBounds(outline);
    for (;;) {
      const point = [0, 1].map((axis) => min[axis] + random() * (max[axis] - min[axis]));
      if (containsPoint(outline, point) && distanceToOutline(outline, point) > 0.05)
        return { id, position: [...point, i % 3 ? 0 : 0.92], normal: [0, 0, 1] };
    }
  });
}

const box = (position, size, reflectance = 0.4, rotation = 0) => ({
  position,
  size,
  rotation,
  finish: { reflectance },
});
const light = (luminaire, position, aim = {}) => ({ luminaire, position, ...aim });
const L_SHAPE = [
  [0, 0],
  [7, 0],
  [7, 2.5],
  [2.5, 2.5],
  [2.5, 7],
  [0, 7],
];
const SLANTED = [
  [0, 0],
  [6, 0.7],
  [4.5, 4.6],
  [1.2, 3.1],
];

/** Two rooms of different heights, joined by a passage. */
function twoRooms(reflectance) {
  const low = walledRoom(rectangle(3.5, 4), { id: 'low', height: 2.3, reflectance });
  const high = walledRoom(rectangle(4, 4, 3.6), { id: 'high', height: 3.6, reflectance });
  return {
    rooms: [...low.rooms, ...high.rooms],
    walls: [...low.walls, ...high.walls.slice(0, 3)],
    openings: [{ id: 'way', wall: 'low-w2', kind: 'passage', offset: 1.2, width: 0.9, sill: 0, height: 2.05 }],
  };
}

/** Homes that are hard in different ways. */
const HOMES = {
  'an L lit from the end of one arm': () => ({
    ...walledRoom(L_SHAPE, { reflectance: 0.7 }),
    fixtures: [light('downlight', [6, 1.2, 2.5]), light('bulb', [5, 1.5, 2])],
  }),
  'slanted walls with turned furniture': () => ({
    ...walledRoom(SLANTED, { reflectance: 0.6 }),
    furniture: [box([2, 1.4, 0], [1.6, 0.7, 0.75], 0.3, 25), box([4, 3, 0], [0.6, 1, 2], 0.7, -40)],
    fixtures: [light('panel', [3, 2, 2.5], { rotation: 30 }), light('spot', [4.5, 1.5, 2.3], { tilt: 50 })],
  }),
  'a room lit only through a passage': () => ({
    ...twoRooms(0.7),
    fixtures: [light('disc', [6, 3, 3.6]), light('sconce', [7.52, 0.8, 1.8], { rotation: 180 })],
  }),
  'a very white home': () => ({ ...twoRooms(0.93), fixtures: [light('downlight', [1, 1, 2.3])] }),
  'a very dark home': () => ({
    ...walledRoom(L_SHAPE, { reflectance: 0.06 }),
    fixtures: [light('disc', [1.2, 5, 1.9], { tilt: 180 }), light('disc', [4, 1.2, 1.7], { tilt: 180 })],
  }),
  'a cove': () => ({
    ...walledRoom(rectangle(4, 5), { reflectance: 0.7 }),
    furniture: [box([2, 0.09, 2.2], [4, 0.18, 0.02], 0.8), box([2, 0.19, 2.2], [4, 0.02, 0.09], 0.8)],
    fixtures: [light('strip', [2, 0.09, 2.23], { tilt: 180 })],
  }),
  'one wall light': () => ({
    ...walledRoom(rectangle(6, 4), { reflectance: 0.6 }),
    fixtures: [light('sconce', [0.06, 2, 1.9])],
  }),
  'a narrow spot on a wall': () => ({
    ...walledRoom(rectangle(5, 4), { reflectance: 0.5 }),
    fixtures: [light('spot', [4, 2, 2.3], { tilt: 60 })],
  }),
  'a bulb just under the ceiling': () => ({
    ...walledRoom(rectangle(5, 4), { reflectance: 0.75 }),
    fixtures: [light('bulb', [2, 2, 2.42])],
  }),
};
export const HOME_NAMES = Object.keys(HOMES);

const numbered = (prefix, records = []) => records.map((record, i) => ({ id: `${prefix}${i + 1}`, ...record }));

function finish({ fixtures, furniture, ...shell }, meters, random) {
  return planOf({
    ...shell,
    ...LUMINAIRES,
    furniture: numbered('b', furniture),
    circuits: fixtures.map((_, i) => ({ id: `c${i + 1}` })),
    fixtures: numbered('f', fixtures).map((fixture, i) => ({ ...fixture, circuit: `c${i + 1}` })),
    meters: metersIn(shell.rooms, meters, random),
  });
}

export const hardHome = (name, meters = 30) => finish(HOMES[name](), meters, seeded(1));

/** A crooked room with coloured finishes, some furniture and some fixtures, each on its own circuit. */
export function randomHome(seed, meters = 12) {
  const random = seeded(seed);
  const between = (low, high) => low + random() * (high - low);
  const corners = 4 + Math.floor(random() * 4);
  const outline = Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [((i + between(-0.15, 0.15)) / corners) * 2 * Math.PI, between(2.6, 4.5)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const height = between(2.3, 3.2);
  const shell = walledRoom(outline, { height });
  const colours = ['#ffffff', '#e8c8a0', '#a0b8d8', '#b8d0a8'];
  for (const part of ['floor', 'walls', 'ceiling'])
    shell.rooms[0][part] = { reflectance: between(0.15, 0.75), color: colours[Math.floor(random() * 4)] };
  const place = (z) => [between(-1, 1), between(-1, 1), z];
  const kinds = ['bulb', 'disc', 'panel', 'spot', 'downlight', 'sconce'];
  const furniture = [0, 1].map(() =>
    box(place(0.1), [between(0.4, 1.2), between(0.4, 1), between(0.3, 0.75)], between(0.1, 0.8), between(0, 90)),
  );
  const fixtures = [0, 1, 2].map(() =>
    light(kinds[Math.floor(random() * 6)], place(between(1.5, height - 0.45)), {
      tilt: between(0, 180),
      rotation: between(0, 360),
    }),
  );
  return finish({ ...shell, furniture, fixtures }, meters, random);
}

/** The same with tall mirrors before two of its walls. */
export function mirroredHome(seed, meters) {
  const home = randomHome(seed, meters);
  const { outline } = home.rooms[0];
  const mirrors = [0, 1 + (seed % 2)].map((side) => {
    const [[ax, ay], [bx, by]] = [outline[side], outline[side + 1]];
    const angle = Math.atan2(by - ay, bx - ax);
    return {
      id: `mirror${side}`,
      kind: 'mirror',
      position: [(ax + bx) / 2 - 0.02 * Math.sin(angle), (ay + by) / 2 + 0.02 * Math.cos(angle), 0.3],
      size: [0.6 * Math.hypot(bx - ax, by - ay), 0.03, 1.8],
      rotation: (angle * 180) / Math.PI + 180,
      finish: { reflectance: 0.9 },
    };
  });
  return planOf({ ...home, furniture: [...home.furniture, ...mirrors] });
}
