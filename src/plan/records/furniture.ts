import * as z from 'zod';
import { angleDeg, id, name, point3, record, sizeUpTo, storey } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';
import { finishSchema } from './finish.ts';

export const FURNITURE_KINDS = [
  'box',
  'base-unit',
  'wall-unit',
  'tall-unit',
  'table',
  'chair',
  'sofa',
  'bed',
  'desk',
  'shelves',
  'wardrobe',
  'bath',
  'shower',
  'basin',
  'toilet',
  'mirror',
  'picture',
  'rug',
  'stool',
  'sink',
  'hob',
  'television',
  'curtain',
  'plant',
  'model',
] as const;

const extent = sizeUpTo(PLAN_LIMITS.furnitureM);

/** At rotation 0 a piece has its back to +y and its front to -y. */
export const furnitureSchema = record({
  id,
  name,
  storey,
  kind: z.enum(FURNITURE_KINDS).default('box'),
  position: point3,
  size: z.tuple([extent, extent, extent]),
  rotation: angleDeg.default(0),
  finish: finishSchema.default({ reflectance: 0.5 }),
  /** The second material of a piece that has one: a worktop, bedding, a frame. */
  trim: finishSchema.optional(),
  /** Its own shape: a mesh in `files`, stretched to `size`. Kind `model` needs one. */
  mesh: id.optional(),
  /** Of the mesh's materials after the first, which has `finish`. One without takes `trim`, or keeps its own. */
  finishes: z.array(finishSchema).optional(),
  /** For a counter, desk, table or basin: overrides the usual target. With 0 it is not judged. */
  targetLux: z.number().min(0).optional(),
});
export type Furniture = z.infer<typeof furnitureSchema>;
export type FurnitureKind = (typeof FURNITURE_KINDS)[number];
