import * as z from 'zod';
import { id, name, outline, record, sizeUpTo, storey } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';
import { finishSchema } from './finish.ts';

export const droppedCeilingSchema = record({
  id,
  name,
  storey,
  outline,
  /** A beam is built as a narrow dropped ceiling is. */
  kind: z.enum(['ceiling', 'beam']).optional(),
  /** Of the underside. */
  height: sizeUpTo(PLAN_LIMITS.heightM),
  /** Makes it a floating slab, with room for a cove above. When absent it reaches the ceiling. */
  thickness: sizeUpTo(PLAN_LIMITS.heightM).optional(),
  finish: finishSchema.default({ reflectance: 0.8 }),
});
export type DroppedCeiling = z.infer<typeof droppedCeilingSchema>;
