import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalkWithin } from '../support/peak-memory.ts';
import { FLAT_ROOMS, flatPng, isFound, SHEET_M } from '../support/plan-pictures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

const TARGET = { share: 0.85, seconds: 10, peakMb: 1024 };
const folder = scratchFolder();

/** Through the built command line, start-up included. */
function imported(path: string, widthM: number) {
  const [output, start] = [join(folder, 'plan.json'), performance.now()];
  const { status, stderr, peakMb } = luxwalkWithin(TARGET.peakMb, 'import', path, '-o', output, '--width', `${widthM}`);
  const seconds = (performance.now() - start) / 1000;
  expect(status, stderr).toBe(0);
  return { rooms: JSON.parse(readFileSync(output, 'utf8')).rooms, seconds, peakMb };
}

const cost = ({ seconds, peakMb }) => `${seconds.toFixed(1)} s, ${Math.round(peakMb)} MB`;

test.skipIf(withoutShared)('the share of the spaces that is found in real pictures', () => {
  const manifest = JSON.parse(readFileSync(sharedPath('drawings', 'manifest.json'), 'utf8'));
  const total = { found: 0, spaces: 0 };
  // Some are only named there, having no licence.
  for (const name of Object.keys(manifest).filter((each) => existsSync(sharedPath('drawings', each)))) {
    const { widthM, pixels, spaces } = manifest[name];
    const result = imported(sharedPath('drawings', name), widthM);
    const inMetres = ([x, y]) => [(x * widthM) / pixels[0], ((pixels[1] - y) * widthM) / pixels[0]];
    const found = spaces.filter(({ polygon }) => isFound(polygon.map(inMetres), result.rooms)).length;
    console.log(`${name}: ${found} of ${spaces.length} spaces, ${cost(result)}`);
    total.found += found;
    total.spaces += spaces.length;
    expect.soft(result.seconds, name).toBeLessThanOrEqual(TARGET.seconds);
    expect.soft(result.peakMb, name).toBeLessThanOrEqual(TARGET.peakMb);
  }
  console.log(`In all: ${total.found} of ${total.spaces}, or ${Math.round((100 * total.found) / total.spaces)} %`);
  expect(total.found / total.spaces).toBeGreaterThanOrEqual(TARGET.share);
});

test('ten times the pixels', () => {
  const [small, large] = [120, 380].map((pixelsPerM) => {
    const path = join(folder, 'flat.png');
    writeFileSync(path, flatPng({ pixelsPerM }));
    const result = imported(path, SHEET_M[0]);
    console.log(`${((SHEET_M[0] * SHEET_M[1] * pixelsPerM ** 2) / 1e6).toFixed(1)} megapixels: ${cost(result)}`);
    expect(Object.values(FLAT_ROOMS).filter((space) => isFound(space, result.rooms))).toHaveLength(3);
    return result;
  });
  expect(Math.max(large.seconds / small.seconds, large.peakMb / small.peakMb)).toBeLessThanOrEqual(10);
});
