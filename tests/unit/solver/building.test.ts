import { expect, test } from 'vitest';
import { exteriorOf } from '../../../src/daylight/lights.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { lightSources } from '../../../src/geometry/light-sources.ts';
import { vertexAt } from '../../../src/geometry/models/chart-surface.ts';
import { ceilingAt } from '../../../src/plan/ceiling.ts';
import { containsPoint } from '../../../src/plan/polygon.ts';
import { storeyView, storeyViews } from '../../../src/plan/storey-view.ts';
import { treadsOf } from '../../../src/plan/treads.ts';
import { along3, cross3, length3, sub3 } from '../../../src/plan/vector.ts';
import { calculate } from '../../../src/solver/calculate.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { meterProbes, packProbes } from '../../../src/solver/probes.ts';
import { roomGrid } from '../../../src/solver/room-grid.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { luxAt } from '../../../src/solver/lux.ts';
import { randomHouse, STOREYS, twoStoreys } from '../../support/houses.ts';
import { rectangle } from '../../support/plans.ts';
import { seeded } from './homes.ts';

const meter = (id, storey, position, normal = [0, 0, 1]) => ({ id, storey, position, normal });

test('a storey with no light and no opening gets 0 lx, even on a floor with no thickness', async () => {
  const meters = [
    meter('floor', 'up', [3.5, 2, 0]),
    meter('corner', 'up', [0.01, 0.01, 0.01], [0, 0, -1]),
    meter('lit', 'down', [3.5, 2, 0]),
  ];
  for (const elevation of [2.8, 2.5]) {
    const plan = twoStoreys({ storeys: [STOREYS[0], { ...STOREYS[1], elevation }], meters });
    const result = await calculate(new SolverPool(inProcess), plan, { quality: 'draft' });
    expect([...result.meters.slice(0, 2).map(({ lux }) => lux), result.rooms[1].max]).toEqual([0, 0, 0]);
    expect(result.meters[2].direct).toBeCloseTo(1000 / (4 * Math.PI * 2.2 ** 2), 1);
  }
});

test('light rises through a void by the inverse square, and a view of the upper storey gets it too', async () => {
  const plan = twoStoreys({
    voids: [{ id: 'v', storey: 'up', outline: rectangle(1, 1, 3, 1.5) }],
    meters: [meter('m', 'up', [3.5, 2, 2.5], [0, 0, -1])],
  });
  for (const of of [plan, storeyView(plan, 'up')]) {
    const { direct } = await luxAt(new SolverPool(inProcess), of, meterProbes(of), { quality: 'draft' });
    expect(direct[0]).toBeCloseTo(1000 / (4 * Math.PI * 3.1 ** 2), 1);
  }
});

test('a house absorbs all the light that is emitted in it', async () => {
  const plan = randomHouse(3);
  const random = seeded(1);
  const triangles = buildGeometry(plan)
    .surfaces.filter(({ decorative, roomId }) => !decorative && roomId)
    .flatMap(({ positions, indices, finish, twoSided }) =>
      Array.from({ length: indices.length / 3 }, (_, i) =>
        [0, 1, 2].map((k) => vertexAt(positions, indices[3 * i + k])),
      ).flatMap(([a, b, c]) =>
        (twoSided
          ? [
              [a, b, c],
              [a, c, b],
            ]
          : [[a, b, c]]
        ).map((corners) => ({ corners, finish })),
      ),
    );
  const samples = triangles.flatMap(({ corners: [a, b, c], finish }) => {
    const across = cross3(sub3(b, a), sub3(c, a));
    const count = Math.ceil(10 * length3(across));
    return Array.from({ length: count }, (_, i) => {
      const [root, share] = [Math.sqrt((i + random()) / count), (i * 0.618034 + 0.3) % 1];
      const position = along3(along3(a, sub3(b, a), root * (1 - share)), sub3(c, a), root * share);
      return { position, normal: across, absorbingM2: ((1 - finish.reflectance) * length3(across)) / 2 / count };
    });
  });
  const { lux } = await luxAt(new SolverPool(inProcess), plan, packProbes(samples), { quality: 'draft' });
  const absorbedLm = samples.reduce((sum, { absorbingM2 }, i) => sum + absorbingM2 * lux[i], 0);
  expect(Math.abs(absorbedLm / 2400 - 1)).toBeLessThan(0.02);
});

test('a light of another class takes no rays from the lamps', async () => {
  const plan = twoStoreys({ meters: [meter('m', 'down', [1, 1, 0.8])] });
  const [lamp] = lightSources(plan);
  const sun = {
    lightClass: 'sun',
    exterior: exteriorOf(plan),
    sky: { sun: [0, 0, 1], sunLux: 1e5, skyLux: 0, groundReflectance: 0 },
    fluxLm: 500 * lamp.fluxLm,
  };
  const solve = (groups) =>
    new SolverPool(inProcess).solve({
      surfaces: buildGeometry(plan).surfaces,
      groups,
      probes: meterProbes(plan),
      quality: 'draft',
    });
  expect((await solve([[lamp], [sun]]))[0]).toEqual((await solve([[lamp]]))[0]);
});

test('a room is not measured over its void, on its stairs, or where its slope is at the working plane', () => {
  const plan = randomHouse(2);
  for (const view of storeyViews(plan)) {
    const barred = [...view.voids, ...view.stairs.flatMap(treadsOf)];
    for (const room of view.rooms) {
      const probes = roomGrid(plan, room);
      for (let at = 0; at < probes.length; at += 6) {
        const [x, y, z] = probes.subarray(at);
        expect(z).toBeCloseTo(view.storey.elevation + 0.8);
        expect(
          barred.some(({ outline }) => containsPoint(outline, [x, y])) || ceilingAt(view, [x, y]).height < 0.9,
        ).toBe(false);
      }
    }
  }
});
