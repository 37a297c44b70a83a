import { z } from 'zod';
import { angleDeg, id, name, point3, record, storey } from './fields.ts';

/** A point that is already wired for a light. A fixture or a track takes it over by naming it. */
export const outletSchema = record({
  id,
  name,
  storey,
  kind: z.enum(['ceiling', 'wall']).default('ceiling'),
  /** The centre of its box, on the finished face. */
  position: point3,
  /** The way that a wall outlet faces; 0 is +x. */
  rotation: angleDeg.default(0),
});
export type Outlet = z.infer<typeof outletSchema>;
