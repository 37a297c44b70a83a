import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../src/geometry/build.ts';
import { vertexAt } from '../../src/geometry/models/chart-surface.ts';
import { readDxf } from '../../src/import/drawings/dxf.ts';
import { importMeshHome, placeHome } from '../../src/import/meshes/home.ts';
import { parsePlan, serializePlan } from '../../src/plan/parse.ts';
import { edgesOf, interiorPoint } from '../../src/plan/polygon.ts';
import { along3, distance3, lerp2, sub3 } from '../../src/plan/vector.ts';
import { calculate } from '../../src/solver/calculate.ts';
import { inProcess } from '../../src/solver/lane.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { dxfLine, dxfText } from '../support/drawings.ts';
import { ball, box, glbOf, gltfDocument, lRoom, objText, part, type Point } from '../support/models.ts';
import { referencePlan, withoutShared } from '../support/shared.ts';
import { fileOf, read } from '../unit/import/helpers.ts';

/** The least processor time of a few runs. */
async function leastMs(work, runs = 3) {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return Math.round(least);
}

const ratio = (a, b) => Number((a / b).toFixed(1));

/** Halves the longest edge until none is longer than `edgeM`. */
function cutFine(corners: Point[], edgeM: number): Point[][] {
  const lengths = corners.map((corner, i) => distance3(corner, corners[(i + 1) % 3]));
  const longest = lengths.indexOf(Math.max(...lengths));
  if (lengths[longest] <= edgeM) return [corners];
  const [a, b, c] = [0, 1, 2].map((k) => corners[(longest + k) % 3]);
  const middle = along3(a, sub3(b, a), 0.5);
  return [...cutFine([a, middle, c], edgeM), ...cutFine([middle, b, c], edgeM)];
}

/** The plan's own surfaces cut fine, and in each room folded cushions and heaps of small boxes, up to `total` triangles. */
function denseHome(plan, total: number) {
  const parts = buildGeometry(plan)
    .surfaces.filter(({ decorative }) => !decorative)
    .map(({ positions, indices, finish }) => {
      const triangles = Array.from({ length: indices.length / 3 }, (_, i) =>
        [0, 1, 2].map((k) => vertexAt(positions, indices[3 * i + k])),
      );
      return part(
        'Shell',
        finish.reflectance,
        triangles.flatMap((corners) => cutFine(corners, 0.35)),
      );
    });
  const places = plan.rooms.flatMap(({ outline }) =>
    edgesOf(outline).map((edge) => lerp2(lerp2(...edge, 0.4), interiorPoint(outline), 0.4)),
  );
  let count = parts.reduce((sum, { triangles }) => sum + triangles.length, 0);
  for (let i = 0; count < total; i++) {
    const [x, y] = places[i % places.length];
    const z = 0.15 + 0.3 * Math.floor(i / places.length);
    const heap = Array.from({ length: 40 }, (_, k) => {
      const corner = [x + 0.2 + (k % 8) * 0.04, y + Math.floor(k / 8) * 0.04, z];
      return box(corner as Point, [corner[0] + 0.03, corner[1] + 0.03, z + 0.02 + 0.01 * (k % 7)]);
    });
    const triangles = [...ball([x, y, z], 0.13, 26, 0.15), ...heap.flat()];
    parts.push(part('Things', 0.4, triangles));
    count += triangles.length;
  }
  return parts;
}

test.skipIf(withoutShared)('a home of 200,000 triangles solves in at most 10 times the time of flat.json', async () => {
  const flat = await referencePlan('flat');
  // The import drops the few thousand that have no area.
  const glb = await glbOf(gltfDocument(denseHome(flat, 207_000)));
  let imported;
  const importMs = await leastMs(
    async () => (imported = importMeshHome(placeHome(await read('home.glb', glb), {})).plan),
    1,
  );
  const home = {
    ...flat,
    walls: [],
    openings: [],
    furniture: [],
    rooms: imported.rooms,
    models: imported.models,
    files: [...flat.files, ...imported.files],
  };

  // From the saved text each time, so that no surface, tree or ray is kept from the run before.
  const solveMs = (plan) =>
    leastMs(() => calculate(new SolverPool(inProcess), parsePlan(serializePlan(plan), 'plan.json')));
  const [flatMs, homeMs] = [await solveMs(flat), await solveMs(home)];
  const openMs = await leastMs(() => buildGeometry(parsePlan(serializePlan(home), 'plan.json')));
  const row = (name, plan, ms) => {
    const { surfaces } = buildGeometry(plan);
    const triangles = surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0);
    return {
      plan: name,
      rooms: plan.rooms.length,
      triangles,
      surfaces: surfaces.length,
      'solve ms': ms,
      ratio: ratio(ms, flatMs),
    };
  };
  console.table([row('flat.json', flat, flatMs), row('imported', home, homeMs)]);
  console.table([
    { 'import ms': importMs, 'open ms': openMs, 'stored kB': Math.round(imported.files[0].base64.length / 1000) },
  ]);
  expect(row('imported', home, homeMs).triangles).toBeGreaterThanOrEqual(200_000);
  expect(homeMs / flatMs).toBeLessThanOrEqual(10);
});

describe('ten times the input takes about ten times the time', () => {
  const furnished = (balls) => [
    ...lRoom(),
    part(
      'Things',
      0.5,
      Array.from({ length: balls }, (_, i) =>
        ball([0.3 + (i % 20) * 0.22, 0.3 + Math.floor(i / 20) * 0.3, 0.5], 0.1, 25, 0.1),
      ).flat(),
    ),
  ];
  const importing = async (name, content) => importMeshHome(placeHome(await read(name, content), {}));
  const cases = {
    'OBJ, 25,000 triangles': async (times) => {
      const text = objText(furnished(10 * times));
      return () => importing('a.obj', text);
    },
    'GLB, 25,000 triangles': async (times) => {
      const bytes = await glbOf(gltfDocument(furnished(10 * times)));
      return () => importing('a.glb', bytes);
    },
    'DXF, 40,000 lines': async (times) => {
      const file = fileOf(
        'a.dxf',
        dxfText(Array.from({ length: 40_000 * times }, (_, i) => dxfLine(`L${i % 9}`, [i, 0], [i, 9])).join('')),
      );
      return () => readDxf(file);
    },
  };

  test.each(Object.keys(cases))('%s', async (name) => {
    const [small, large] = [await leastMs(await cases[name](1)), await leastMs(await cases[name](10), 1)];
    console.table([{ input: name, ms: small, 'ten times, ms': large, ratio: ratio(large, small) }]);
    expect(large / small).toBeLessThan(20);
  });
});
