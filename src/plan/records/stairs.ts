import * as z from 'zod';
import { PLAN_LIMITS } from '../limits.ts';
import { id, name, point2, record, sizeUpTo, storey } from './fields.ts';
import { finishSchema } from './finish.ts';

export const stairsSchema = record({
  id,
  name,
  storey,
  /** The middles of the flight's lower and upper ends. */
  from: point2,
  to: point2,
  /** The corners of the centre line between them. */
  turns: z.array(point2).max(PLAN_LIMITS.stairTurns).optional(),
  /** Turns on tapered steps. When absent, each turn is a landing. */
  winders: z.boolean().optional(),
  width: sizeUpTo(PLAN_LIMITS.heightM),
  steps: z.int().min(1).max(PLAN_LIMITS.steps),
  height: sizeUpTo(PLAN_LIMITS.heightM),
  finish: finishSchema.default({ reflectance: 0.3 }),
  /** `solid`, down to the floor, when absent. */
  underside: z.enum(['solid', 'open']).optional(),
  /** Looking up the flight. */
  rail: z.enum(['left', 'right', 'both']).optional(),
  /** Overrides the usual target on the treads. */
  targetLux: z.number().min(0).optional(),
});

export type Stairs = z.infer<typeof stairsSchema>;
