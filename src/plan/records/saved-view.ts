import * as z from 'zod';
import { PLAN_LIMITS } from '../limits.ts';
import { id, name, record, storey, within } from './fields.ts';

/** The Plan view keeps its zoom in the eye's height, which is far above any ceiling. */
const cameraPoint = z.tuple([within(PLAN_LIMITS.coordinateM), within(PLAN_LIMITS.coordinateM), z.number()]);

export const savedViewSchema = record({
  id,
  name,
  storey,
  view: z.enum(['plan', 'orbit', 'walk']),
  eye: cameraPoint,
  target: cameraPoint,
});
export type SavedView = z.infer<typeof savedViewSchema>;
