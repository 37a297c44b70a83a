import { expect, it } from 'vitest';
import { detailFor, sizeOfPart, skinsByDetail } from '../../../src/geometry/bodies/detail.ts';
import { aimed, AT_REST, WHITE } from '../../../src/geometry/bodies/part.ts';
import { SHAPES } from '../../../src/geometry/bodies/shapes.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { creasesOf } from '../../../src/geometry/creases.ts';
import { distance3 } from '../../../src/plan/vector.ts';
import { smallPlan } from '../../support/plans.ts';

const can = aimed(SHAPES.can, [0, 0, 0], AT_REST, [0.1, 0.1, 0.2], WHITE);
const skinsAt = (pixelsPerM) => skinsByDetail(can.shape)[detailFor(sizeOfPart(can), pixelsPerM)];
const trianglesOf = (skins) => skins.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);

it.each([20, 55, 100, 135, 240, 400, 570])(
  'a can’s outline is true to half a pixel at %i pixels a metre',
  (pixelsPerM) => {
    // Its third skin is its side, whose first row of vertices goes round once.
    const { positions } = skinsAt(pixelsPerM)[2].mesh;
    const corner = positions.slice(0, 2);
    const middle = corner.map((part, axis) => (part + positions[3 + axis]) / 2);
    for (const point of [corner, middle])
      expect(Math.abs(Math.hypot(...point) - 0.5) * 0.1 * pixelsPerM).toBeLessThanOrEqual(0.5);
  },
);

it('a far can has a quarter of the triangles, and one under a pixel has none', () => {
  expect(trianglesOf(skinsAt(20))).toBeLessThanOrEqual(trianglesOf(skinsAt(5000)) / 4);
  expect(skinsAt(4)).toBeUndefined();
});

it('false colour is given each edge of a box once, and the corners of a room', () => {
  const creases = (plan) => creasesOf(buildGeometry(plan)).map(({ ends }) => ends);
  const lengthOf = (plan) => creases(plan).reduce((sum, ends) => sum + distance3(...ends), 0);
  const furniture = [{ id: 'b', kind: 'box', position: [2, 1.5, 0.5], size: [1, 0.5, 0.4] }];
  expect(lengthOf(smallPlan({ furniture })) - lengthOf(smallPlan())).toBeCloseTo(4 * (1 + 0.5 + 0.4));
  const runsThrough = (point) =>
    creases(smallPlan()).some(
      ([from, to]) => distance3(from, point) + distance3(point, to) - distance3(from, to) < 1e-3,
    );
  expect(
    [
      [0, 0, 1],
      [2, 3, 0],
      [4, 1, 2.5],
      [2, 1.5, 0],
    ].map(runsThrough),
  ).toEqual([true, true, true, false]);
});
