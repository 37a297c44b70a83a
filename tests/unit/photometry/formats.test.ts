import { describe, expect, test } from 'vitest';
import { angleSteps, candelaAt } from '../../../src/photometry/distribution.ts';
import { cctIn } from '../../../src/photometry/formats/stated-colour.ts';
import { readPhotometry } from '../../../src/photometry/read.ts';
import { radians } from '../../../src/plan/vector.ts';
import { iesText, ldtText, readText } from '../../support/photometry.ts';

const around = ({ distribution }) =>
  [0, 45, 90, 135, 180, 225, 270, 315].map((c) => Math.round(candelaAt(distribution, c, 45)));
/** Each stored plane holds its own angle, so a result shows which plane went where. */
const ownAngle = (c) => 1000 + c;
const planes = (...angles) => angles.map(ownAngle);

describe('IES', () => {
  test.each([
    [[0], planes(0, 0, 0, 0, 0, 0, 0, 0)],
    [[0, 45, 90], planes(0, 45, 90, 45, 0, 45, 90, 45)],
    [[0, 90, 180], planes(0, 45, 90, 135, 180, 135, 90, 45)],
    [[90, 180, 270], planes(180, 135, 90, 135, 180, 225, 270, 225)],
    [[0, 90, 180, 270], planes(0, 45, 90, 135, 180, 225, 270, 135)],
    [[-180, -90, 0, 90], planes(0, 45, 90, -45, -180, -135, -90, -45)],
    [[45, 135, 225, 315], planes(180, 45, 90, 135, 180, 225, 270, 315)],
  ])('planes %j fill the circle', (horizontals, expected) => {
    expect(around(readText(iesText({ horizontals, candela: ownAngle })))).toEqual(expected);
  });

  test('flux is the integral of the table, whatever the lamps are said to give', () => {
    const { distribution } = readText(
      iesText({ lumens: 9999, multiplier: 2, factors: '0.9 1', verticals: [0, 7, 50, 90] }),
    );
    expect(distribution.fluxLm).toBeCloseTo(2 * Math.PI * 180, 3);
    expect(candelaAt(distribution, 0, 90.1)).toBe(0);
  });

  test.each([
    ['Old header', 50],
    ['IESNA91', 50],
    ['IESNA:LM-63-1995', 100],
    ['IESNA: LM-63-2002', 100],
    ['IES:LM-63-2019', 100],
  ])('the second factor counts only up to 1991: %s', (firstLine, candela) =>
    expect(around(readText(iesText({ firstLine, factors: '1 0.5' })))[0]).toBe(candela),
  );

  test.each([
    [2, '0.1 0.2 0', [0.2, 0.1]],
    [1, '1 4 0', [1.2192, 0.3048]],
    [2, '-0.1 0 0', [0.1, 0.1]],
    [2, '0 -0.1 0', [0.1, 0.1]],
    [2, '-0.1 -0.3 0', [0.3, 0.1]],
    [2, '0 1.2 0', [1.2, 0]],
  ])('in unit %d, the size "%s" is %j', (unit, size, sizeM) =>
    expect(readText(iesText({ unit, size })).sizeM).toEqual(sizeM),
  );

  test('type B keeps its flux, with the solid angle cos H dH dV, and its orientation', () => {
    const [verticals, horizontals] = [angleSteps(-60, 60, 5), angleSteps(-40, 40, 5)];
    const { distribution } = readText(
      iesText({ type: 2, verticals, horizontals, candela: (h, v) => 1000 + 10 * h + 5 * v }),
    );
    expect(distribution.fluxLm / (1000 * radians(120) * 2 * Math.sin(radians(40)))).toBeCloseTo(1, 2);
    expect([0, 90, 180, 270].map((c) => Math.round(candelaAt(distribution, c, 30)))).toEqual([1150, 700, 850, 1300]);
    expect(candelaAt(distribution, 90, 45)).toBe(0);
  });

  test('type A has gamma = V + 90 and C = -H, and is dark behind', () => {
    const file = iesText({
      type: 3,
      verticals: [-90, 0, 90],
      horizontals: [-45, 0, 90],
      candela: (h, v) => 1045 + h + v,
    });
    expect(around(readText(file))).toEqual([1000, 955, 0, 0, 0, 0, 1090, 1045]);
  });

  test('a repeated angle is a step in the curve', () => {
    const { distribution } = readText(
      iesText({ verticals: [0, 60, 60, 90] }).replace('100 100 100 100', '100 100 0 0'),
    );
    expect(distribution.fluxLm).toBeCloseTo(Math.PI * 100, 1);
  });

  test('commas are decimal marks in a file without points, and separators in a file without spaces', () => {
    const plain = iesText({ verticals: [0, 22.5, 90], candela: () => 99.5 });
    expect(readText(plain.replaceAll('.', ','))).toEqual(readText(plain));
    const whole = iesText({ size: '1 2 0' });
    expect(readText(whole.replace(/(?<=\d) (?=[-\d])/g, ','))).toEqual(readText(whole));
  });

  test('numbers may be split by commas and tabs, and END or Ctrl-Z may follow', () => {
    const plain = iesText();
    const odd = `${plain.replace('0 45 90', '0,\t4.5E1,\n9.0D+01').trimEnd()}\x1aEND\n`;
    expect(readText(odd)).toEqual(readText(plain));
  });
});

describe('EULUMDAT', () => {
  test.each([
    [0, [0, 45, 90, 135, 180, 225, 270, 315], planes(0, 45, 90, 135, 180, 225, 270, 315)],
    [1, [0], planes(0, 0, 0, 0, 0, 0, 0, 0)],
    [2, [0, 45, 90, 135, 180], planes(0, 45, 90, 135, 180, 135, 90, 45)],
    [3, [270, 315, 0, 45, 90], planes(0, 45, 90, 45, 0, 315, 270, 315)],
    [4, [0, 45, 90], planes(0, 45, 90, 45, 0, 45, 90, 45)],
  ])('symmetry %d fills the circle', (symmetry, stored, expected) => {
    expect(around(readText(ldtText({ symmetry, stored, candela: ownAngle, lampSets: [[1, 1000, 20]] })))).toEqual(
      expected,
    );
  });

  test('a file that states a symmetry but stores every plane is read as it is stored', () => {
    const stored = [0, 45, 90, 135, 180, 225, 270, 315];
    const photometry = readText(ldtText({ symmetry: 3, stored, candela: ownAngle, lampSets: [[1, 1000, 20]] }));
    expect(around(photometry)).toEqual(planes(...stored));
    expect(photometry.warnings[0]).toMatch(/holds every plane/);
  });

  test('lamp sets are alternatives, each with the flux of the whole set', () => {
    const { lampSets, distribution } = readText(
      ldtText({
        conversion: 0.5,
        lampSets: [
          [2, 2000, 20],
          [-1, 3000, 28],
        ],
      }),
    );
    expect(candelaAt(distribution, 0, 0)).toBe(100);
    expect(lampSets.map(({ fluxLm, watts, cctK }) => [Math.round(fluxLm), watts, cctK])).toEqual([
      [628, 20, 4000],
      [942, 28, 4000],
    ]);
  });

  test('length lies along C90, a width of 0 is round, and a comma is a decimal mark', () => {
    expect(readText(ldtText()).sizeM).toEqual([0.05, 1.2]);
    expect(readText(ldtText({ width: 0 })).sizeM).toEqual([1.2, 1.2]);
    expect(readText(ldtText({ conversion: 0.5 }).replaceAll('.', ','))).toEqual(readText(ldtText({ conversion: 0.5 })));
  });
});

test.each([iesText(), ldtText()].map((text, i) => [['IES', 'EULUMDAT'][i], text]))(
  '%s reads the same in any encoding, line ending and name',
  (_, text) => {
    const expected = readText(text);
    expect([expected.maker, expected.warnings]).toEqual(['Lumière Müller', []]);
    for (const ending of ['\n', '\r\n', '\r']) {
      const ended = `${text}\n\n`.replaceAll('\n', ending);
      const marked = `\uFEFF${ended}`;
      const forms = [
        Buffer.from(marked),
        Buffer.from(ended, 'latin1'),
        Buffer.from(marked, 'utf16le'),
        Buffer.from(marked, 'utf16le').swap16(),
      ];
      for (const bytes of forms)
        for (const name of ['A.IES', 'a.Ldt', 'a.txt']) expect(readPhotometry(bytes, name)).toEqual(expected);
    }
  },
);

test.each([
  ['LED 3000K CRI90', 3000],
  ['2,700 K', 2700],
  ['LED-HE 840', 4000],
  ['1xLED/927', 2700],
  ['LED 830 lm', undefined],
  ['Article 18300', undefined],
  ['102 WHITE LEDS (3549K, CRI 91)', 3549],
  ['4000 Kelvin', 4000],
  ['CCT: 2950', 2950],
  ['LDN6 35K 80CRI', 3500],
  ['3000/4000K', 3000],
  ['L70 50K hours', undefined],
  ['2700-6500K', undefined],
])('the colour temperature in "%s" is %s', (text, cctK) => expect(cctIn(text)).toBe(cctK));

const withHeader = (lines: string, name?: string) =>
  readText(iesText().replace('[LAMP] LED 2700K', lines), name).lampSets[0];

test.each([
  ['[LUMCAT] DL6 12W 4000K', 4000],
  ['[LUMCAT] DL6-27K-90', 2700],
  ['[LAMPCAT] FP54T5HO/835', 3500],
  ['[_COLOR_TEMP] 3012', 3012],
  ['[OTHER] Tested at 25 C\n[MORE] CRI 83, 3985 K', 3985],
  ['[LUMCAT] DL-840\n[LAMP] LED 3000K', 3000],
  ['[LUMCAT] 830-A\n[TEST] Report 840', undefined],
])('an IES header with "%s" states %s K', (lines, cctK) => expect(withHeader(lines).cctK).toBe(cctK));

test("a colour is read from a file's name and from EULUMDAT's bare number, and a word is only typical", () => {
  expect(withHeader('', 'makers/DL6_3500K.ies').cctK).toBe(3500);
  expect(readText(ldtText().replace('\n4000\n', '\n4012\n'), 'a.ldt').lampSets[0].cctK).toBe(4012);
  expect(withHeader('[LAMP] LED neutral white')).toMatchObject({ cctK: undefined, typicalCctK: 4000 });
});

test('a name keeps its joiners, and loses its control characters', () => {
  const name = 'نیم\u200cکره 👩\u200d🎨';
  expect(readText(iesText().replace('Test light', `\x07${name}\t`)).name).toBe(name);
});
