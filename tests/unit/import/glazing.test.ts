import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { importMeshHome } from '../../../src/import/meshes/home.ts';
import { withWallGlazed } from '../../../src/import/recognise/mend.ts';
import { importIfc } from '../../../src/import/ifc/home.ts';
import { readIfc } from '../../../src/import/ifc/read.ts';
import { addFound } from '../../../src/import/recognise/add-found.ts';
import { doubtsAbout } from '../../../src/import/recognise/doubts.ts';
import { recognise } from '../../../src/import/recognise/recognise.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { emptyPlan } from '../../../src/plan/schema.ts';
import { along3, type Vec3 } from '../../../src/plan/vector.ts';
import { xmlElement } from '../../support/drawings.ts';
import { IfcWriter } from '../../support/ifc.ts';
import { around, box, level, part, reversed, sheet } from '../../support/models.ts';
import { rectangle } from '../../support/plans.ts';
import { fileOf, homeOf } from './helpers.ts';
import * as sweet from './sweet-homes.ts';

const [SOUTH, EAST, UP]: Vec3[] = [
  [0, -1, 0],
  [1, 0, 0],
  [0, 0, 1],
];

/** The share of the daylight that comes in head on along a ray. */
function passed(plan, from: Vec3, direction: Vec3): number {
  const geometry = buildGeometry(plan);
  const hit = raycast(geometry.surfaces, { origin: from, direction });
  if (!hit) return 1;
  const { glazing } = hit.surface;
  return glazing ? glazing.transmittance * passed(plan, along3(hit.point, direction, 0.01), direction) : 0;
}

describe('a mesh', () => {
  const floor = part('Floor', 0.2, level([0, 0], [5, 4], 0));
  const ceiling = part('Ceiling', 0.8, reversed(level([0, 0], [5, 4], 2.5)));
  const walls = part('Walls', 0.6, around(rectangle(5, 4), 0, 2.5));
  const [north, west, east] = [
    sheet([5, 4], [0, 4], 0, 2.5),
    sheet([0, 4], [0, 0], 0, 2.5),
    sheet([5, 0], [5, 4], 0, 2.5),
  ];

  test('lets daylight through its windows, and through as much of a door as is glass', async () => {
    const south = [
      [0, 1, 0, 2.5],
      [1, 2, 2, 2.5],
      [2, 3, 0, 2.5],
      [3, 4.5, 0, 0.9],
      [3, 4.5, 2.1, 2.5],
      [4.5, 5, 0, 2.5],
    ].flatMap(([x0, x1, bottom, top]) => box([x0, -0.3, bottom], [x1, 0, top]));
    const { plan } = await homeOf([
      floor,
      ceiling,
      part('Walls', 0.6, [...south, ...north, ...west, ...east]),
      part('Wood', 0.3, box([1, -0.15, 0], [2, -0.1, 1])),
      part('Clear_Glass', 0.9, [...box([1, -0.13, 1], [2, -0.12, 2]), ...box([3, -0.13, 0.9], [4.5, -0.12, 2.1])]),
    ]);
    // Half of the door is glass that passes 80 %, less 8 % for dirt.
    expect([1.5, 2.5, 3.7].map((x) => passed(plan, [x, 2, 1.5], SOUTH))).toEqual([0.37, 0, 0.6]);
  });

  test('with two sides of glass has windows there', async () => {
    const glass = part('Glass', 0.9, [...sheet([0, 0], [5, 0], 0, 2.5), ...east]);
    const { plan } = await homeOf([floor, ceiling, part('Walls', 0.6, [...north, ...west]), glass]);
    expect([SOUTH, EAST].map((way) => passed(plan, [2, 2, 1.5], way))).toEqual([0.6, 0.6]);
  });

  test('has a window where the user says that an open side is one', async () => {
    const { placed } = await homeOf([floor, ceiling, part('Walls', 0.6, [...north, ...west, ...east])]);
    const [{ wall }] = doubtsAbout(placed.found);
    const found = withWallGlazed(placed.found, wall!);
    expect(doubtsAbout(found)).toEqual([]);
    expect([placed, { ...placed, found }].map((home) => passed(importMeshHome(home).plan, [2, 2, 1.5], SOUTH))).toEqual(
      [0, 0.6],
    );
  });

  test('has a rooflight where glass has only the sky over it', async () => {
    const roof = [
      [
        [0, 0],
        [1, 4],
      ],
      [
        [1, 0],
        [2, 1],
      ],
      [
        [1, 2.5],
        [2, 4],
      ],
      [
        [2, 0],
        [5, 4],
      ],
    ].flatMap(([min, max]) => reversed(level(min, max, 2.5)));
    const glass = part('Glass', 0.9, [...level([1, 1], [2, 2.5], 2.8), ...box([3, 1, 2.4], [3.6, 1.6, 2.45])]);
    const { plan } = await homeOf([floor, walls, part('Ceiling', 0.8, roof), glass]);
    expect(plan.rooflights.map(({ outline, depth }) => [polygonArea(outline), depth])).toEqual([
      [expect.closeTo(1.5), expect.closeTo(0.3)],
    ]);
    expect([1.5, 3.3].map((x) => passed(plan, [x, 1.3, 1], UP))).toEqual([0.6, 0]);
  });
});

test("Sweet Home 3D's glass doors and roof windows let daylight in", () => {
  const corners = sweet.box(0, 0, 500, 400);
  const walls = corners.map((from, i) =>
    sweet.wall(...(from as [number, number]), ...(corners[(i + 1) % 4] as [number, number])),
  );
  const door = (name, x) => xmlElement('doorOrWindow', { name, x, y: 400, width: 90, depth: 10, height: 205 });
  const skylight = xmlElement('doorOrWindow', {
    name: 'Roof window',
    x: 250,
    y: 200,
    width: 80,
    depth: 120,
    height: 10,
    elevation: 265,
  });
  const { plan } = sweet.importedHome(
    [...walls, door('Glass door', 100), door('Fibreglass door', 300), skylight].join(''),
  );
  expect([1, 3].map((x) => passed(plan, [x, -2, 1.5], SOUTH))).toEqual([0.44, 0]);
  expect([2.5, 4].map((x) => passed(plan, [x, -2, 1.5], UP))).toEqual([0.6, 0]);
});

test("an IFC file's skylight lights the room under a roof terrace", async () => {
  const ifc = new IfcWriter();
  for (const [name, elevation] of [
    ['Ground', 0],
    ['Roof', 2.8],
  ] as const)
    ifc.storey(name, elevation);
  ifc.box('IFCSPACE', 'Room', [0, 0, 0], [4, 3, 2.5]);
  ifc.box('IFCSLAB', 'Slab', [0, 0, 2.5], [4, 3, 0.3]);
  ifc.box('IFCSPACE', 'Terrace', [0, 0, 2.8], [4, 3, 2.5]);
  ifc.box('IFCWINDOW', 'Skylight', [1, 1, 3], [1.2, 0.8, 0.1]);
  const { plan } = importIfc(await readIfc(fileOf('a.ifc', ifc.text)));
  expect(plan.rooms.map(({ roofless = false }) => roofless)).toEqual([false, true]);
  expect([1.5, 3].map((x) => passed(plan, [x, 1.4, 1], UP))).toEqual([0.6, 0]);
});

describe('a drawing', () => {
  const wall = (from, to, thickness = 0.4) => ({ from, to, thickness, confidence: 1 });
  const sign = (kind, from, to) => ({ kind, from, to, confidence: 1 });
  const shell = rectangle(8, 4).map((from, i, all) => wall(from, all[(i + 1) % 4]));

  test("has glass in its balcony's door and in a wide outer one, but not in the front door", () => {
    const rail = [wall([0, 0], [0, -2], 0.05), wall([0, -2], [3, -2], 0.05), wall([3, -2], [3, 0], 0.05)];
    const signs = [
      [1, 1.9],
      [3.5, 4.4],
      [5, 7.4],
    ].map(([x0, x1]) => sign('door', [x0, 0], [x1, 0]));
    const plan = emptyPlan();
    addFound(plan, recognise('a', { walls: [...shell, ...rail], signs, toleranceM: 0.005 }));
    expect([1.5, 4, 6].map((x) => passed(plan, [x, 2, 1.5], SOUTH))).toEqual([0.44, 0, 0.44]);
  });

  test('does not get a thick wall along a balcony whose rail has a gap', () => {
    const rail = [wall([0, 4], [-2, 4], 0.05), wall([-2, 4], [-2, -0.2], 0.05)];
    const texts = [{ text: 'Balcony', at: [-1, 2] as [number, number], height: 0.2, confidence: 1 }];
    const ink = ([x, y], [dx]) =>
      x < 0 && x > -2 && Math.abs(dx) > 0.9 && [0.15, -0.05].some((line) => Math.abs(y - line) < 0.02);
    const found = recognise('a', { walls: [...shell, ...rail], texts, ink, toleranceM: 0.005 });
    const plan = emptyPlan();
    addFound(plan, found);
    expect(found.rooms.filter(({ roofless }) => roofless)).toHaveLength(1);
    expect([0.5, 1.5].map((z) => passed(plan, [-1, 2, z], SOUTH))).toEqual([0, 1]);
  });

  test('asks about a large room in which it finds no window', () => {
    const signs = [0.5, 2].map((x) => sign('window', [x, 0], [x + 1, 0]));
    const texts = [{ text: 'Study', at: [6, 2] as [number, number], height: 0.2, confidence: 1 }];
    const found = recognise('a', { walls: [...shell, wall([4, 0], [4, 4], 0.1)], signs, texts, toleranceM: 0.005 });
    expect(doubtsAbout(found).map(({ text }) => text)).toEqual([expect.stringContaining('No window of Study')]);
  });
});
