import { furnitureOutline } from '../../plan/furniture-outline.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import { prism } from '../make-surface.ts';
import type { Surface } from '../surface.ts';

/** A piece's surfaces in plan space. `buildGeometry` gives them their room. */
export function furnitureSurfaces(piece: Furniture): Surface[] {
  const info = {
    role: 'furniture',
    owner: { list: 'furniture', id: piece.id },
    roomId: undefined,
    finish: piece.finish,
  } as const;
  return prism(info, furnitureOutline(piece), piece.position[2], piece.position[2] + piece.size[2]);
}
