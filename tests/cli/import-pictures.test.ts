import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { twoRoomsDxf } from '../support/drawings.ts';
import { FLAT_LABELS, flatPdf, flatPng } from '../support/plan-pictures.ts';

const folder = scratchFolder();

function run(name, bytes, ...flags) {
  writeFileSync(join(folder, name), bytes);
  return luxwalk('import', join(folder, name), '-o', join(folder, `${name}.json`), '--json', ...flags);
}

test('a PDF at its width gives named rooms, and prints nothing but the result', async () => {
  const { stdout, stderr } = run('flat.pdf', await flatPdf(), '--width', '1200cm');
  const { size, rooms } = JSON.parse(stdout);
  expect([size, stderr]).toEqual([[12, 9, 2.6], '']);
  expect(rooms).toContainEqual({ name: 'Living room', area: expect.closeTo(22.5, 0) });
});

test('what is written in a picture names its rooms, and gives its scale', () => {
  const { stdout, stderr } = run('lettered.png', flatPng({ labels: FLAT_LABELS }));
  const { size, rooms, warnings } = JSON.parse(stdout);
  expect([stderr, warnings[0]]).toEqual(['', expect.stringContaining('the sizes written in 3 rooms')]);
  expect(size[0] / 12).toBeCloseTo(1, 1.6);
  expect(rooms.map(({ name }) => name).sort()).toEqual(['Bathroom', 'Kök', 'Living room']);
  const plan = JSON.parse(readFileSync(join(folder, 'lettered.png.json'), 'utf8'));
  expect(plan.rooms.map(({ dimensionsFrom }) => dimensionsFrom)).toEqual(Array(3).fill('picture'));
});

test('a picture that is no plan, or is cut off, writes nothing', () => {
  for (const [bytes, cause] of [
    [flatPng({ pixelsPerM: 1 }), 'no floor plan was found'],
    [flatPng().subarray(0, 500), 'cut off'],
  ]) {
    expect(run('other.png', bytes, '--width', '12')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(`${cause}`),
    });
    expect(existsSync(join(folder, 'other.png.json'))).toBe(false);
  }
});

test('a width is refused for a drawing that has its own', () =>
  expect(run('flat.dxf', twoRoomsDxf(), '--width', '12')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Use --unit'),
  }));
