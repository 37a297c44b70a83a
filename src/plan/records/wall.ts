import * as z from 'zod';
import { angleDeg, id, point2, record, sizeUpTo, storey } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';

export const wallSchema = record({
  id,
  name: z.string().optional(),
  storey,
  from: point2,
  to: point2,
  thickness: sizeUpTo(PLAN_LIMITS.wallThicknessM),
  /** Makes it a half wall. When absent it reaches the ceiling. */
  height: sizeUpTo(PLAN_LIMITS.heightM).optional(),
  /** A column is built as a short wall is, but closes no room and is never measured from. */
  kind: z.enum(['wall', 'column']).optional(),
  /** The imported file shows no wall here: it was added to close a room, and whatever is measured from it says so. */
  assumed: z.boolean().optional(),
  /** Degrees through which a curved wall turns from `from` to `to`; positive turns anticlockwise. */
  arc: angleDeg.min(-350).max(350).optional(),
});
export type Wall = z.infer<typeof wallSchema>;

export const isHalfWall = ({ height }: Wall): boolean => height !== undefined;
