import * as z from 'zod';
import { angleDeg, id, name, point2, record } from './fields.ts';

/** A drawing under the plan, to trace over. */
export const underlaySchema = record({
  id,
  name,
  file: id,
  position: point2.default([0, 0]),
  rotation: angleDeg.default(0),
  metresPerUnit: z.number().positive(),
});
export type Underlay = z.infer<typeof underlaySchema>;
