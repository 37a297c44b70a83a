import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { RoomVolume } from '../../geometry/rooms/portals.ts';
import { reflectanceRgb } from '../../photometry/color.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
import { raised } from '../../plan/storeys.ts';
import { rotate2 } from '../../plan/vector.ts';

/** As many as `gloss.glsl` has room for. */
const MOST_BLOCKS = 4;
const NUMBERS_PER_BLOCK = 12;
/** The share of its height up to which a kind is solid. */
const SOLID_SHARE: Partial<Record<FurnitureKind, number>> = {
  'base-unit': 0.97,
  'tall-unit': 1,
  wardrobe: 1,
  box: 1,
  sofa: 0.6,
  bed: 0.5,
};
const THINNEST_M = 0.25;
/** A block keeps this far inside its piece, whose own faces must not meet it. */
const INSET_M = 0.025;
/** The probe shows a piece by a wall about where it is, and one that stands free nowhere near. */
const FREE = { gapM: 0.4, worth: 5 };

/** The uniforms of the bulkiest furniture in a room, which a glossy surface mirrors as plain blocks that hide the lamps. */
export function blocksIn({ room, storey }: RoomVolume, furniture: readonly Furniture[], most: number): Float32Array {
  const worthOf = ({ position, size, kind }: Furniture): number => {
    const standsFree = distanceToOutline(room.outline, position) > Math.min(size[0], size[1]) / 2 + FREE.gapM;
    return Math.max(size[0], size[1]) * size[2] * (SOLID_SHARE[kind] ?? 0) * (standsFree ? FREE.worth : 1);
  };
  const chosen = furniture
    .filter(
      ({ kind, size, position }) =>
        SOLID_SHARE[kind] && Math.min(...size) >= THINNEST_M && containsPoint(room.outline, position),
    )
    .sort((a, b) => worthOf(b) - worthOf(a))
    .slice(0, Math.min(most, MOST_BLOCKS));
  return Float32Array.from(
    chosen.flatMap(({ kind, position, size, rotation, finish }) => {
      const halfHeight = (size[2] * (SOLID_SHARE[kind] ?? 1)) / 2;
      const [cos, sin] = rotate2([1, 0], rotation);
      const centre = raised(position, storey.elevation + halfHeight);
      return [
        ...centre,
        cos,
        size[0] / 2 - INSET_M,
        size[1] / 2 - INSET_M,
        halfHeight,
        sin,
        ...reflectanceRgb(finish),
        0,
      ];
    }),
  );
}

export function bindBlocks(effect: Effect, blocks: Float32Array): void {
  effect.setInt('blockCount', blocks.length / NUMBERS_PER_BLOCK);
  if (blocks.length) effect.setFloatArray4('blocks', blocks);
}
