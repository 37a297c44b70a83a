import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { luxwalkWithin } from '../support/peak-memory.ts';
import { iesText, ldtText } from '../support/photometry.ts';
import { rectangle, smallPlan } from '../support/plans.ts';

// The numbers are those of docs/limits.md and docs/photometry.md.
const HEAP_MB = 128;
const PROCESS_MB = 300;

/** Writes a file. A number stands for that many megabytes of zeros, which take no room on the disk. */
function fileOf(name, content, folder = scratchFolder()) {
  const path = join(folder, name);
  writeFileSync(path, typeof content === 'number' ? '' : content);
  if (typeof content === 'number') truncateSync(path, content * 2 ** 20);
  return path;
}

function expectRefusal(args, message) {
  const { status, stderr, peakMb } = luxwalkWithin(HEAP_MB, ...args);
  expect(stderr.replace(`luxwalk: ${args[1]}: `, '')).toMatch(new RegExp(`^${message.source}.*\n$`));
  expect(stderr).toContain(args[1]);
  expect(status).toBe(1);
  expect(peakMb).toBeLessThan(PROCESS_MB);
}

const planWith = (parts) => JSON.stringify({ ...smallPlan(), ...parts });
const records = (count, fieldsOf) => Array.from({ length: count }, (_, i) => ({ id: `n${i}`, ...fieldsOf(i) }));

describe('a plan is refused with the place and the cause, in little memory', () => {
  test.each([
    ['size', () => 201, /it is 201 MB, and the limit is 200 MB/],
    ['nesting', () => '['.repeat(2e7), /line 1, column 33: it nests deeper than the limit of 32 levels/],
    ['values', () => `[${'{},'.repeat(7e6)}0]`, /line 1, column \d+: it holds more than the limit of 3000000 values/],
    [
      'records',
      () => planWith({ walls: Array(20_001).fill({}) }),
      /walls: it has 20001 entries, and the limit is 20000/,
    ],
    [
      'corners',
      () => planWith({ rooms: [{ id: 'r', height: 2, outline: Array(1e6).fill(0) }] }),
      /rooms\[0\]\.outline \(id "r"\): an outline may have at most 1000 corners/,
    ],
    [
      'a fault in each of many records',
      () => planWith({ meters: records(200_000, () => ({ position: [2e4, 2e4, 2e4] })) }),
      /meters\[0\]\.position\[0\] \(id "n0"\): 20000 is beyond 10000 m/,
    ],
    [
      'more to build than the size of the file suggests',
      () => planWith({ rooms: records(1300, (i) => ({ height: 3, outline: rectangle(5, 5000, 6 * i) })) }),
      /rooms: the limit of 3000000 points to measure is passed/,
    ],
    ['CR line ends', () => `{${'\r'.repeat(2e7)}?`, /line 20000001, column 1: the JSON is broken/],
    [
      'Windows-1252',
      () => Buffer.concat([Buffer.from('{"name": "'), Buffer.alloc(1.5e7, 0x80)]),
      /line 1, column \d+: the JSON is cut off/,
    ],
  ])('%s', (_limit, content, message) =>
    expectRefusal(['calc', fileOf('plan.json', content()), '--threads', '1'], message),
  );

  test('a photometric file beside it', () => {
    const folder = scratchFolder();
    fileOf('lamp.ies', 150, folder);
    const plan = fileOf('plan.json', planWith({ luminaires: [{ id: 'l1', photometry: 'lamp.ies' }] }), folder);
    expectRefusal(
      ['calc', plan, '--threads', '1'],
      /luminaire "l1": .*"lamp\.ies": it is 150 MB, and the limit is 16 MB/,
    );
  });
});

describe('a photometric file is refused with the line and the cause, in little memory', () => {
  const steps = (count) => Array.from({ length: count }, (_, i) => i / 20);

  test.each([
    ['size.ies', () => 17, /it is 17 MB, and the limit is 16 MB/],
    ['angles.ldt', () => ldtText().replace('\n8\n', '\n3602\n'), /line 4: the number of C planes is 3602, .* to 3601/],
    [
      'values.ies',
      () => iesText({ verticals: steps(1500), horizontals: steps(1500), candela: () => 1 }),
      /line 9: the table would have 2250000 values, and the limit is 2000000/,
    ],
    ['lines.ldt', () => `Maker\n1\n1\n1${'\n'.repeat(16e6)}1`, /line 6: expected a number/],
    ['blanks.ldt', () => `Maker\n1\n1\n1\n1${' '.repeat(16e6)}1\n`, /line 5: the file is cut off/],
  ])('%s', (name, content, message) => expectRefusal(['photometry', fileOf(name, content())], message));
});
