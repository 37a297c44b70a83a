import { expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { batchSurfaces, texelWithin } from '../../../src/geometry/lightmap/batches.ts';
import { layOut } from '../../../src/geometry/lightmap/layout.ts';
import { levelSurface } from '../../../src/geometry/make-surface.ts';
import { edited } from '../../../src/plan/editor.ts';
import { BakeWorker } from '../../../src/solver/bake/bake-worker.ts';
import { HALF_VALUES, toHalf } from '../../../src/solver/bake/half.ts';
import { localThread } from '../../../src/solver/thread.ts';
import { TestBake } from '../../support/bake.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { twoRooms } from '../../support/two-rooms.ts';

const isFloor = ({ role, chart }) => role === 'floor' && chart.width > 1;
const steps = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
/** Under the Lambertian lamp of `smallPlan`: E = (flux / pi) h² / r⁴. */
const lambertLux = ([x, y], height = 2.5) =>
  ((1000 / Math.PI) * height ** 2) / ((x - 2) ** 2 + (y - 1.5) ** 2 + height ** 2) ** 2;

test('direct light follows the cosine law to the very edges of the floor', async () => {
  const luxAt = (await new TestBake().bake(smallPlan())).reader(isFloor, { reflected: false });
  for (const x of steps(0, 4, 23))
    for (const y of steps(0, 3, 17)) expect(luxAt([x, y, 0]) / lambertLux([x, y])).toBeCloseTo(1, 1.5);
});

test('a shadow is where geometry puts it, and crisp', async () => {
  // The shelf's edge is 0.4 m east of the lamp and halfway down, so its shadow starts 0.8 m east.
  const plan = smallPlan({ furniture: [{ id: 'shelf', position: [2.7, 1.5, 1.25], size: [0.6, 1, 0.002] }] });
  const luxAt = (await new TestBake().bake(plan)).reader(isFloor, { reflected: false });
  expect(luxAt([2.75, 1.5, 0]) / lambertLux([2.75, 1.5])).toBeGreaterThan(0.95);
  expect(luxAt([2.85, 1.5, 0]) / lambertLux([2.85, 1.5])).toBeLessThan(0.05);
});

test('the shadow of a thin slanting rod is unbroken', async () => {
  const rod = { id: 'rod', position: [2, 1.5, 1.25], size: [1.5, 0.03, 0.002], rotation: 7 };
  const luxAt = (await new TestBake().bake(smallPlan({ furniture: [rod] }))).reader(isFloor, { reflected: false });
  for (const along of steps(-1.4, 1.4, 60)) {
    const point = [2 + along * Math.cos(0.1222), 1.5 + along * Math.sin(0.1222), 0];
    expect(luxAt(point) / lambertLux(point)).toBeLessThan(0.45);
  }
});

test('the dark under a cabinet does not seep out around it', async () => {
  const plan = smallPlan({ furniture: [{ id: 'box', position: [3.2, 1.5, 0], size: [0.607, 1, 0.9] }] });
  const luxAt = (await new TestBake().bake(plan)).reader(isFloor, { reflected: false });
  for (const y of steps(1.1, 1.9, 9)) expect(luxAt([2.895, y, 0]) / lambertLux([2.895, y])).toBeGreaterThan(0.9);
});

test('reflected light in a cube meets the flux balance, with no blotches', async () => {
  const plan = smallPlan({
    ...walledRoom(rectangle(3, 3), { height: 3, reflectance: 0.6 }),
    luminaires: [{ id: 'l1', photometry: 'isotropic', lumens: 1000 }],
    fixtures: [{ id: 'f1', luminaire: 'l1', circuit: 'c1', position: [1.5, 1.5, 1.5] }],
  });
  const luxAt = (await new TestBake().bake(plan)).reader(isFloor, { direct: false });
  const places = steps(0.05, 2.95, 30);
  const rows = places.map((y) => places.map((x) => luxAt([x, y, 0])));
  const meanLux = rows.flat().reduce((sum, lux) => sum + lux) / 900;
  expect(meanLux / ((1000 / 54) * (0.6 / 0.4))).toBeCloseTo(1, 1.3);
  // A blotch stands out from the light 0.2 m to either side of it.
  const bumps = (values) =>
    values.slice(2, -2).map((lux, i) => Math.abs(lux - (values[i] + values[i + 4]) / 2) / meanLux);
  const columns = rows.map((_, i) => rows.map((row) => row[i]));
  expect(Math.max(...[...rows, ...columns].flatMap(bumps))).toBeLessThan(0.025);
});

test('no light crosses a partition that stands on one floor', async () => {
  const room = walledRoom(rectangle(4, 3));
  for (const x of [2.9, 3.02]) {
    const plan = smallPlan({ walls: [...room.walls, { id: 'p', from: [x, -0.05], to: [x, 3.05], thickness: 0.08 }] });
    const luxAt = (await new TestBake().bake(plan)).reader(isFloor);
    for (const y of steps(0, 3, 13)) {
      expect(luxAt([x + 0.045, y, 0])).toBeLessThan(0.02 * luxAt([x - 0.045, y, 0]));
      expect(luxAt([x - 0.045, y, 0])).toBeGreaterThan(0.85 * luxAt([x - 0.3, y, 0]) - 5);
    }
  }
});

test('each side of a two-sided surface has its own light', async () => {
  const plan = smallPlan();
  const info = { role: 'furniture', owner: { list: 'models', id: 'm' }, roomId: 'room', finish: { reflectance: 0.5 } };
  const sheet = levelSurface(
    { ...info, twoSided: true },
    [
      [1, 1],
      [3, 1],
      [2, 2.5],
    ],
    1,
    'down',
  );
  const geometry = buildGeometry(plan);
  const bake = await new TestBake().bake(plan, { ...geometry, surfaces: [...geometry.surfaces, sheet] });
  const sideLux = (back) =>
    bake.reader((surface, isBack) => surface === sheet && isBack === back, { reflected: false })([2, 1.5, 1]);
  expect(sideLux(true) / lambertLux([2, 1.5], 1.5)).toBeCloseTo(1, 1.5);
  expect(sideLux(false)).toBe(0);
});

test('only what an edit touches is baked again', async () => {
  const plan = twoRooms();
  const bake = await new TestBake().bake(plan);
  const studyLayers = () => {
    const { batches, directSources, channels } = bake.rooms.find(({ roomId }) => roomId === 'study');
    return [
      bake.baker.store.direct(batches[0], directSources[0].source),
      bake.baker.store.reflected(batches[0], channels[0]),
    ];
  };
  const before = studyLayers();
  const recoloured = edited(plan, (draft) => {
    Object.assign(draft.circuits[0], { level: 0.3, cct: 2200 });
    draft.luminaires[0].cct = 5000;
  });
  expect((await bake.bake(recoloured)).jobs).toBe(0);
  const moved = edited(recoloured, (draft) => (draft.furniture[0].position[0] += 0.5));
  expect((await bake.bake(moved)).jobs).toBeGreaterThan(0);
  studyLayers().forEach((layer, i) => expect(layer).toBe(before[i]));
});

test('a dead worker is replaced, and one that keeps dying is reported', async () => {
  const dying = (_index, onDeath) => ({
    work: new Proxy({}, { get: () => () => new Promise(() => onDeath(new Error('out of memory'))) }),
    close() {},
  });
  let spawned = 0;
  const bake = await new TestBake((index, onDeath) =>
    spawned++ ? localThread(new BakeWorker(), () => Promise.resolve()) : dying(index, onDeath),
  ).bake(smallPlan());
  expect(bake.reader(isFloor)([2, 1.5, 0])).toBeGreaterThan(lambertLux([2, 1.5]));
  await expect(new TestBake(dying).bake(smallPlan())).rejects.toThrow('out of memory');
});

test('charts never overlap, and a huge hall stays within the budget and the largest texture', () => {
  const { surfaces } = buildGeometry(planOf(walledRoom(rectangle(300, 200))));
  const layouts = batchSurfaces(surfaces, texelWithin(surfaces, 0.025, 2e6)).map((batch) =>
    layOut(batch.sides, batch.texelM),
  );
  expect(layouts.reduce((sum, layout) => sum + layout.nodeCount, 0)).toBeLessThan(2.01e6);
  for (const { grids, width, height, nodeCount } of layouts) {
    expect(Math.max(width, height)).toBeLessThanOrEqual(2048);
    const taken = new Uint8Array(width * height);
    for (const { corner, cells } of grids)
      for (let row = corner[1]; row <= corner[1] + cells[1]; row++)
        taken.fill(1, row * width + corner[0], row * width + Math.min(corner[0] + cells[0] + 1, width));
    expect(taken.reduce((sum, texel) => sum + texel, 0)).toBe(nodeCount);
  }
});

test('half floats are those of IEEE 754', () => {
  expect([0, 1, 0.5, 65_504, 1e9, -3, NaN].map(toHalf)).toEqual([0, 0x3c00, 0x3800, 0x7bff, 0x7bff, 0, 0]);
  expect(HALF_VALUES[0x3555]).toBe(0.333251953125);
});
