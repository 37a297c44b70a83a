import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FURNITURE_DEFAULTS } from '../../../src/geometry/furniture/kinds.ts';
import { furnitureSurfaces } from '../../../src/geometry/furniture/surfaces.ts';
import { vertexAt } from '../../../src/geometry/models/chart-surface.ts';
import { DOWN, raycast, UP } from '../../../src/geometry/raycast.ts';
import { cross3, dot3, sub3 } from '../../../src/plan/vector.ts';

const KINDS = Object.keys(FURNITURE_DEFAULTS);
const build = (kind, fields = {}) => {
  const { size, finish, trim } = FURNITURE_DEFAULTS[kind];
  return furnitureSurfaces({
    id: 'p',
    name: '',
    kind,
    position: [0, 0, 0],
    rotation: 0,
    size,
    finish,
    trim,
    ...fields,
  });
};
const solidHit = (surfaces, origin, direction) =>
  raycast(surfaces, { origin, direction }, { accept: (surface) => !surface.decorative, frontOnly: true });

test.each(KINDS)('a %s of any size stays inside that size, in a modest number of surfaces', (kind) => {
  const extent = fc.integer({ min: -30, max: 20 }).map((tenths) => 10 ** (tenths / 10));
  const staysInside = (size) => {
    const surfaces = build(kind, { size });
    const [x, y, z] = size;
    const outside = surfaces.filter(
      ({ bounds: { min, max } }) =>
        !(
          Math.max(-min[0], max[0]) < x / 2 + 1e-9 &&
          Math.max(-min[1], max[1]) < y / 2 + 1e-9 &&
          min[2] > -1e-9 &&
          max[2] < z + 1e-9
        ),
    );
    expect(outside.map((surface) => surface.bounds)).toEqual([]);
    expect(surfaces.length).toBeLessThan(300);
    expect(
      surfaces.every(({ chart, normals = [] }) => [chart.width, chart.height, ...normals].every(Number.isFinite)),
    ).toBe(true);
  };
  fc.assert(fc.property(fc.tuple(extent, extent, extent), staysInside), {
    seed: 1,
    numRuns: 8,
    examples: [[FURNITURE_DEFAULTS[kind].size]],
  });
});

test.each(KINDS)('every triangle of a %s faces its chart, so that lightmap coordinates never fold', (kind) => {
  const folded = build(kind, { rotation: 30 }).filter(({ positions, indices, chart }) =>
    Array.from({ length: indices.length / 3 }).some((_, i) => {
      const [a, b, c] = [0, 1, 2].map((corner) => vertexAt(positions, indices[3 * i + corner]));
      return dot3(cross3(sub3(b, a), sub3(c, a)), chart.normal) <= 0;
    }),
  );
  expect(folded.map((surface) => surface.bounds)).toEqual([]);
});

test('a box is six solid faces', () => {
  expect(build('box').map((surface) => [surface.flat, surface.decorative])).toEqual(Array(6).fill([true, undefined]));
});

test.each(['base-unit', 'table', 'desk'])('the top of a %s is flat at exactly its height, for task areas', (kind) => {
  const [width, depth, height] = FURNITURE_DEFAULTS[kind].size;
  const hit = solidHit(build(kind), [width / 2 - 0.001, depth / 2 - 0.001, 3], DOWN);
  expect(hit?.point[2]).toBeCloseTo(height, 12);
  expect(hit?.surface.flat).toBe(true);
});

test('a wall cabinet has an underside along its length to mount a strip on, and light passes under a table', () => {
  const underside = solidHit(build('wall-unit', { position: [0, 0, 1.45] }), [0.1, 0, 1], UP);
  expect(underside?.point[2]).toBeCloseTo(1.45, 12);
  expect(Math.abs(underside?.surface.chart.u[0] ?? 0)).toBeCloseTo(1);
  expect(solidHit(build('table'), [0, -2, 0.4], [0, 1, 0])).toBeNull();
});

test.each(KINDS)('a %s without a second material reflects only with the finish that the user sees', (kind) => {
  const finish = { reflectance: 0.37 };
  const others = build(kind, { finish, trim: undefined }).filter(
    (surface) => !surface.decorative && surface.finish.reflectance !== finish.reflectance,
  );
  expect(others).toHaveLength(0);
});
