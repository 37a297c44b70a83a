import { expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { lightSources } from '../../../src/geometry/light-sources.ts';
import { batchSurfaces } from '../../../src/geometry/lightmap/batches.ts';
import { raycast, UP } from '../../../src/geometry/raycast.ts';
import { roomGraphOf } from '../../../src/geometry/rooms/room-graph.ts';
import { edited } from '../../../src/plan/editor.ts';
import { unit3 } from '../../../src/plan/vector.ts';
import { arrivalsFrom } from '../../../src/solver/bake/ambient.ts';
import { litRooms } from '../../../src/solver/bake/lit-rooms.ts';
import { luxAt, luxByCircuit } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { roomGrid } from '../../../src/solver/room-grid.ts';
import { inProcess } from '../../../src/solver/thread.ts';

import { TestBake } from '../../support/bake.ts';
import { randomHouse } from '../../support/houses.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { seeded } from '../solver/homes.ts';

/** Four 3 x 3 m rooms in a row, each with a box, and a door at these offsets in each wall between two. */
function enfilade(offsets, open = 90) {
  const ids = ['a', 'b', 'c', 'd'];
  return smallPlan({
    rooms: ids.map((id, i) => ({ id, outline: rectangle(3, 3, 3.1 * i), height: 2.5 })),
    walls: [
      ...walledRoom(rectangle(12.3, 3)).walls,
      ...offsets.map((_, i) => ({
        id: `w${i}`,
        from: [3.05 + 3.1 * i, -0.05],
        to: [3.05 + 3.1 * i, 3.05],
        thickness: 0.1,
      })),
    ],
    openings: offsets.map((offset, i) => ({
      id: `door${i}`,
      wall: `w${i}`,
      kind: 'door',
      offset,
      width: 0.8,
      height: 2,
      open,
    })),
    furniture: ids.map((id, i) => ({ id, position: [1.5 + 3.1 * i, 2.6, 0], size: [0.4, 0.4, 0.4] })),
    fixtures: [{ id: 'f1', luminaire: 'l1', circuit: 'c1', position: [1, 0.5, 1.5], tilt: 90 }],
  });
}

const roomsOf = (plan) =>
  litRooms(batchSurfaces(buildGeometry(plan).surfaces, 0.1), roomGraphOf(plan), lightSources(plan));
const directlyLitRooms = (plan) =>
  roomsOf(plan)
    .flatMap(({ roomId, directSources }) => (directSources.length ? roomId : []))
    .sort();

test('direct light is baked through doors that line up, and not round a corner or through a shut one', () => {
  expect(directlyLitRooms(enfilade([0.2, 0.2, 0.2]))).toEqual(['a', 'b', 'c', 'd']);
  expect(directlyLitRooms(enfilade([0.2, 2.1, 0.2]))).toEqual(['a', 'b']);
  expect(directlyLitRooms(enfilade([0.2, 0.2, 0.2], 0))).toEqual(['a']);
});

test.each([1, 2, 3, 4])('no ray from a lamp of house %i lands in a room that is not baked for it', (seed) => {
  const plan = randomHouse(seed);
  const solid = buildGeometry(plan).surfaces.filter(({ decorative }) => !decorative);
  const random = seeded(seed);
  for (const source of lightSources(plan)) {
    const baked = roomsOf(plan)
      .filter(({ directSources }) => directSources.some((lit) => lit.source === source))
      .map(({ roomId }) => roomId);
    const directions = Array.from({ length: 600 }, () => unit3([random() - 0.5, random() - 0.5, random() - 0.5]));
    const landings = new Set(
      directions.map((direction) => raycast(solid, { origin: source.emitters[0].position, direction }).surface.roomId),
    );
    expect(landings.size).toBeGreaterThan(1);
    expect(baked).toEqual(expect.arrayContaining([...landings]));
  }
});

test('the way between storeys is the void, and a shut door is a portal that passes nothing', () => {
  const plan = edited(randomHouse(1), (draft) => (draft.openings[0].open = 0));
  const graph = roomGraphOf(plan);
  expect(graph.waysOut('hall').map(({ to, portal }) => [to, portal.kind, portal.areaM2])).toEqual([
    ['landing', 'void', expect.closeTo(2 * 3.5, 3)],
  ]);
  expect(graph.portals.find(({ owner }) => owner?.id === 'door')).toMatchObject({
    rooms: ['hall', 'study'],
    areaM2: 0,
  });
});

test('what the rooms absorb of the light that arrives in them adds up to all of it', () => {
  const graph = roomGraphOf(enfilade([0.2, 2.1, 0.2]));
  // Two floors' worth of absorption and the walls', as `ambient.ts` states them for these finishes.
  const absorptionM2 = 9 * (2.15 - 0.2 - 0.7) + 30 * (1.03 - 0.5);
  const absorbed = [...arrivalsFrom(graph, 'a')].map(
    ([id, share]) => (share * absorptionM2) / (absorptionM2 + 1.6 * graph.waysOut(id).length),
  );
  expect(absorbed.reduce((sum, share) => sum + share)).toBeCloseTo(1, 3);
});

test('opening a door lets the baked light in, as bright as the lux say, and shutting it puts it out', async () => {
  const isFloorOfB = ({ role, roomId, chart }) => role === 'floor' && roomId === 'b' && chart.height > 1;
  const [shut, open] = [0, 90].map((angle) => enfilade([0.2, 2.1, 0.2], angle));
  const bake = await new TestBake().bake(shut);
  const points = [
    [4.2, 0.55, 0],
    [4.5, 2, 0],
  ];
  const { lux } = await luxAt(
    new SolverPool(inProcess),
    open,
    packProbes(points.map((position) => ({ position, normal: UP }))),
  );
  const shown = points.map((await bake.bake(open)).reader(isFloorOfB));
  shown.forEach((value, i) => expect(Math.abs(value / lux[i] - 1)).toBeLessThan(0.1));
  expect(points.map((await bake.bake(shut)).reader(isFloorOfB))).toEqual([0, 0]);
});

test('with every door open, moving a box two rooms away leaves a room as it was baked', async () => {
  const plan = enfilade([0.2, 2.1, 0.2]);
  const bake = await new TestBake().bake(plan);
  const layers = (id) => {
    const { batches, channels } = bake.rooms.find(({ roomId }) => roomId === id);
    return bake.baker.store.reflected(batches[0], channels[0]);
  };
  const before = ['a', 'c'].map(layers);
  await bake.bake(edited(plan, (draft) => (draft.furniture[2].position[0] += 0.5)));
  expect(['a', 'c'].map((id, i) => layers(id) === before[i])).toEqual([true, false]);
});

test('the bake traces no photons that the lux have traced', async () => {
  const plan = enfilade([0.2, 2.1, 0.2]);
  const bake = new TestBake();
  await luxByCircuit(bake.pool, plan, roomGrid(plan, plan.rooms[0]), { onePass: true });
  const traced = bake.pool.done.photonRays;
  expect([(await bake.bake(plan)).jobs > 0, traced > 0, bake.pool.done.photonRays]).toEqual([true, true, traced]);
});
