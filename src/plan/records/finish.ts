import * as z from 'zod';
import { fraction, record } from './fields.ts';

export const MATERIALS = ['paint', 'wood', 'tile', 'stone', 'concrete', 'fabric'] as const;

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
});
export type Finish = z.infer<typeof finishSchema>;
export type Material = (typeof MATERIALS)[number];
