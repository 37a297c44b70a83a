import { FURNITURE_DEFAULTS } from '../../src/geometry/furniture/kinds.ts';
import { catalogueEntry } from '../../src/photometry/catalogue/catalogue.ts';
import { planOf, rectangle, walledRoom } from './plans.ts';

const CEILING_M = 2.6;
const shell = walledRoom(rectangle(4.8, 4.2), { id: 'kitchen', height: CEILING_M, reflectance: 0.7 });

function piece(id, kind, [x, y], [width, depth], rotation = 0) {
  const { label, size, elevationM, finish, trim } = FURNITURE_DEFAULTS[kind];
  return { id, name: label, kind, position: [x, y, elevationM], size: [width, depth, size[2]], rotation, finish, trim };
}

const home = {
  name: 'L-shaped kitchen',
  maintenanceFactor: 0.8,
  walls: shell.walls,
  rooms: [
    {
      ...shell.rooms[0],
      name: 'Kitchen',
      kind: 'kitchen',
      floor: { reflectance: 0.3 },
      // At x = 0.3, 0.9, 1.5, …
      joists: { direction: 90, width: 0.047, spacing: 0.6, offset: 0.3 },
    },
  ],
  openings: [
    { id: 'hall-door', wall: 'kitchen-w1', kind: 'door', offset: 0.25, width: 0.85, height: 2.05 },
    {
      id: 'back-door',
      wall: 'kitchen-w2',
      kind: 'door',
      offset: 2.5,
      width: 0.85,
      height: 2.05,
      hinge: 'to',
      swing: 'right',
    },
    { id: 'window', wall: 'kitchen-w3', kind: 'window', offset: 1.85, width: 1.2, sill: 1.05, height: 1.15 },
  ],
  furniture: [
    piece('north-counter', 'base-unit', [2.1, 3.89], [4.2, 0.62]),
    piece('west-counter', 'base-unit', [0.31, 2.49], [2.18, 0.62], 90),
    piece('sink', 'sink', [2.4, 3.89], [0.56, 0.46]),
    piece('corner-cabinet', 'wall-unit', [0.45, 4.025], [0.9, 0.35]),
    piece('left-cabinet', 'wall-unit', [1.3, 4.025], [0.8, 0.35]),
    piece('right-cabinet', 'wall-unit', [3.65, 4.025], [1.1, 0.35]),
    piece('west-cabinet', 'wall-unit', [0.175, 2.625], [2.45, 0.35], 90),
    piece('table', 'table', [3.3, 1.4], [1.4, 0.85]),
  ],
  outlets: [
    { id: 'over-table', position: [3.2, 1.4, CEILING_M] },
    { id: 'mid-room', position: [2.4, 2.1, CEILING_M] },
    { id: 'on-wall', kind: 'wall', position: [4.8, 1.4, 1.8], rotation: 180 },
  ],
  switches: [{ id: 'by-back-door', position: [4.8, 2.3, 1.1], rotation: 180, existing: {} }],
};

/**
 * An unlit 4.8 x 4.2 m kitchen with joists, three outlets and one switch. Its counter runs along the west and north
 * walls. The wall cabinets make three runs: 2.45 m on the west wall, and 1.7 and 1.1 m either side of the window.
 */
export const lKitchen = (parts = {}) => planOf({ ...home, ...parts });

const PRODUCTS = ['downlight-60', 'track-30', 'pendant-dome', 'wall-opal', 'strip-cabinet', 'strip-cove'];
const light = (id, product, circuit, position, fields = {}) => ({
  id,
  luminaire: catalogueEntry(product).luminaire.id,
  circuit,
  position,
  ...fields,
});
const run = (lengthM) => [
  [-lengthM / 2, 0],
  [lengthM / 2, 0],
];

/**
 * The same kitchen, lit so that no check trips: downlights between the joists, a track of three heads, a strip under
 * each run and a cove on its ledge. Two outlets are taken over and one is blanked. The downlights are two-way.
 */
export const litLKitchen = (parts = {}) =>
  lKitchen({
    droppedCeilings: [
      { id: 'ledge', name: 'Cove ledge', outline: rectangle(4.8, 0.15), height: 2.31, thickness: 0.04 },
    ],
    luminaires: PRODUCTS.map((key) => catalogueEntry(key).luminaire),
    files: PRODUCTS.flatMap((key) => catalogueEntry(key).files),
    circuits: ['Downlights', 'Track', 'Table', 'Counter', 'Cove'].map((name) => ({ id: name.toLowerCase(), name })),
    tracks: [{ id: 'track', from: [1.2, 0.9, CEILING_M], to: [1.2, 2.9, CEILING_M] }],
    fixtures: [
      ...[1.2, 2.4, 3.6].map((x, i) => light(`down${i + 1}`, 'downlight-60', 'downlights', [x, 3.4, CEILING_M])),
      ...[1.2, 1.9, 2.6].map((y, i) =>
        light(`head${i + 1}`, 'track-30', 'track', [1.2, y, 2.44], { track: 'track', rotation: 180, tilt: 25 }),
      ),
      light('pendant', 'pendant-dome', 'table', [3.2, 1.4, 1.6], { outlet: 'over-table' }),
      light('sconce', 'wall-opal', 'table', [4.72, 1.4, 1.8], { outlet: 'on-wall', rotation: 180 }),
      light('left-strip', 'strip-cabinet', 'counter', [0.85, 3.93, 1.44], { path: run(1.66) }),
      light('right-strip', 'strip-cabinet', 'counter', [3.65, 3.93, 1.44], { path: run(1.06) }),
      light('west-strip', 'strip-cabinet', 'counter', [0.27, 2.625, 1.44], { path: run(2.41), rotation: 90 }),
      light('cove', 'strip-cove', 'cove', [2.4, 0.075, 2.37], { path: run(4.6), tilt: 180 }),
    ],
    switches: [
      {
        id: 'by-hall-door',
        kind: 'dimmer',
        position: [1.3, 0, 1.1],
        rotation: 90,
        circuits: ['downlights', 'track', 'table', 'cove'],
        gangs: [{ circuits: ['downlights'], kind: 'switch' }],
      },
      { id: 'at-counter', position: [3.9, 4.2, 1.1], rotation: -90, circuits: ['counter'] },
      { ...home.switches[0], circuits: ['downlights'] },
    ],
    ...parts,
  });
