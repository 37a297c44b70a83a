import * as z from 'zod';
import { fraction, id, kelvin, lengthUpTo, name, record } from './fields.ts';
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

/** What a bulb sits in. `photometry/box/holders.ts` describes each. */
export const HOLDER_KINDS = [
  'downlight',
  'spot',
  'track',
  'bare',
  'globe',
  'shade',
  'dome',
  'ceiling',
  'wall',
  'table-lamp',
  'floor-lamp',
] as const;
/** What is printed of a luminaire, and must therefore say where it comes from. */
export const FACTS = [
  'lumens',
  'watts',
  'cct',
  'beam',
  'peakCandela',
  'cap',
  'size',
  'cri',
  'volts',
  'ipRating',
  'cutOut',
  'recessDepth',
  'dimmable',
] as const;

const extent = lengthUpTo(PLAN_LIMITS.furnitureM);

/** One bulb's figures as its box has them, and what holds it. The luminaire's light is estimated from these. */
const boxSchema = record({
  holder: z.enum(HOLDER_KINDS),
  lumens: z.number().min(1).max(1e5),
  /** The full angle of the cone within which those lumens are counted. The whole sphere when absent. */
  cone: z.literal([90, 120]).optional(),
  watts: z.number().min(0).max(1e4).optional(),
  /** The full angle at half the peak. Absent for a bulb that shines all round. */
  beam: z.number().min(5).max(360).optional(),
  peakCandela: z.number().min(1).max(1e6).optional(),
  /** How many one holder takes; 1 when absent. */
  bulbs: z.int().min(1).max(50).optional(),
  /** The share of the light that the holder swallows. Typical of the holder when absent. */
  loss: fraction.max(0.95).optional(),
});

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
  /** The id of one of a GLDF file's variants. The first when absent. */
  variant: z.string().optional(),
  /** The body that is drawn. It never blocks light: the photometry already includes it. */
  body: z.enum(BODY_KINDS).optional(),
  /** For body `model`: the mesh in `files`. */
  mesh: id.optional(),
  /** Draws `mesh` in place of the body, aimed with the light. The body still says what kind of luminaire it is. */
  makersBody: z.boolean().optional(),
  mounting: z.enum(MOUNTINGS).optional(),
  /** From the mounting surface to the photometric centre of a newly placed fixture. */
  standoff: extent.optional(),
  /** Our own distribution, not a maker's product. */
  generic: z.boolean().optional(),
  /** Of a generic luminaire: the values that its user gave. The others are only typical. */
  given: z.array(z.enum(FACTS)).optional(),
  box: boxSchema.optional(),
  /** Such as GU10 or E27. With a cap, the bulb and its holder are bought apart. */
  cap: z.string().min(1).max(20).optional(),
  /** The colour rendering index, Ra. It takes no part in the calculation. */
  cri: z.number().min(0).max(100).optional(),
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
export type Box = z.infer<typeof boxSchema>;
export type HolderKind = (typeof HOLDER_KINDS)[number];
export type Fact = (typeof FACTS)[number];
export type BodyKind = (typeof BODY_KINDS)[number];
export type Mounting = (typeof MOUNTINGS)[number];

export const isSoldByTheMetre = ({ body }: Luminaire): boolean => body === 'strip' || body === 'cove';
