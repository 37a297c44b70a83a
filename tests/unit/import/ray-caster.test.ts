import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RayCaster } from '../../../src/import/meshes/ray-caster.ts';
import { facetsOf, SoupBuilder } from '../../../src/import/meshes/soup.ts';
import { add3, unit3 } from '../../../src/plan/vector.ts';
import { level, reversed } from '../../support/models.ts';

function casterOf(triangles) {
  const builder = new SoupBuilder();
  for (const triangle of triangles) builder.add(triangle, 0);
  const soup = builder.finish();
  return new RayCaster({ ...soup, ...facetsOf(soup) });
}

test('a ray meets a plane at its true distance, and of two faces there the back', () => {
  const floor = level([0, 0], [4, 4], 0);
  expect(casterOf(floor).cast([1, 1, 2], [0.6, 0, -0.8])!.distance).toBeCloseTo(2.5, 9);
  expect(casterOf(floor).cast([1, 1, 2], [0, 0, 1])).toBeUndefined();
  expect(casterOf([...floor, ...reversed(floor)]).cast([1, 3, 2], [0, 0, -1])!.triangle).toBe(3);
});

test('the tree finds the triangle that trying each one does', () => {
  const numbers = fc.sample(fc.noBias(fc.nat(1e6)), { seed: 1, numRuns: 6000 });
  const vector = (reach) => [0, 1, 2].map(() => reach * (numbers.pop()! / 5e5 - 1));
  const triangles = Array.from({ length: 300 }, (_, i) => {
    const place = vector(1);
    return [0, 1, 2].map(() => add3(place, vector(i % 30 ? 0.15 : 1)));
  });
  const [all, singles] = [casterOf(triangles), triangles.map((triangle) => casterOf([triangle]))];
  const rays = Array.from({ length: 300 }, () => [vector(1), unit3(vector(1))]);
  const nearest = rays.map(([origin, direction]) => {
    const distances = singles.map((single) => single.cast(origin, direction)?.distance ?? Infinity);
    return distances.some(Number.isFinite) ? distances.indexOf(Math.min(...distances)) : undefined;
  });
  expect(nearest.filter((triangle) => triangle !== undefined).length).toBeGreaterThan(50);
  expect(rays.map(([origin, direction]) => all.cast(origin, direction)?.triangle)).toEqual(nearest);
});
