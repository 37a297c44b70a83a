import type { Side } from '../../geometry/lightmap/layout.ts';

export const vertexCount = (sides: readonly Side[]): number =>
  sides.reduce((sum, { surface }) => sum + surface.positions.length / 3, 0);

/** In scene space. */
export function mergedPositions(sides: readonly Side[]): Float32Array {
  const merged = new Float32Array(3 * vertexCount(sides));
  let at = 0;
  for (const { positions } of sides.map((side) => side.surface)) {
    for (let i = 0; i < positions.length; i += 3, at += 3) {
      merged[at] = positions[i];
      merged[at + 1] = positions[i + 2];
      merged[at + 2] = positions[i + 1];
    }
  }
  return merged;
}

export function mergedIndices(sides: readonly Side[], hidden: readonly boolean[] = []): Uint32Array {
  const merged = new Uint32Array(
    sides.reduce((sum, { surface }, i) => sum + (hidden[i] ? 0 : surface.indices.length), 0),
  );
  let [at, firstVertex] = [0, 0];
  sides.forEach(({ surface: { indices, positions }, back }, side) => {
    for (let i = 0; i < indices.length && !hidden[side]; i += 3) {
      merged[at++] = firstVertex + indices[i];
      merged[at++] = firstVertex + indices[back ? i + 2 : i + 1];
      merged[at++] = firstVertex + indices[back ? i + 1 : i + 2];
    }
    firstVertex += positions.length / 3;
  });
  return merged;
}
