import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { twoRoomsDxf } from '../support/drawings.ts';
import { flatPdf, flatPng } from '../support/plan-pictures.ts';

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
