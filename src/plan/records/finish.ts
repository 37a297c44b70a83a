import * as z from 'zod';
import { PLAN_LIMITS } from '../limits.ts';
import { MATERIALS } from '../materials.ts';
import { angleDeg, fraction, id, record, sizeUpTo } from './fields.ts';

export const SHEENS = ['matt', 'satin', 'polished'] as const;

const textureSchema = record({
  /** A JPEG or PNG in `files`. */
  file: id,
  /** Its mean in linear red, green and blue, by which it is scaled to the finish. */
  mean: z.tuple([fraction, fraction, fraction]),
  /** The width and height at which it repeats. Without it, it is stretched once round a room's walls, or over its floor. */
  size: z.tuple([sizeUpTo(PLAN_LIMITS.coordinateM), sizeUpTo(PLAN_LIMITS.coordinateM)]).optional(),
  rotation: angleDeg.optional(),
});

export const finishSchema = record({
  /** Luminous reflectance: what the user sees and the calculation uses. */
  reflectance: fraction,
  /** sRGB. It gives the hue only; `reflectance` gives the lightness. */
  color: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'write a colour as "#rrggbb"')
    .optional(),
  material: z.enum(MATERIALS).optional(),
  /** It reflects as a mirror does, every colour by `reflectance`. */
  mirror: z.boolean().optional(),
  /** For the picture only. When absent, what is usual for the material. */
  sheen: z.enum(SHEENS).optional(),
  /** Shown on a room's floor, walls or ceiling, unless there is a `material`. */
  texture: textureSchema.optional(),
});
export type Finish = z.infer<typeof finishSchema>;
export type Material = (typeof MATERIALS)[number];

export type FinishTexture = z.infer<typeof textureSchema>;
export type Sheen = (typeof SHEENS)[number];
