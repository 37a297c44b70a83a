import { expect, test } from 'vitest';
import { beamCone } from '../../../src/geometry/bodies/beam-cone.ts';
import { fixtureBodies } from '../../../src/geometry/bodies/bodies.ts';
import { partOutline, surfaceOutline } from '../../../src/geometry/bodies/outline.ts';
import { railsOf } from '../../../src/geometry/bodies/rails.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { addCatalogueLuminaire, catalogueEntry, PRODUCT_KEYS } from '../../../src/photometry/catalogue/catalogue.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { distance2, distance3, length3, radians } from '../../../src/plan/vector.ts';
import { smallPlan } from '../../support/plans.ts';

const bodiesOf = (plan) => fixtureBodies(plan, buildGeometry(plan));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function planWith(key, ...positions) {
  const plan = smallPlan({ luminaires: [], fixtures: [] });
  const luminaire = addCatalogueLuminaire(plan, key);
  return smallPlan({
    ...plan,
    fixtures: positions.map((position, i) => ({
      id: `f${i}`,
      luminaire,
      position,
      tilt: key === 'strip-cove' ? 180 : 0,
    })),
  });
}

test.each(PRODUCT_KEYS)('the body of %s glows, and reaches the surface that holds it', (key) => {
  const { mounting, standoff = 0 } = catalogueEntry(key).luminaire;
  const [axis, plane] = mounting === 'wall' ? [0, 0] : [2, mounting === 'standing' ? 0 : 2.5];
  const position = [2, 1.5, 1.8].with(axis, Math.abs(plane - standoff));
  const [{ parts }] = bodiesOf(planWith(key, position));
  expect(parts.some((part) => part.glowPerLm > 0)).toBe(true);
  const gaps = parts
    .flatMap(partOutline)
    .flat()
    .map((point) => Math.abs(point[axis] - plane));
  expect(Math.min(...gaps)).toBeLessThan(0.005);
});

test.each([
  [{}, [2, 1.5, 2.5], 'recessed'],
  [{}, [2, 1.5, 1.6], 'pendant'],
  [{}, [0.08, 1.5, 1.8], 'wall'],
  [{ size: [1.2, 0] }, [2, 1.5, 1.5], 'strip'],
  [{ size: [0.6, 0.6] }, [2, 1.5, 2.5], 'panel'],
  [{ photometry: 'isotropic' }, [2, 1.5, 1.6], 'globe'],
])('a luminaire %j without a body, at %j, is drawn as %s', (fields, position, kind) => {
  const plan = smallPlan({
    luminaires: [{ id: 'l1', photometry: 'lambertian', lumens: 500, ...fields }],
    fixtures: [{ id: 'f1', luminaire: 'l1', position }],
  });
  expect(bodiesOf(plan)[0].kind).toBe(kind);
});

test('spots in a row share one track, and a lone spot has none', () => {
  const heads = [
    [0.5, 0.5],
    [1.5, 0.5],
    [1, 0.5],
    [3.5, 2.5],
  ].map(([x, y]) => [x, y, 2.34]);
  const rails = railsOf(storeyView(planWith('track-30', ...heads)));
  expect(rails.map(({ part }) => part.origin[1])).toEqual([0.5]);
  expect(sum(rails.map(({ part }) => length3(part.axes[0])))).toBeCloseTo(1 + 2 * 0.22);
});

test('a 36° beam lands on the floor as a circle of radius h tan 18°', () => {
  const plan = planWith('downlight-36', [2, 1.5, 2.5]);
  const rim = beamCone(bodiesOf(plan)[0].source, buildGeometry(plan).surfaces)?.rim ?? [];
  expect(rim.map((point) => [distance2(point, [2, 1.5]), point[2]])).toEqual(
    Array(73).fill([expect.closeTo(2.5 * Math.tan(radians(18)), 1), expect.closeTo(0)]),
  );
});

test("a floor's outline is its perimeter, without the edges between its triangles", () => {
  const [floor] = buildGeometry(smallPlan()).surfaces.filter(({ role }) => role === 'floor');
  expect(sum(surfaceOutline(floor).map(([from, to]) => distance3(from, to)))).toBeCloseTo(14);
});

test('skirting stops at a doorway, and no trim takes part in the calculation', () => {
  const openings = [{ id: 'd', wall: 'room-w1', kind: 'door', offset: 1, width: 0.9, height: 2 }];
  const trim = buildGeometry(smallPlan({ openings })).surfaces.filter(({ role }) => role === 'frame');
  const skirtingTops = trim.filter(({ owner, chart }) => owner.list === 'walls' && chart.normal[2] > 0.9);
  expect(sum(skirtingTops.map(({ chart }) => chart.width))).toBeCloseTo(14 - 0.9);
  expect(trim.some(({ owner }) => owner.id === 'd')).toBe(true);
  expect(trim.every(({ decorative }) => decorative)).toBe(true);
});
