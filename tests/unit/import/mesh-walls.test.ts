import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importMeshHome, placementWarnings } from '../../../src/import/meshes/home.ts';
import { placeHome, placeStoreys } from '../../../src/import/meshes/placed-home.ts';
import { triangleAt } from '../../../src/import/meshes/soup.ts';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { locate } from '../../../src/report/locate.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { roomHeightAt } from '../../../src/plan/ceiling.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { HOMES, scanned, turned, turnedPoint, woundAnyWay } from '../../support/mesh-homes.ts';
import {
  around,
  box,
  glbOf,
  gltfDocument,
  level,
  lRoom,
  moved,
  objText,
  part,
  type Part,
  type Point,
  reversed,
  sheet,
  yUp,
} from '../../support/models.ts';
import { rectangle } from '../../support/plans.ts';
import { areasOf, homeOf, modelOf, read } from './helpers.ts';

const caseOf = (name: string) => read(name, readFileSync(new URL(`../../fixtures/meshes/${name}`, import.meta.url)));
const openingsOf = (plan) => plan.openings.map(({ kind, width, sill, height }) => [kind, width, sill, height]).sort();
const within = (values: number[], tolerance: number) =>
  values.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= tolerance, `${value} ± ${tolerance}`));
const measuresAt = (plan, point) => locate(plan, buildGeometry(plan), point).measures;

/** Each takes a point of the case's plan to where the variant has it. */
const VARIANTS: Record<string, { move: (point: Point) => Point; perMetre?: number; isMirrored?: boolean }> = {
  'as it is': { move: (point) => point },
  'turned, in millimetres': { move: (point) => turnedPoint(point, 27), perMetre: 1000 },
  'mirrored, in inches': { move: ([x, y, z]) => turnedPoint([-x, y, z], -100), perMetre: 1 / 0.0254, isMirrored: true },
};

describe.each(Object.entries(VARIANTS))('the cases, %s', (_, { move, perMetre = 1, isMirrored }) => {
  async function imported(name: string) {
    const model = await caseOf(name);
    const { soup } = placeHome(model, {}).survey;
    const triangles = Array.from(soup.material, (_, i) => triangleAt(soup, i));
    const parts = moved([part('All', 0.5, isMirrored ? reversed(triangles) : triangles)], (point) =>
      yUp(move(point)).map((metres) => metres * perMetre),
    );
    return importMeshHome(placeStoreys(perMetre === 1 ? model : await read(name, objText(parts)), {})).plan;
  }

  test.each(['obj-ref.obj', 'obj-beam.obj', 'obj-wardrobe-bulkhead.obj', 'obj-ground.obj'])(
    '%s is one room of 20 m², 2.5 m high',
    async (name) => {
      const plan = await imported(name);
      expect([areasOf(plan), plan.rooms[0].height, plan.walls.length]).toEqual([within([20], 0.01), 2.5, 4]);
      const drop = { 'obj-beam.obj': [['beam', 2.25]], 'obj-wardrobe-bulkhead.obj': [['ceiling', 2.2]] }[name] ?? [];
      expect(plan.droppedCeilings.map(({ kind, height }) => [kind, height])).toEqual(drop);
      expect([plan.models, plan.rooms[0].dimensionsFrom]).toEqual([[], undefined]);
    },
  );

  test('a doorway is an opening between two rooms', async () => {
    const plan = await imported('obj-doorway.obj');
    expect(areasOf(plan)).toEqual(within([15.8, 15.8], 0.01));
    expect(openingsOf(plan)).toEqual([['passage', ...within([0.9, 0, 2.05], 0.002)]]);
  });

  test('a sloping ceiling is a slope, and holds a downlight', async () => {
    const plan = await imported('obj-slope.obj');
    expect([0, 4, 5].map((x) => roomHeightAt(plan.rooms[0], move([x, 2, 0])))).toEqual(within([2.2, 3, 3.2], 0.002));
    const luminaires = [{ id: 'l', photometry: 'lambertian', lumens: 500 }];
    const lit = checkPlan(
      { ...plan, luminaires, fixtures: [{ id: 'f', luminaire: 'l', position: move([4, 2, 3]) }] },
      'a',
    );
    expect(allFindings(lit).filter(({ kind }) => ['outside', 'buried', 'afloat'].includes(kind))).toEqual([]);
  });

  test('rough walls are measured from, to 2 cm, and the room is marked as scanned', async () => {
    const plan = await imported('obj-scan-rough.obj');
    expect([areasOf(plan), plan.rooms[0].dimensionsFrom, plan.models]).toEqual([within([20], 0.1), 'scan', []]);
    expect(measuresAt(plan, move([1.5, -1, 2.1])).map(({ distanceM }) => distanceM)).toEqual(within([1, 1.5], 0.02));
  });

  test('a partial scan is closed by one assumed wall, and measured from those that were seen', async () => {
    const plan = await imported('obj-scan-partial.obj');
    expect([areasOf(plan), plan.walls.filter(({ assumed }) => assumed).length]).toEqual([within([9], 0.1), 1]);
    const measures = measuresAt(plan, move([1, 2, 2.1]));
    expect(measures.map(({ distanceM }) => distanceM)).toEqual(within([1, 2], 0.02));
    expect(measures.some(({ face }) => face?.assumed)).toBe(false);
  });
});

describe('the up axis', () => {
  test('a glTF that lies on its side is stood up, with a question', async () => {
    const home = placeHome(await caseOf('gltf-z-up.gltf'), {});
    expect([home.size, placementWarnings(home)]).toEqual([
      within([5, 4, 2.5], 0.001),
      [expect.stringMatching(/up axis.*right way up\?/)],
    ]);
  });

  test.each([
    ['a flat', HOMES.solid],
    ['an L-shaped room', lRoom],
  ])('so is %s, and the right way up it raises no question', async (_, parts) => {
    const inGltf = async (each) => placeHome(await read('a.glb', await glbOf(gltfDocument(each))), {});
    const [onItsSide, upright] = [await inGltf(moved(parts(), ([x, y, z]) => [x, -z, y])), await inGltf(parts())];
    expect([onItsSide.frame.up, onItsSide.size]).toEqual(['z', within(upright.size, 0.001)]);
    expect([upright.frame.up, upright.doubt]).toEqual(['y', undefined]);
  });

  test('a room that could be either way up is asked about', async () => {
    const model = await read(
      'a.glb',
      await glbOf(gltfDocument([part('Box', 0.5, reversed(box([0, 0, 0], [5, 2.5, 3])))])),
    );
    expect([placeHome(model, {}).doubt, placeHome(model, { up: 'y' }).doubt]).toEqual([
      expect.stringContaining('right way up'),
      undefined,
    ]);
  });
});

describe.each([
  ['', (parts) => parts],
  [', turned and wound any way', (parts) => woundAnyWay(turned(parts, 33), 3)],
] as [string, (parts: Part[]) => Part[]][])('a drawn model%s', (_, vary) => {
  const planOf = async (name: keyof typeof HOMES) =>
    importMeshHome(placeStoreys(await modelOf(vary(HOMES[name]())), { up: 'z' })).plan;

  test.each([
    ['joists', 20, 9],
    ['beamOnPiers', 20 - 2 * 0.3 * 0.15, 1],
    ['wardrobes', 20, 0],
    ['raised', 20, 0],
    ['round', 24 * 2.5 ** 2 * Math.sin(Math.PI / 24), 0],
  ] as const)('with %s is one room', async (name, areaM2, beams) => {
    const plan = await planOf(name);
    expect([areasOf(plan), plan.rooms[0].height, plan.droppedCeilings.length, plan.openings]).toEqual([
      within([areaM2], 0.02),
      2.5,
      beams,
      [],
    ]);
  });

  test.each(['solid', 'onLawn', 'bare'] as const)(
    '%s has its walls at their thickness, with a door, a doorway and a window',
    async (name) => {
      const plan = await planOf(name);
      expect(areasOf(plan)).toEqual(within([16, 11.6], 0.01));
      expect(plan.walls.map(({ thickness }) => thickness).sort()).toEqual([0.1, 0.3, 0.3, 0.3, 0.3]);
      expect(openingsOf(plan)).toEqual([
        ['door', ...within([1, 0, 2.05], 0.002)],
        ['passage', ...within([0.9, 0, 2], 0.002)],
        ['window', ...within([1.5, 0.9, 1.2], 0.002)],
      ]);
      expect(plan.openings.find(({ kind }) => kind === 'door')?.finish).toEqual({ reflectance: 0.3 });
    },
  );

  test('with windows that have no lintel needs no assumed wall', async () => {
    const plan = await planOf('parapets');
    expect([areasOf(plan), plan.walls.some(({ assumed }) => assumed)]).toEqual([within([20], 0.01), false]);
    expect(plan.openings.map(({ kind, sill }) => [kind, sill])).toEqual(
      [0, 1].map(() => ['window', ...within([0.9], 0.002)]),
    );
  });

  test('of a house has both storeys, and a void where the upper floor has a hole', async () => {
    const plan = await planOf('house');
    expect([plan.storeys.map(({ elevation }) => elevation), areasOf(plan)]).toEqual([
      [0, 2.7],
      within([16, 11.6, 16, 11.6], 0.01),
    ]);
    expect(plan.voids.map(({ outline, storey }) => [polygonArea(outline), storey])).toEqual([
      [...within([3], 0.01), plan.storeys[1].id],
    ]);
  });

  test('of an attic has its two slopes, and no doubt about its scale', async () => {
    const home = placeHome(await modelOf(vary(HOMES.scanAttic())), { up: 'z' });
    const { rooms } = importMeshHome(home).plan;
    expect([home.doubt, rooms[0].height, rooms[0].slopes?.map(({ height, pitch }) => [height, pitch])]).toEqual([
      undefined,
      ...within([3], 0.002),
      [0, 1].map(() => within([1, 45], 0.01)),
    ]);
  });
});

describe.each([
  [0.015, -20],
  [0.03, 61],
])('a scan that is rough by %s m', (noiseM, turnDeg) => {
  const planOf = async (name: keyof typeof HOMES) =>
    (await homeOf(scanned(turned(HOMES[name](), turnDeg), noiseM, 1))).plan;

  test('has two rooms, a doorway and a window, and a wall behind its wardrobe', async () => {
    const plan = await planOf('scanFlat');
    expect(areasOf(plan)).toEqual(within([16, 11.52], 0.1));
    expect(openingsOf(plan)).toEqual([
      ['passage', ...within([0.9, 0, 2], 0.05)],
      ['window', ...within([1.5, 0.9, 1.2], 0.05)],
    ]);
    expect(measuresAt(plan, turnedPoint([1.5, 3, 2.5], turnDeg)).map(({ distanceM }) => distanceM)).toEqual(
      within([1, 1.5], 0.01),
    );
    const { surfaces } = buildGeometry(plan);
    const northward = (x) =>
      raycast(surfaces, { origin: turnedPoint([x, 2, 1], turnDeg), direction: turnedPoint([0, 1, 0], turnDeg) })!;
    expect([2, 3.5].map((x) => [northward(x).surface.owner.list, northward(x).distance])).toEqual([
      ['models', ...within([1.4], 0.05)],
      ['walls', ...within([2], 0.01)],
    ]);
  });

  test('is measured to the wall behind its cupboards', async () => {
    expect(areasOf(await planOf('scanKitchen'))).toEqual(within([20], 0.1));
  });

  test('is not parted by a beam, and has its slopes', async () => {
    const [beamed, attic] = [await planOf('scanBeam'), await planOf('scanAttic')];
    expect([...areasOf(beamed), beamed.rooms[0].height]).toEqual([...within([20], 0.1), ...within([2.5], 0.01)]);
    expect([0.5, 2, 3].map((y) => roomHeightAt(attic.rooms[0], turnedPoint([2, y, 0], turnDeg)))).toEqual(
      within([1.5, 3, 2], 0.03),
    );
  });
});

describe('records and mesh', () => {
  const shell = () => [
    part('Floor', 0.2, level([0, 0], [4, 3], 0)),
    part('Ceiling', 0.8, reversed(level([0, 0], [4, 3], 2.5))),
  ];

  test("a wall of another colour lies on the plan's wall, and no surface is there twice", async () => {
    const walls = around(rectangle(4, 3), 0, 2.5);
    const { plan } = await homeOf([
      ...shell(),
      part('White', 0.7, walls.slice(2)),
      part('Dark', 0.1, walls.slice(0, 2)),
    ]);
    const { surfaces } = buildGeometry(plan);
    const seen = (direction) => raycast(surfaces, { origin: [2, 1.5, 1], direction })!.surface.finish.reflectance;
    expect(
      [
        [0, -1, 0],
        [0, 1, 0],
        [0, 0, 1],
        [0, 0, -1],
      ].map(seen),
    ).toEqual([0.1, 0.7, 0.8, 0.2]);
    expect(
      surfaces.filter(({ owner }) => owner.list === 'models').map(({ chart }) => chart.width * chart.height),
    ).toEqual(within([10], 0.01));
  });

  test('a door that is laid on an unbroken wall is a door', async () => {
    const { plan } = await homeOf([
      ...shell(),
      part('White', 0.7, around(rectangle(4, 3), 0, 2.5)),
      part('Oak', 0.3, box([1, 0, 0], [1.8, 0.04, 2.05])),
    ]);
    expect([openingsOf(plan), plan.models]).toEqual([[['door', 0.8, 0, ...within([2.05], 0.06)]], []]);
  });

  test('a floor outside the walls is asked about, not dropped in silence', async () => {
    const { placed } = await homeOf([
      ...shell(),
      part('White', 0.7, around(rectangle(4, 3), 0, 2.5)),
      part('Deck', 0.3, level([0, -1.6], [4, 0], 0)),
    ]);
    expect(placementWarnings(placed)).toEqual([expect.stringMatching(/6\.0 m² is not walled in/)]);
  });

  test('a measure from an assumed wall says so, where no two others serve', async () => {
    const { plan, placed } = await homeOf([
      ...shell(),
      part('White', 0.7, [...sheet([0, 0], [4, 0], 0, 2.5), ...sheet([4, 3], [0, 3], 0, 2.5)]),
    ]);
    expect(measuresAt(plan, [1, 0.5, 2.5]).map(({ name, face }) => [name, face?.code])).toEqual([
      ['South wall', 'S'],
      ['West wall (assumed)', 'W?'],
    ]);
    expect(placementWarnings(placed).filter((text) => text.includes('added to close the room'))).toHaveLength(2);
  });
});
