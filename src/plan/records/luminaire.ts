import * as z from 'zod';
import { id, kelvin, lengthUpTo, name, record } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';

export const BODY_KINDS = [
  'recessed',
  'surface',
  'track',
  'pendant',
  'globe',
  'ceiling',
  'panel',
  'wall',
  'floor-lamp',
  'table-lamp',
  'strip',
  'cove',
  'model',
] as const;
/** `ceiling` and `underside` face down, `standing` is any surface that faces up. */
export const MOUNTINGS = ['ceiling', 'wall', 'underside', 'standing'] as const;

const extent = lengthUpTo(PLAN_LIMITS.furnitureM);

export const luminaireSchema = record({
  id,
  name,
  /** `isotropic`, `lambertian`, or a file: in the plan's `files`, or else beside the plan. */
  photometry: z.string().min(1),
  lumens: z.number().min(0).max(1e7).optional(),
  watts: z.number().min(0).optional(),
  cct: kelvin.optional(),
  size: z.tuple([extent, extent]).optional(),
  /** Which of an EULUMDAT file's lamp sets, from 0. */
  lampSet: z.int().min(0).optional(),
  /** The body that is drawn. It never blocks light: the photometry already includes it. */
  body: z.enum(BODY_KINDS).optional(),
  /** For body `model`: the mesh in `files`. */
  mesh: id.optional(),
  mounting: z.enum(MOUNTINGS).optional(),
  /** From the mounting surface to the photometric centre of a newly placed fixture. */
  standoff: extent.optional(),
  /** Our own distribution, not a maker's product. */
  generic: z.boolean().optional(),
  maker: z.string().optional(),
  catalogueNumber: z.string().optional(),
  volts: z.number().min(0).optional(),
  ipRating: z
    .string()
    .regex(/^IP[0-6X][0-9X]$/, 'write an IP rating like "IP44"')
    .optional(),
  cutOut: extent.optional(),
  recessDepth: extent.optional(),
  dimmable: z.boolean().optional(),
  price: z.number().min(0).optional(),
});
export type Luminaire = z.infer<typeof luminaireSchema>;
export type BodyKind = (typeof BODY_KINDS)[number];
export type Mounting = (typeof MOUNTINGS)[number];

export const isSoldByTheMetre = ({ body }: Luminaire): boolean => body === 'strip' || body === 'cove';
