import * as z from 'zod';
import { fraction, id, lengthUpTo, name, outline, point2, record, storey } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';

export const TASK_USES = ['counter', 'desk', 'reading', 'dining', 'mirror', 'picture', 'other'] as const;

const height = lengthUpTo(PLAN_LIMITS.heightM);
const goal = {
  targetLux: z.number().min(0),
  use: z.enum(TASK_USES).optional(),
  /** Least minimum over mean; 0.6 when absent. */
  minUniformity: fraction.optional(),
};

export const taskAreaSchema = record({ id, name, storey, outline, height, ...goal });
export type TaskArea = z.infer<typeof taskAreaSchema>;

/** An upright rectangle, such as a mirror. It faces the left, looking from `from` to `to`. */
export const verticalAreaSchema = record({
  id,
  name,
  storey,
  from: point2,
  to: point2,
  bottom: height,
  top: height,
  ...goal,
});
export type VerticalArea = z.infer<typeof verticalAreaSchema>;
export type TaskUse = (typeof TASK_USES)[number];
