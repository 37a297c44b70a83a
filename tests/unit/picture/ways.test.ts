import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseWays, MAX_REAL_PER_MESH } from '../../../src/scene/lighting/ways.ts';

const fixture = (meshes, { baked = false, edited = false, compact = true, importance = 1 } = {}) => ({
  edited,
  compact,
  reaches: meshes.map((mesh) => ({ mesh, baked, importance })),
});

test('a settled plan is all baked, but for the fixture being edited', () => {
  const candidates = [fixture(['a'], { baked: true }), fixture(['a', 'b'], { baked: true, edited: true })];
  expect(chooseWays(candidates, { size: 4, lends: true })).toEqual([['baked'], ['real', 'real']]);
});

test('the edited fixture gets a real light before brighter ones', () => {
  const candidates = [fixture(['a'], { importance: 100 }), fixture(['a'], { edited: true })];
  expect(chooseWays(candidates, { size: 1, lends: true })).toEqual([['fake'], ['real']]);
});

test('spare lights go to what matters most to each mesh, four at most, and then to the next room', () => {
  const living = [1, 6, 2, 5, 3, 4].map((importance) => fixture(['living'], { importance }));
  const ways = chooseWays([...living, fixture(['store'], { importance: 0.1 })], { size: 8, lends: true });
  expect(ways.flat()).toEqual(['fake', 'real', 'fake', 'real', 'real', 'real', 'real']);
});

test('a strip that turns corners is fake until it is baked', () => {
  expect(chooseWays([fixture(['a'], { edited: true, compact: false })], { size: 4, lends: true })).toEqual([['fake']]);
});

test('no fixture is dropped, no pool or mesh overflows, and only baked light is taken from the lightmap', () => {
  const reach = fc.record({
    mesh: fc.nat(5),
    baked: fc.boolean(),
    importance: fc.double({ min: 0, max: 9, noNaN: true }),
  });
  const reaches = fc.uniqueArray(reach, { selector: ({ mesh }) => mesh });
  const plans = fc.array(fc.record({ edited: fc.boolean(), compact: fc.boolean(), reaches }), { maxLength: 40 });
  fc.assert(
    fc.property(plans, fc.nat(8), fc.boolean(), (candidates, size, lends) => {
      const ways = chooseWays(candidates, { size, lends });
      expect(ways.map((own) => own.length)).toEqual(candidates.map(({ reaches }) => reaches.length));
      expect(ways.filter((own) => own.includes('real')).length).toBeLessThanOrEqual(size);
      const pairs = candidates.flatMap(({ reaches }, i) => reaches.map((reach, k) => ({ ...reach, way: ways[i][k] })));
      for (const { mesh, baked, way } of pairs) {
        expect(['real', baked ? 'baked' : 'fake']).toContain(way);
        const real = pairs.filter((other) => other.mesh === mesh && other.way === 'real');
        expect(real.length).toBeLessThanOrEqual(MAX_REAL_PER_MESH);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});
