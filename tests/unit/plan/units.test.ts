import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatArea, formatLength, parseLength } from '../../../src/plan/units.ts';

it.each([
  ['2.4', 2.4],
  ['2,4 m', 2.4],
  ['240cm', 2.4],
  ['2400 mm', 2.4],
  ['2,400 mm', 2.4],
  ['2,405 m', 2.405],
  [' -.5 M ', -0.5],
  ['3 metres', 3],
  [`7' 10 1/2"`, 2.4003],
  [`7'-10½″`, 2.4003],
  ['7 ft 10.5 in', 2.4003],
  ['94.5"', 2.4003],
  [`8'`, 2.4384],
  [`5' 3`, 1.6002],
  ['3/4"', 0.01905],
])('reads %s', (text, metres) => expect(parseLength(text, 'metric')).toBeCloseTo(metres, 9));

it('takes a bare number in the units shown', () => {
  expect(parseLength('10', 'imperial')).toBeCloseTo(3.048, 9);
  expect(parseLength('2 m', 'imperial')).toBe(2);
});

it.each(['', 'long', '2.4.1', '2 km', `'`, '1/0"', '1e3', '2 4', '1,200.5'])('refuses "%s"', (text) =>
  expect(parseLength(text, 'metric')).toBeNull(),
);

it('writes lengths and areas', () => {
  expect([2.4, 2.405, -0.0001].map((metres) => formatLength(metres, 'metric'))).toEqual([
    '2.40 m',
    '2.405 m',
    '0.00 m',
  ]);
  expect([2.4003, 0.3047, 0.0127].map((metres) => formatLength(metres, 'imperial'))).toEqual([
    `7' 10 1/2"`,
    `1' 0"`,
    '0 1/2"',
  ]);
  expect(formatArea(9.290304, 'imperial')).toBe('100 ft²');
});

it('reads back what it writes, to a millimetre', () => {
  const property = fc.property(
    fc.double({ min: -100, max: 100, noNaN: true }),
    fc.constantFrom('metric', 'imperial'),
    (metres, units) => {
      expect(Math.abs(parseLength(formatLength(metres, units), units) - metres)).toBeLessThan(0.0008);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});
