import fc from 'fast-check';
import { expect, test } from 'vitest';
import { beamOf } from '../../../src/photometry/beam.ts';
import { candelaAt } from '../../../src/photometry/distribution.ts';
import { readPhotometry } from '../../../src/photometry/read.ts';
import { InputError } from '../../../src/plan/input-error.ts';
import { iesText, ldtText, readText } from '../../support/photometry.ts';

test.each([
  ['', /line 1: the file is empty/],
  ['<!DOCTYPE html><title>404</title>', /line 1: this is a web page/],
  ['PK\x03\x04', /the archive is cut off or damaged/],
  [iesText().slice(0, 40), /line 2: there is no "TILT=" line/],
  [iesText().replace('100 100 100', '100 100'), /line 10: the file is cut off: it ends before intensity 3 of 3/],
  [
    iesText().replace('100 100 100', '100 n/a 100'),
    /line 10: expected a number for intensity 2 of 3, and found "n\/a"/,
  ],
  [iesText({ verticals: [0, 90, 45] }), /line 8: vertical angle 45 follows 90/],
  [iesText({ verticals: [0, 90, 200] }), /line 8: vertical angle 200 is outside 0 to 180/],
  [iesText({ type: 7 }), /line 6: the photometric type is 7/],
  [iesText({ candela: () => 0 }), /line 10: the table holds no light/],
  [iesText().replace('1 3 1 1', '1 999999999 1 1'), /line 6: the number of vertical angles is 999999999/],
  [ldtText({ symmetry: 5 }), /line 3: the symmetry indicator is 5/],
  [ldtText({ symmetry: 2 }), /line 56: the file is cut off: it ends before intensity 4 of 15/],
  [ldtText({ lampSets: [[1, 0, 20]] }), /line 29: the lamps' flux is 0/],
])('bad file %# is refused with the line and the cause', (text, message) => {
  expect(() => readText(text)).toThrow(message);
});

test.each([
  [iesText({ watts: 1 }), /^line 7: 628 lm from 1 W is 628 lm\/W/],
  [iesText({ watts: 0 }), /^line 7: the file states no watts/],
  [iesText({ lumens: 300 }), /^line 6: the table adds up to 628 lm, more than its lamps' 300/],
  [iesText({ size: '600 600 0' }), /^line 6: a luminous opening of 600 m/],
  [iesText({ tilt: 'lamp.tlt' }), /^line 5: the tilt factors are in another file/],
  [iesText({ candela: (_, v) => 80 - v }), /^line 10: negative intensities/],
  [`${iesText()}1 2 3`, /^line 11: 3 more numbers follow the table/],
  [ldtText({ candela: () => 50 }), /^line 23: the light output ratio is stated as 63 %, but the table gives 31 %/],
])('doubtful file %# is read, with a warning', (text, warning) => {
  expect(readText(text).warnings).toEqual([expect.stringMatching(warning)]);
});

const VALID = [
  iesText({ horizontals: [0, 90, 180], tilt: 'INCLUDE\n1\n2\n0 90\n1 0.9' }),
  iesText({ type: 2, verticals: [-30, 0, 30], horizontals: [0, 30] }),
  iesText({ type: 3, verticals: [-90, 0, 90], horizontals: [0, 90, 180] }),
  ldtText({
    symmetry: 3,
    stored: [270, 315, 0, 45, 90],
    lampSets: [
      [1, 900, 9],
      [1, 1200, 12],
    ],
  }),
  ldtText(),
];
const ODD = [
  '',
  '0',
  '-0',
  '-1',
  '1',
  '2',
  '3',
  '90',
  '180',
  '360',
  '-180',
  '1e9',
  '1e-30',
  '1e999',
  'NaN',
  '0x10',
  '.',
  '\n',
  '\0',
  'TILT=INCLUDE',
  '89.99999',
];

function expectSoundOrRefused(bytes) {
  let photometry;
  try {
    photometry = readPhotometry(bytes, 'mutant.ies');
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return expect(error).toHaveProperty('message', expect.stringMatching(/^mutant\.ies: line \d+: \S/));
  }
  const { distribution, lampSets, sizeM } = photometry;
  const numbers = [
    ...distribution.candela,
    ...sizeM,
    ...lampSets.flatMap(({ fluxLm, watts }) => [fluxLm, watts]),
    ...[0, 45, 90, 180].map((angle) => candelaAt(distribution, 2 * angle, angle)),
    beamOf(distribution).angleDeg,
  ];
  expect(numbers.filter((number) => !(number >= 0 && number < Infinity))).toEqual([]);
  for (const angles of [distribution.cDeg, distribution.gammaDeg])
    expect(angles.every((angle, i) => i === 0 || angle > angles[i - 1])).toBe(true);
  expect([distribution.cDeg[0], distribution.cDeg.at(-1)]).toEqual([0, 360]);
}

test('a file with fields replaced gives sound numbers or a refusal with its line', () => {
  const edits = fc.array(fc.tuple(fc.nat(200), fc.constantFrom(...ODD)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...VALID), edits, (text, changes) => {
      const parts = text.split(/(\s)/);
      for (const [place, odd] of changes) parts[2 * (place % (parts.length >> 1))] = odd;
      expectSoundOrRefused(Buffer.from(parts.join('')));
    }),
    { seed: 63, numRuns: 300 },
  );
});

test('so does one with bytes changed, or cut off anywhere', () => {
  fc.assert(
    fc.property(fc.constantFrom(...VALID), fc.nat(400), fc.nat(400), fc.nat(255), (text, cut, place, byte) => {
      const bytes = Buffer.from(text);
      bytes[place % bytes.length] = byte;
      expectSoundOrRefused(bytes.subarray(0, cut));
    }),
    { seed: 63, numRuns: 150 },
  );
});
