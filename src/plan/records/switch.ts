import * as z from 'zod';
import { angleDeg, id, name, point3, record, storey } from './fields.ts';

/** Two switches on one circuit are two-way. */
export const switchSchema = record({
  id,
  name,
  storey,
  kind: z.enum(['switch', 'dimmer']).default('switch'),
  /** The centre of the plate, on the wall's face. */
  position: point3,
  /** The way the plate faces; 0 is +x. */
  rotation: angleDeg.default(0),
  circuits: z.array(id).default([]),
  maxWatts: z.number().min(0).optional(),
});
export type Switch = z.infer<typeof switchSchema>;
