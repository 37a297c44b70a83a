import * as z from 'zod';
import { angleDeg, id, point2, record, sizeUpTo } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';

export const wallSchema = record({
  id,
  name: z.string().optional(),
  from: point2,
  to: point2,
  thickness: sizeUpTo(PLAN_LIMITS.wallThicknessM),
  /** Degrees through which a curved wall turns from `from` to `to`; positive turns anticlockwise. */
  arc: angleDeg.min(-350).max(350).optional(),
});
export type Wall = z.infer<typeof wallSchema>;
