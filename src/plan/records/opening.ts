import * as z from 'zod';
import { blindSchema } from './daylight.ts';
import { angleDeg, fraction, id, lengthUpTo, record, sizeUpTo } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';
import { finishSchema } from './finish.ts';

export const OPENING_KINDS = ['door', 'window', 'passage'] as const;

export const openingSchema = record({
  id,
  wall: id,
  kind: z.enum(OPENING_KINDS),
  offset: lengthUpTo(PLAN_LIMITS.coordinateM),
  width: sizeUpTo(PLAN_LIMITS.furnitureM),
  sill: lengthUpTo(PLAN_LIMITS.heightM).default(0),
  height: sizeUpTo(PLAN_LIMITS.heightM),
  finish: finishSchema.optional(),
  /** The end of the wall that a door's hinge is nearer to; `from` when absent. */
  hinge: z.enum(['from', 'to']).optional(),
  /** The side that a door opens to, looking from the wall's `from` to its `to`; `left` when absent. */
  swing: z.enum(['left', 'right', 'sliding']).optional(),
  /** Degrees through which a door's leaf has swung; 0 when absent. A sliding door is wide open at 90. */
  open: angleDeg.min(0).max(180).optional(),
  /** Of a window, head on: glass, frames and dirt together. A door that has one is glazed. */
  transmittance: fraction.optional(),
  blind: blindSchema.optional(),
});
export type Opening = z.infer<typeof openingSchema>;
