import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foundAreasOn } from '../../../src/advice/found-areas.ts';
import { areaGrid } from '../../../src/advice/samples.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { edited } from '../../../src/plan/editor.ts';
import { removeRecords } from '../../../src/plan/edits/remove.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { lostFileIds, withoutFiles } from '../../../src/storage/library/lost-files.ts';
import { xmlElement } from '../../support/drawings.ts';
import { hueAt, quartersPng, TEXTURED_SQUARE } from '../../support/textures.ts';
import { box, importedHome, objOf, piece, polygon, wall } from './sweet-homes.ts';

const walls = box(-5, -5, 405, 405)
  .map((corner, i, all) => wall(...(corner as [number, number]), ...(all[(i + 1) % 4] as [number, number])))
  .join('');
const room = walls + polygon(box(0, 0, 400, 400), { name: 'Dining room' });
const disc = (radius, height) =>
  Array.from({ length: 48 }, (_, i) => [
    radius * Math.cos((i * Math.PI) / 24),
    -radius * Math.sin((i * Math.PI) / 24),
    height,
  ]);
const roundTable = `usemtl flwhite\n${objOf([disc(1, 1), disc(0.3, 0)])}`;
const table = (more = {}) =>
  piece('Round table', { model: '1', x: 200, y: 200, width: 120, depth: 120, height: 75, ...more });
const heightAt = (plan, x, y) =>
  raycast(buildGeometry(plan).surfaces, { origin: [x, y, 2], direction: [0, 0, -1] })!.point[2];
const print = {
  '2/a.obj': `${TEXTURED_SQUARE}usemtl Other\nv 0 -1 0\nf 1 2 -1\n`,
  '2/a.mtl': 'newmtl Print\nmap_Kd a.png\nnewmtl Other\nKd 0.2 0.2 0.2',
  '2/a.png': quartersPng(),
};
const printed = (more = {}, inside = '') =>
  xmlElement(
    'pieceOfFurniture',
    { name: 'Chest', model: '2/a.obj', x: 200, y: 200, width: 100, depth: 100, height: 20, ...more },
    inside,
  );
const quarters = (plan, z = 0.2) =>
  [
    [1.7, -1.8],
    [2.3, -1.8],
    [1.7, -2.2],
    [2.3, -2.2],
  ].map(([x, y]) => hueAt(buildGeometry(plan).surfaces, [x, y, z]));

test('a round table is round, is still a dining table, and takes its shape along', () => {
  const { plan, warnings } = importedHome(room + table(), { 1: roundTable });
  expect(plan.furniture).toMatchObject([{ kind: 'table', size: [1.2, 1.2, 0.75] }]);
  expect([heightAt(plan, 2.55, -2), heightAt(plan, 2.5, -2.5)]).toEqual([
    expect.closeTo(0.75, 3),
    expect.closeTo(0, 3),
  ]);
  expect(foundAreasOn(storeyView(plan))).toMatchObject([{ use: 'dining', height: 0.75 }]);
  expect(warnings.join()).toMatch(/lacks some colours of "Round table"/);
  const moved = edited(
    plan,
    (draft) => void Object.assign(draft.furniture[0], { position: [1, -2, 0], size: [1.2, 2.4, 0.9] }),
  );
  expect([heightAt(moved, 1, -3.1), heightAt(moved, 2.55, -2)]).toEqual([expect.closeTo(0.9, 3), expect.closeTo(0, 3)]);
});

test('a texture turns and mirrors with its piece', () => {
  const seen = (more) => quarters(importedHome(room + printed(more), print).plan);
  expect(seen({})).toEqual(['r', 'g', 'b', 'rgb']);
  expect(seen({ modelMirrored: true })).toEqual(['g', 'r', 'rgb', 'b']);
  // Its angles turn clockwise on the plan.
  expect(seen({ angle: Math.PI / 2 })).toEqual(['b', 'r', 'rgb', 'g']);
});

test("the piece's colour covers every material, and a material's own only that one", () => {
  expect(quarters(importedHome(room + printed({ color: 'FF0000FF' }), print).plan)).toEqual(['b', 'b', 'b', 'b']);
  const { plan } = importedHome(
    room + printed({}, xmlElement('material', { name: 'Other', color: 'FFFF0000' })),
    print,
  );
  expect([quarters(plan)[1], hueAt(buildGeometry(plan).surfaces, [1.6, -2.5, 0.15])]).toEqual(['g', 'r']);
});

test('like pieces share a file, which goes with the last of them; a lost one leaves a piece of its kind', () => {
  const { plan } = importedHome(room + table({ x: 100 }) + table({ x: 300, angle: 1 }), { 1: roundTable });
  const without = (count) =>
    edited(plan, (draft) =>
      removeRecords(
        draft,
        plan.furniture.slice(0, count).map(({ id }) => ({ list: 'furniture', id })),
      ),
    );
  expect([plan, without(1), without(2)].map(({ files }) => files.length)).toEqual([1, 1, 0]);
  const damaged = { ...plan, files: [{ ...plan.files[0], base64: 'AAAA' }] };
  expect(withoutFiles(damaged, lostFileIds(damaged)).plan.furniture.map(({ kind, mesh }) => [kind, mesh])).toEqual([
    ['table', undefined],
    ['table', undefined],
  ]);
});

test('a model in another format, or past the limit of a home, leaves a piece of ours, and is named', () => {
  const other = importedHome(room + table(), { 1: '<?xml version="1.0"?><COLLADA/>' });
  expect([other.plan.furniture[0].mesh, other.warnings.join()]).toEqual([
    undefined,
    expect.stringMatching(/simple pieces.*"Round table"/),
  ]);
  // Loose slats, which cannot be simplified: 1,000 triangles.
  const slats = objOf(
    Array.from({ length: 500 }, (_, i) => [
      [0, 0, i],
      [1, 0, i],
      [1, 1, i],
      [0, 1, i],
    ]),
  );
  const { plan } = importedHome(room + table().repeat(160), { 1: slats });
  expect(plan.furniture.filter(({ mesh }) => mesh)).toHaveLength(150);
});

test("a floor's texture repeats at its true size, and gives the floor its reflectance", () => {
  const texture = xmlElement('texture', {
    attribute: 'floorTexture',
    name: 'Tiles',
    width: 50,
    height: 50,
    scale: 2,
    image: '3',
  });
  const { plan } = importedHome(walls + polygon(box(0, 0, 400, 400)).replace('</room>', `${texture}</room>`), {
    3: quartersPng(),
  });
  // Red, green and blue together are one white, so it is two whites in four.
  expect(plan.rooms[0].floor.reflectance).toBeCloseTo(0.5, 2);
  expect(quarters(plan, 0)).toEqual(['rgb', 'b', 'g', 'r']);
  expect(buildGeometry({ ...plan, files: [] }).surfaces.some(({ pattern }) => pattern)).toBe(false);
});

test('a damaged model, material or measure never stops the import', () => {
  const odd = fc.constantFrom('', '0', '-1', '1e999', 'x', '1e-9', '0 0 0 0 0 0 0 0 0', '1 2');
  const attribute = fc.constantFrom('modelRotation', 'pitch', 'roll', 'color', 'model', 'height');
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(print)),
      fc.nat(),
      fc.nat(255),
      attribute,
      odd,
      (name, at, byte, key, value) => {
        const bytes = Buffer.from(print[name]);
        bytes[at % bytes.length] = byte;
        const { plan } = importedHome(room + printed({ [key]: value }), { ...print, [name]: bytes });
        return (
          plan.furniture.length === 1 &&
          buildGeometry(plan).surfaces.every(({ positions }) => positions.every(Number.isFinite))
        );
      },
    ),
    { seed: 19, numRuns: 80 },
  );
});

test('a sink unit is judged at its worktop, not at the top of its tap, and not under the tap', () => {
  const level = (x0, x1, y0, y1, z) => [
    [x0, y0, z],
    [x1, y0, z],
    [x1, y1, z],
    [x0, y1, z],
  ];
  const unit = objOf([level(0, 1.2, 0, 0.6, 0), level(0, 1.2, 0, 0.6, 0.85), level(0.5, 0.7, 0.2, 0.4, 1.1)]);
  const sink = piece('Sink', { model: '1', x: 200, y: 200, width: 120, depth: 60, height: 110 });
  const { plan } = importedHome(walls + polygon(box(0, 0, 400, 400), { name: 'Kitchen' }) + sink, { 1: unit });
  const [area] = foundAreasOn(storeyView(plan));
  expect(area.height).toBeCloseTo(0.85, 2);
  const { samples } = areaGrid(plan, area);
  expect(samples.length).toBeGreaterThan(45);
  expect(samples.filter(({ position: [x, y] }) => Math.abs(x - 2) < 0.09 && Math.abs(y + 2) < 0.09)).toEqual([]);
});
