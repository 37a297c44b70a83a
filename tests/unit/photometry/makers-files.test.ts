import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { candelaAt, downwardFraction, maxCandela } from '../../../src/photometry/distribution.ts';
import { readPhotometry } from '../../../src/photometry/read.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';

const read = (name) => readPhotometry(readFileSync(sharedPath('photometry', name)), name);
const files = withoutShared ? {} : JSON.parse(readFileSync(sharedPath('photometry', 'expected.json'), 'utf8'));

describe.skipIf(withoutShared)("makers' files", () => {
  test.each(Object.keys(files))('%s gives the values of a separate reader', (name) => {
    const expected = files[name];
    const { distribution, lampSets, sizeM } = read(name);
    expect(Math.abs(distribution.fluxLm / expected.lumens - 1)).toBeLessThan(0.01);
    expect(Math.abs(maxCandela(distribution) / expected.maxCandela - 1)).toBeLessThan(0.001);
    expect(downwardFraction(distribution)).toBeCloseTo(expected.downwardFraction, 2);
    expect(lampSets[0].watts).toBe(expected.watts);
    expect(sizeM).toEqual(expected.size.map((side) => expect.closeTo(side, 4)));
    for (const [direction, candela] of Object.entries<number>(expected.candela)) {
      const [c, gamma] = direction.split(',').map(Number);
      expect(Math.abs(candelaAt(distribution, c, gamma) - candela), direction).toBeLessThan(0.01 * expected.maxCandela);
    }
  });

  test('a wrong downward fraction and an impossible efficacy are warned of', () => {
    expect(read('prolicht-wrong-dff.ldt').warnings).toEqual([expect.stringMatching(/^line 22: the downward flux/)]);
    expect(read('ledil-lens-isym0.ldt').warnings).toContainEqual(expect.stringMatching(/lm\/W/));
  });
});
