import { expect, test } from 'vitest';
import { luminousShape, projectedAreaM2 } from '../../../src/photometry/luminous-shape.ts';
import { iesText, ldtText, readText } from '../../support/photometry.ts';

test.each([
  ['0.1 0.2 0.05', 'rectangular', 0.05],
  ['-0.1 0 0', 'round', 0],
  ['-0.1 -0.1 0.3', 'round', 0.3],
  ['-0.1 -0.1 -0.1', 'sphere', 0.1],
  ['-0.03 1.2 -0.03', 'rectangular', 0.03],
])('an IES size of %s is %s', (size, outline, heightM) =>
  expect(readText(iesText({ size })).luminous).toEqual({ outline, sideHeightsM: Array(4).fill(heightM) }),
);

test('EULUMDAT gives each side its own height, and no width means round', () => {
  const text = ldtText({ width: 0 }).replace('1200\n0\n0\n0\n0\n0', '1200\n0\n10\n20\n30\n40');
  expect(readText(text, 'a.ldt').luminous).toEqual({ outline: 'round', sideHeightsM: [0.01, 0.02, 0.03, 0.04] });
});

test.each([
  ['a box from below', luminousShape('rectangular', 0.1), [0.2, 1], 0, 0, 0.2],
  ['its long side', luminousShape('rectangular', 0.1), [0.2, 1], 0, 90, 0.1],
  ['its end', luminousShape('rectangular', 0.1), [0.2, 1], 270, 90, 0.02],
  ['a disc at 60 degrees', luminousShape('round'), [2, 2], 0, 60, Math.PI / 2],
  ['a drum from any side', luminousShape('round', 0.5), [2, 2], 37, 90, 1],
  ['a ball', luminousShape('sphere', 2), [2, 2], 37, 71, Math.PI],
])('the area of %s', (_, shape, sizeM, cDeg, gammaDeg, areaM2) =>
  expect(projectedAreaM2(shape, sizeM, cDeg, gammaDeg)).toBeCloseTo(areaM2, 9),
);
