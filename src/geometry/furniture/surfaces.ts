import { furnitureOutline } from '../../plan/furniture-outline.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { prism } from '../make-surface.ts';
import type { Surface } from '../surface.ts';
import { baseUnit, desk, shelves, tallUnit, wallUnit, wardrobe } from './cabinets.ts';
import { curtain, mirror, picture, plant, rug, television } from './decor.ts';
import { centred, Joinery, type Builder } from './joinery.ts';
import type { ParametricKind } from './kinds.ts';
import { basin, bath, hob, shower, sink, toilet } from './plumbing.ts';
import { bed, chair, sofa, stool, table } from './seating.ts';

/** Each kind's builder, and the least size at which its parts fit. A smaller piece is that one, shrunk. */
const BUILDERS: Record<Exclude<ParametricKind, 'box'>, [Builder, Vec3]> = {
  'base-unit': [baseUnit, [0.25, 0.2, 0.4]],
  'wall-unit': [wallUnit, [0.1, 0.05, 0.1]],
  'tall-unit': [tallUnit, [0.2, 0.1, 0.6]],
  wardrobe: [wardrobe, [0.2, 0.1, 0.6]],
  shelves: [shelves, [0.25, 0.15, 0.3]],
  desk: [desk, [0.6, 0.3, 0.4]],
  table: [table, [0.3, 0.3, 0.2]],
  chair: [chair, [0.3, 0.3, 0.5]],
  stool: [stool, [0.2, 0.2, 0.2]],
  sofa: [sofa, [0.6, 0.7, 0.65]],
  bed: [bed, [0.7, 1.4, 0.85]],
  bath: [bath, [0.5, 0.5, 0.3]],
  basin: [basin, [0.3, 0.3, 0.6]],
  toilet: [toilet, [0.2, 0.4, 0.4]],
  shower: [shower, [0.5, 0.5, 0.5]],
  sink: [sink, [0.2, 0.3, 0.1]],
  hob: [hob, [0.1, 0.1, 0.006]],
  mirror: [mirror, [0.2, 0.02, 0.2]],
  picture: [picture, [0.2, 0.02, 0.2]],
  television: [television, [0.1, 0.01, 0.1]],
  rug: [rug, [0.4, 0.4, 0.006]],
  curtain: [curtain, [0.1, 0.01, 0.1]],
  plant: [plant, [0.1, 0.1, 0.1]],
};

/** A piece's surfaces in plan space, within its `size`. `buildGeometry` gives them their room. */
export function furnitureSurfaces(piece: Furniture): Surface[] {
  const { kind, position, size, finish } = piece;
  const info = { role: 'furniture', owner: { list: 'furniture', id: piece.id }, roomId: undefined } as const;
  if (kind === 'box' || kind === 'model')
    return prism({ ...info, finish }, furnitureOutline(piece), position[2], position[2] + size[2]);

  const [build, least] = BUILDERS[kind];
  const [width, depth, height] = size.map((extent, axis) => Math.max(extent, least[axis]));
  const make = new Joinery(info, position, piece.rotation, [size[0] / width, size[1] / depth, size[2] / height]);
  build(make, { width, depth, height, x: centred(width), y: centred(depth), main: finish, trim: piece.trim ?? finish });
  return make.surfaces;
}
