import { existsSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { ifcHouses } from '../support/ifc.ts';
import { glbOf, gltfDocument, L_LIGHT, lRoom, moved, mtlText, objText } from '../support/models.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

const folder = scratchFolder();
const planPath = join(folder, 'plan.json');

function written(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function json(...args) {
  const { status, stdout, stderr } = luxwalk(...args, '--json');
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

test.each(['draco', 'meshopt'] as const)('a GLB with %s needs no browser and no network', async (compression) => {
  const file = written('home.glb', await glbOf(gltfDocument(lRoom(), [L_LIGHT]), compression));
  expect(json('import', file, '-o', planPath)).toEqual({
    size: [5, 4, 2.5],
    storeys: [{ name: 'Ground floor', elevation: 0 }],
    rooms: [{ name: 'Room 1', area: 14 }],
    walls: 6,
    fixtures: 1,
    warnings: [expect.stringContaining('pick the real one')],
  });
});

test('--unit and --up overrule the guess, and materials outside the folder are not read', () => {
  mkdirSync(join(folder, 'inner'));
  written('home.mtl', mtlText(lRoom()));
  const file = written(
    'inner/HOME.OBJ',
    objText(
      moved(lRoom(), (point) => point.map((m) => m * 100)),
      '../home.mtl',
    ),
  );
  const { size, warnings } = json('import', file, '-o', planPath, '--unit', 'IN', '--up', 'y');
  expect(size).toEqual([12.7, 6.35, 10.16]);
  expect(warnings).toContainEqual(expect.stringContaining('not found'));
});

test('a refusal names the file and the cause, and writes nothing', () => {
  const huge = written('huge.stl', '');
  truncateSync(huge, 151 * 2 ** 20);
  const out = join(folder, 'refused.json');
  for (const [file, cause] of [
    [written('flat.dwg', 'AC1032'), /flat\.dwg: .*Save it as DXF/],
    [huge, /huge\.stl: it is 151 MB, and the limit is 150 MB\. Export/],
  ] as const) {
    const { status, stdout, stderr } = luxwalk('import', file, '-o', out, '--json');
    expect([status, stdout, existsSync(out)]).toEqual([1, '', false]);
    expect(stderr).toMatch(cause);
    expect(stderr.trim().split('\n')).toHaveLength(1);
  }
});

test('the imported file is never overwritten', () => {
  const file = written('same.obj', objText(lRoom()));
  expect(luxwalk('import', file, '-o', file).stderr).toContain('would overwrite');
  expect(readFileSync(file, 'utf8')).toBe(objText(lRoom()));
});

describe.skipIf(withoutShared)('real homes', () => {
  const manifest = withoutShared ? {} : JSON.parse(readFileSync(sharedPath('homes', 'manifest.json'), 'utf8'));
  const questioned = ['open-top-flat.glb', 'cutaway-room.glb', 'five-rooms.dxf', 'floor-lamp.glb', 'ceiling-lamp.glb'];
  const within2Percent = (found, expected) =>
    expected.forEach((value, i) => expect(Math.abs(found[i] / value - 1)).toBeLessThan(0.02));

  test.each(Object.keys(manifest).filter((name) => !/mtl$|legacy/.test(name)))('%s', (name) => {
    const { facts } = manifest[name];
    const result = json('import', sharedPath('homes', name), '-o', planPath);
    const [x, y, z] = facts.size_m_xyz ?? [];
    within2Percent(
      result.size,
      facts.wall_centreline_size_m ??
        facts.line_extent_units ??
        (facts.up_axis.startsWith('Y') ? [x, z, y] : [x, y, z]),
    );
    expect(result.warnings.some((text) => text.includes('implausible'))).toBe(questioned.includes(name));
    if (facts.rooms) {
      within2Percent(
        result.rooms.map(({ area }) => area),
        facts.rooms.map(({ area_m2 }) => area_m2),
      );
      expect(result).toMatchObject({ walls: facts.walls, fixtures: facts.lights });
      expect(JSON.parse(readFileSync(planPath, 'utf8')).openings.length).toBeGreaterThanOrEqual(
        facts.doors_and_windows,
      );
    }
    const { rooms } = json('calc', planPath, '--quality', 'draft');
    expect(rooms.length).toBe(result.rooms.length);
    expect(rooms.length).toBeGreaterThan(0);
    if (facts.rooms || name === 'cornell-room.babylon') expect(rooms[0].mean).toBeGreaterThan(10);
  });

  test('the old Sweet Home 3D file is told how to be saved again', () => {
    expect(luxwalk('import', sharedPath('homes', 'legacy-no-xml.sh3d'), '-o', planPath).stderr).toMatch(
      /5\.3 or later, save it again/,
    );
  });
});

test('an IFC house gives every storey, and nothing but JSON on standard output', () => {
  expect(json('import', written('house.ifc', ifcHouses()), '-o', planPath)).toMatchObject({
    size: [8.6, 5.6, 6.8],
    storeys: [
      { name: 'Ground', elevation: 0 },
      { name: 'Loft', elevation: 2.8 },
    ],
    rooms: [
      { name: 'Küche', area: 15 },
      { name: 'Hall', area: 24.5 },
      { name: 'Loft', area: 40 },
    ],
    fixtures: 1,
  });
});
