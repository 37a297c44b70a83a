import { expect, test } from 'vitest';
import { angleSteps } from '../../src/photometry/distribution.ts';
import { readPhotometry } from '../../src/photometry/read.ts';
import { MAX_GROWTH, measureCost, reportGrowth } from '../support/growth.ts';
import { iesText, ldtText } from '../support/photometry.ts';

const gammas = angleSteps(0, 180, 0.25);
const candela = (c, gamma) => Math.round(c + gamma) / 10;

test.each([
  ['IES', (planes) => iesText({ verticals: gammas, horizontals: planes, candela })],
  ['EULUMDAT', (planes) => ldtText({ symmetry: 0, planes, stored: planes, gammas, candela })],
])('ten times the %s table takes about ten times the time and memory', async (format, textOf) => {
  const costOf = (planeCount) => {
    const bytes = Buffer.from(textOf(Array.from({ length: planeCount }, (_, i) => (360 * i) / planeCount)));
    expect(readPhotometry(bytes, 'large').distribution.candela).toHaveLength((planeCount + 1) * gammas.length);
    return measureCost(
      () => bytes,
      (input) => readPhotometry(input, 'large'),
    );
  };
  const [large, small] = [await costOf(2400), await costOf(240)];
  const ratio = reportGrowth(`${format}: ${240 * gammas.length} values, and ten times as many`, small, large);
  expect(ratio.ms).toBeLessThan(MAX_GROWTH);
  expect(ratio.MB).toBeLessThan(MAX_GROWTH);
});
