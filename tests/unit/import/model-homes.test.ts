import { addMeshFurniture, addMeshLuminaire } from '../../../src/import/meshes/add-object.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { vertexAt } from '../../../src/geometry/models/chart-surface.ts';
import { decodeMesh, encodeMesh, storedMesh } from '../../../src/geometry/models/stored-mesh.ts';
import { mountAt } from '../../../src/geometry/mounting.ts';
import { WalkableFloor } from '../../../src/geometry/walking/walking.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import type { Surface } from '../../../src/geometry/surface.ts';
import { importMeshHome, placementWarnings } from '../../../src/import/meshes/home.ts';
import { placeHome, placeStoreys } from '../../../src/import/meshes/placed-home.ts';
import { placeObject, storeBody, storeFurniture } from '../../../src/import/meshes/objects.ts';
import { missingParts } from '../../../src/import/meshes/storey-records.ts';
import { edited } from '../../../src/plan/editor.ts';
import { roomAt } from '../../../src/plan/lookup.ts';
import { checkPlan, parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { storeyViews } from '../../../src/plan/storey-view.ts';
import { cross3, dot3, sub3 } from '../../../src/plan/vector.ts';
import { locate } from '../../../src/report/locate.ts';
import { writeGlb } from '../../../src/report/writers/glb.ts';
import { calculate } from '../../../src/solver/calculate.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import {
  around,
  ball,
  box,
  glbOf,
  gltfDocument,
  L_LIGHT,
  level,
  lRoom,
  moved,
  part,
  reversed,
  sheet,
} from '../../support/models.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';
import { referencePlan, withoutShared } from '../../support/shared.ts';
import { areasOf, homeOf, modelOf, read } from './helpers.ts';

const pool = new SolverPool(inProcess, 1);
const metersOf = async (plan) => (await calculate(pool, plan)).meters;
const lit = (plan, position, meters) =>
  checkPlan(
    {
      ...plan,
      maintenanceFactor: 1,
      luminaires: [{ id: 'l', photometry: 'isotropic', lumens: 1000, size: [0, 0] }],
      circuits: [],
      fixtures: [{ id: 'f', luminaire: 'l', position }],
      meters: meters.map((at, i) => ({ id: `m${i}`, position: at, normal: [0, 0, 1] })),
    },
    'test',
  );

const normalsOf = ({ positions, indices }: Surface) =>
  Array.from({ length: indices.length / 3 }, (_, i) => {
    const [a, b, c] = [0, 1, 2].map((k) => vertexAt(positions, indices[3 * i + k]));
    return cross3(sub3(b, a), sub3(c, a));
  });

/** Rooms of 4 × 3 m and 3 × 3 m on one floor slab, parted by a wall of no thickness with a doorway. */
const twoRooms = (lintel = true) => [
  part('Slabs', 0.5, [...box([0, 0, -0.2], [7, 3, 0]), ...box([0, 0, 2.5], [7, 3, 2.7])]),
  part('Walls', 0.5, [
    ...around(rectangle(7, 3), 0, 2.5),
    ...sheet([4, 0], [4, 1], 0, 2.5),
    ...sheet([4, 1.9], [4, 3], 0, 2.5),
    ...(lintel ? sheet([4, 1], [4, 1.9], 2, 2.5) : []),
  ]),
  part('Things', 0.5, [...box([1, 1, 0], [2, 1.6, 0.9]), ...ball([5.5, 1.5, 0.5], 0.5, 16, 0.1)]),
];

describe('rooms and roles', () => {
  test('every surface faces its own room, however the file winds it', async () => {
    await fc.assert(
      fc.asyncProperty(fc.infiniteStream(fc.boolean()), async (flips) => {
        const wind = (corners) => (flips.next().value ? corners.toReversed() : corners);
        const { plan } = await homeOf(twoRooms().map((each) => ({ ...each, triangles: each.triangles.map(wind) })));
        expect(areasOf(plan)).toEqual([11.98, 8.98].map((area) => expect.closeTo(area, 1)));
        const { surfaces } = buildGeometry(plan);
        const seen = (origin, direction) => {
          const { surface, distance } = raycast(surfaces, { origin, direction })!;
          expect(dot3(surface.chart.normal, direction)).toBeLessThan(0);
          return [surface.role, surface.roomId === roomAt(plan.rooms, origin)!.id, Number(distance.toFixed(1))];
        };
        for (const [x, towards] of [
          [3.5, 1],
          [4.5, -1],
        ]) {
          expect(seen([x, 0.5, 1], [towards, 0, 0])).toEqual(['wall', true, 0.5]);
          expect(seen([x, 0.5, 1], [0, -1, 0])).toEqual(['wall', true, 0.5]);
          expect(seen([x, 0.5, 1], [0, 0, -1])).toEqual(['floor', true, 1]);
          expect(seen([x, 0.5, 1], [0, 0, 1])).toEqual(['ceiling', true, 1.5]);
        }
        expect(seen([1.5, 1.3, 2], [0, 0, -1])).toEqual(['furniture', true, 1.1]);
        expect(seen([5.5, 1.51, 2], [0, 0, -1])).toEqual(['furniture', true, 1]);
      }),
      { seed: 5, numRuns: 4 },
    );
  });

  test('a doorway that is open to the ceiling still parts two rooms', async () => {
    const areas = areasOf((await homeOf(twoRooms(false))).plan);
    expect(areas).toEqual([expect.closeTo(12, 0), expect.closeTo(9, 0)]);
  });

  test('it carries fixtures, and a person is stopped by its walls but not by its doors', async () => {
    const door = part('Door', 0.5, [
      ...box([3.98, 1, 0.01], [4.02, 1.9, 2]),
      ...box([3.92, 1.7, 1], [3.98, 1.8, 1.03]),
    ]);
    const { plan } = await homeOf([...twoRooms(), door]);
    const geometry = buildGeometry(plan);
    const floor = new WalkableFloor(geometry, plan.openings);
    expect(
      [
        [3, 2],
        [4, 0.5],
        [1.5, 1.3],
        [9, 1],
      ].map((place) => floor.canStand([...place, 0])),
    ).toEqual([true, false, false, false]);
    // The leaf and its handle have given way to the plan's own door.
    expect([floor.canStand([4, 1.6, 0]), plan.openings.map(({ kind }) => kind)]).toEqual([true, ['door']]);
    const ahead = (y, z) => raycast(geometry.surfaces, { origin: [3, y, z], direction: [1, 0, 0] })!.surface.role;
    expect([ahead(1.4, 1.5), ahead(1.4, 2.2), ahead(0.5, 1)]).toEqual(['panel', 'wall', 'wall']);
    const hit = raycast(geometry.surfaces, { origin: [3, 2, 1], direction: [0, 0, -1] })!;
    const downlight = { id: 'l', name: '', photometry: 'lambertian', mounting: 'ceiling', standoff: 0 } as const;
    expect(mountAt(geometry, downlight, hit)?.position).toEqual([3, 2, expect.closeTo(2.5)]);
  });

  test('a finely cut room is few charts, and no chart folds over itself', async () => {
    const tiles = Array.from({ length: 1600 }, (_, i) =>
      level([(i % 40) / 10, Math.floor(i / 40) / 10], [((i % 40) + 1) / 10, (Math.floor(i / 40) + 1) / 10], 0),
    );
    const { plan } = await homeOf([
      part('Shell', 0.5, [...tiles.flat(), ...around(rectangle(4, 4), 0, 2.5), ...level([0, 0], [4, 4], 2.5)]),
      part('Ball', 0.5, ball([2, 2, 1], 0.5, 30)),
    ]);
    const { surfaces } = buildGeometry(plan);
    expect(
      surfaces.filter(
        ({ role, decorative }) => role !== 'furniture' && !decorative && role !== 'outside' && role !== 'cap',
      ),
    ).toHaveLength(6);
    expect(surfaces.filter(({ role }) => role === 'furniture').length).toBeLessThanOrEqual(12);
    for (const surface of surfaces) {
      const projected = normalsOf(surface).map((normal) => dot3(normal, surface.chart.normal) / 2);
      expect(Math.min(...projected)).toBeGreaterThan(0);
      expect(projected.reduce((sum, area) => sum + area)).toBeLessThan(
        surface.chart.width * surface.chart.height + 1e-6,
      );
    }
  });

  test('the report measures from the walls of a turned model', async () => {
    const { plan } = await homeOf(moved(lRoom(), ([x, y, z]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, z]));
    const { measures, room } = locate(plan, buildGeometry(plan), [0.8 * 0.7 - 0.6 * 3.6, 0.6 * 0.7 + 0.8 * 3.6, 2.5]);
    expect(room?.id).toBe(plan.rooms[0].id);
    expect(measures.map(({ distanceM }) => distanceM).sort()).toEqual([expect.closeTo(0.4, 3), expect.closeTo(0.7, 3)]);
  });

  test('a house gives every storey, or the one that is named, each with its floor at 0', async () => {
    const upper = moved(
      [part('Upper', 0.5, [...around(rectangle(7, 3), 0, 2.3), ...level([0, 0], [7, 3], 2.3)])],
      ([x, y, z]) => [x, y, z + 2.7],
    );
    const ground = await homeOf([...twoRooms(), ...upper]);
    expect([areasOf(ground.plan).map(Math.round), ground.placed.levels]).toEqual([
      [12, 9],
      ['Level 1', 'Level 2'],
    ]);
    const { plan } = await homeOf([...twoRooms(), ...upper], { level: '2' });
    expect([areasOf(plan), plan.rooms[0].height]).toEqual([[21], 2.3]);
    const whole = importMeshHome(placeStoreys(await modelOf([...twoRooms(), ...upper]), { up: 'z' }));
    expect(whole.plan.storeys.map(({ elevation }) => elevation)).toEqual([0, 2.7]);
    expect(storeyViews(whole.plan).map((view) => areasOf(view).map(Math.round))).toEqual([[12, 9], [21]]);
    expect(whole.warnings).toEqual([expect.stringContaining('cannot be climbed')]);
    await expect(homeOf(twoRooms(), { level: 'Attic' })).rejects.toThrow('no level "Attic"');
  });
});

describe('scale and closing', () => {
  test('an implausible scale is questioned, and a real height mends it', async () => {
    const model = await read('tiny.glb', await glbOf(gltfDocument(moved(lRoom(), (point) => point.map((m) => m / 5)))));
    expect(placementWarnings(placeHome(model, {}))).toEqual([expect.stringMatching(/0.5 m high.*implausible/)]);
    const mended = placeHome(model, { heightM: 2.5 });
    expect([placementWarnings(mended), areasOf(importMeshHome(mended).plan)]).toEqual([[], [14]]);
  });

  test('survey coordinates come back to the origin', async () => {
    const { plan } = await homeOf(moved(lRoom(), ([x, y, z]) => [x + 20_000, y - 30_000, z + 410]));
    expect([polygonBounds(plan.rooms[0].outline), plan.rooms[0].height]).toEqual([{ min: [0, 0], max: [5, 4] }, 2.5]);
  });

  test('what is missing is added, unless the user declines', async () => {
    const threeWalls = [part('Walls', 0.5, around(rectangle(4, 3), 0, 2.5).slice(2))];
    const { plan, placed } = await homeOf(threeWalls);
    expect(missingParts(placed)).toEqual(['ceiling', 'floor', 'walls']);
    const drawn = smallPlan();
    const room = { ...drawn.rooms[0], floor: { reflectance: 0.2 }, ceiling: { reflectance: 0.7 } };
    const [closed, reference, open] = await Promise.all(
      [plan, { ...drawn, rooms: [room] }, (await homeOf(threeWalls, { leaveOpen: ['ceiling', 'walls'] })).plan].map(
        async (each) => (await metersOf(lit(each, [2, 1.5, 2], [[1, 1, 0.8]])))[0].lux,
      ),
    );
    expect(closed / reference).toBeCloseTo(1, 1);
    expect(open).toBeLessThan(0.75 * closed);
  });
});

describe('light', () => {
  test("a lamp's shade does not swallow the light in it", async () => {
    const parts = [...lRoom(), part('Shade', 0.5, ball(L_LIGHT, 0.15, 6))];
    const { plan, warnings } = importMeshHome(
      placeHome(await read('a.glb', await glbOf(gltfDocument(parts, [L_LIGHT]))), {}),
    );
    expect(warnings).toEqual([expect.stringContaining('pick the real one')]);
    const [{ direct }] = await metersOf(lit(plan, L_LIGHT, [[1, 3, 0]]));
    expect(direct).toBeCloseTo(1000 / (4 * Math.PI) / 2.2 ** 2, 1);
  });

  test.skipIf(withoutShared)('the kitchen gives the same lux after a trip through GLB', async () => {
    const drawn = await referencePlan('kitchen');
    const { plan } = importMeshHome(placeHome(await read('kitchen.glb', await writeGlb(drawn)), {}));
    const model = {
      ...drawn,
      walls: plan.walls,
      openings: plan.openings,
      furniture: [],
      rooms: plan.rooms,
      models: plan.models,
      files: [...drawn.files, ...plan.files],
    };
    const [before, after] = [await calculate(pool, drawn), await calculate(pool, model)];
    const mean = before.meters.reduce((sum, { lux }) => sum + lux, 0) / before.meters.length;
    const squares = before.meters.map(({ lux }, i) => ((after.meters[i].lux - lux) / Math.max(lux, mean / 10)) ** 2);
    const rms = Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
    expect(rms).toBeLessThan(0.03);
    expect([areasOf(plan), plan.fixtures.length]).toEqual([[12], 7]);
  });
});

describe('objects', () => {
  const table = [
    part('Top', 0.7, box([0, 0, 72], [120, 80, 75])),
    part('Leg', 0.1, reversed(box([55, 35, 0], [65, 45, 72]))),
  ];

  test('furniture is stretched and turned as its record says, and casts a shadow', async () => {
    const stored = storeFurniture(placeObject(await modelOf(table), 'furniture', { up: 'z' }));
    expect(stored).toMatchObject({ size: [1.2, 0.8, 0.75], finishes: [{ reflectance: 0.7 }, { reflectance: 0.1 }] });
    const plan = edited(smallPlan(), (draft) => {
      addMeshFurniture(draft, stored, [2, 1.5]);
      Object.assign(draft.furniture[0], { rotation: 90, size: [2.4, 0.8, 0.75] });
    });
    const [under, beside] = await metersOf(
      lit(
        plan,
        [2, 1.5, 2.4],
        [
          [2, 2.6, 0.7],
          [2.6, 1.5, 0.7],
        ],
      ),
    );
    expect([under.direct, beside.direct > 10]).toEqual([0, true]);
  });

  test('a lamp shines from its shade, with the light of another luminaire', async () => {
    const pendant = [part('Lamp', 0.5, [...box([-0.01, -0.6, -0.01], [0.01, 0, 0.01]), ...ball([0, -0.8, 0], 0.2)])];
    const object = placeObject(await modelOf(pendant), 'body', {});
    const plan = edited(smallPlan(), (draft) => addMeshLuminaire(draft, storeBody(object, object.mounting), 'l1'));
    expect(plan.luminaires[1]).toMatchObject({
      body: 'model',
      mounting: 'ceiling',
      standoff: 0.9,
      photometry: 'lambertian',
      lumens: 1000,
    });
  });
});

describe('the stored mesh', () => {
  test('survives a save, and keeps its surfaces while nothing shapes them', async () => {
    const { plan } = await homeOf(twoRooms());
    const { surfaces } = buildGeometry(plan);
    expect(buildGeometry(edited(plan, (draft) => (draft.rooms[0].name = 'Hall'))).surfaces).toBe(surfaces);
    expect(buildGeometry(parsePlan(serializePlan(plan), 'a.json')).surfaces).toEqual(surfaces);
    const dark = edited(plan, (draft) => (draft.models[0].finishes = [{ reflectance: 0.05 }]));
    expect(buildGeometry(dark).surfaces.at(-1)?.finish).toEqual({ reflectance: 0.05 });
  });

  test('is refused when it is damaged or newer', async () => {
    const { plan } = await homeOf(twoRooms());
    const bytes = encodeMesh(storedMesh(plan, plan.models[0].mesh));
    expect(() => decodeMesh(bytes.subarray(0, 60), 'home.lxm')).toThrow(
      'home.lxm: the model stored inside the plan is damaged',
    );
    expect(() => decodeMesh(bytes.with(3, 3), 'home.lxm')).toThrow('newer Luxwalk');
  });
});
