import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../src/geometry/build.ts';
import { vertexAt } from '../../src/geometry/models/chart-surface.ts';
import { readDxf } from '../../src/import/drawings/dxf.ts';
import { importDrawing } from '../../src/import/drawings/home.ts';
import { importIfc } from '../../src/import/ifc/home.ts';
import { readIfc } from '../../src/import/ifc/read.ts';
import { importMeshHome } from '../../src/import/meshes/home.ts';
import { placeHome } from '../../src/import/meshes/placed-home.ts';
import { importSweetHome } from '../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../src/import/sweet-home/read.ts';
import { parsePlan, serializePlan } from '../../src/plan/parse.ts';
import { edgesOf, interiorPoint } from '../../src/plan/polygon.ts';
import { lerp2 } from '../../src/plan/vector.ts';
import { calculate } from '../../src/solver/calculate.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { dxfLine, dxfLoop, dxfText, sweetHomeFile, sweetRoom, xmlElement } from '../support/drawings.ts';
import { MAX_GROWTH, measureCost, reportGrowth } from '../support/growth.ts';
import { ifcHouses } from '../support/ifc.ts';
import { cutFine } from '../support/mesh-homes.ts';
import { ball, box, glbOf, gltfDocument, lRoom, objText, part, stlBinary, type Point } from '../support/models.ts';
import { luxwalkWithin } from '../support/peak-memory.ts';
import { rectangle } from '../support/plans.ts';
import { scratchFolder } from '../support/scratch.ts';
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
  // The import drops the few thousand that have no area, and the plan's own walls, floors and ceilings replace 30,000.
  const glb = await glbOf(gltfDocument(denseHome(flat, 238_000)));
  let imported;
  const importMs = await leastMs(
    async () => (imported = importMeshHome(placeHome(await read('home.glb', glb), {})).plan),
    1,
  );
  const home = {
    ...flat,
    walls: imported.walls,
    openings: imported.openings,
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

describe('ten times the input takes at most about ten times the time and memory', () => {
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  /** 2,500 triangles a ball. */
  const furnished = (balls) => [
    ...lRoom(),
    part(
      'Things',
      0.5,
      times(balls, (i) => ball([0.3 + (i % 20) * 0.22, 0.3 + Math.floor(i / 20) * 0.3, 0.5], 0.1, 25, 0.1)).flat(),
    ),
  ];

  /** In millimetres: both faces of a room's walls, and 2,000 lines of hatching. */
  function drawnRoom(i) {
    const [x, y] = [5000 * (i % 15), 4000 * Math.floor(i / 15)];
    const faces = [rectangle(4000, 3000, x, y), rectangle(4200, 3200, x - 100, y - 100)];
    const hatching = times(2000, (k) => dxfLine('Floor', [x + 2 * k, y], [x + 2 * k, y + 3000]));
    return [...faces.map((corners) => dxfLoop('Walls', corners)), ...hatching].join('');
  }

  /** In centimetres: a room with a door, a light and ten pieces. */
  function furnishedRoom(i) {
    const [x, y] = [500 * (i % 40), 400 * Math.floor(i / 40)];
    const size = { width: 80, depth: 60, height: 200 };
    return [
      sweetRoom(`Room ${i}`, 400, 300, {}, [x, y]),
      xmlElement('doorOrWindow', { name: 'Door', x: x + 100, y: y - 5, ...size, depth: 10 }),
      xmlElement('light', { name: 'Pendant', x: x + 200, y: y + 150, elevation: 200 }),
      ...times(10, (k) => xmlElement('pieceOfFurniture', { name: 'Table', x: x + 50 + 30 * k, y: y + 200, ...size })),
    ].join('');
  }

  // Each returns what it read beside the plan, as the page holds both until the import is confirmed.
  async function importModel({ name, bytes }) {
    const home = placeHome(await read(name, bytes), {});
    return { home, ...importMeshHome(home) };
  }
  function importDxf(file) {
    const drawing = readDxf(file);
    return { drawing, ...importDrawing(drawing, {}) };
  }
  function importSh3d(file) {
    const home = readSweetHome(file);
    return { home, ...importSweetHome(home) };
  }

  async function importIfcFile(file) {
    const model = await readIfc(file);
    return { model, ...importIfc(model) };
  }

  const folder = scratchFolder();
  function peakMbOf({ name, bytes }) {
    writeFileSync(join(folder, name), bytes);
    const { status, peakMb } = luxwalkWithin(1024, 'import', join(folder, name), '-o', join(folder, 'plan.json'));
    expect(status).toBe(0);
    return peakMb;
  }

  test.each([
    ['a.obj', '25,000 triangles', 10, (balls) => objText(furnished(balls)), importModel],
    ['a.glb', '25,000 triangles', 10, (balls) => glbOf(gltfDocument(furnished(balls))), importModel],
    ['a.stl', '25,000 triangles', 10, (balls) => stlBinary(furnished(balls)), importModel],
    ['a.dxf', '20 rooms, 40,000 lines', 20, (rooms) => dxfText(times(rooms, drawnRoom).join('')), importDxf],
    ['a.sh3d', '100 furnished rooms', 100, (rooms) => sweetHomeFile(times(rooms, furnishedRoom).join('')), importSh3d],
    ['a.ifc', '20 houses', 20, (count) => ifcHouses({ count }), importIfcFile],
  ])('%s, %s', async (name, words, count, make, importFile) => {
    const [least, small, large] = [
      fileOf(name, await make(1)),
      fileOf(name, await make(count)),
      fileOf(name, await make(10 * count)),
    ];
    const costs = [await measureCost(() => small, importFile), await measureCost(() => large, importFile, 3)];
    const growth = reportGrowth(`${name}, ${words}`, costs[0], costs[1]);

    const [baseMb, smallMb, largeMb] = [least, small, large].map(peakMbOf);
    const peakGrowth = ratio(largeMb - baseMb, smallMb - baseMb);
    const [startMb, ...peaksMb] = [baseMb, smallMb, largeMb].map(Math.round);
    console.log(`The command line peaks at ${peaksMb.join(' and ')} MB: ${peakGrowth} times, above its ${startMb} MB.`);
    expect(Math.max(growth.ms, growth.MB, peakGrowth)).toBeLessThanOrEqual(MAX_GROWTH);
  });
});
