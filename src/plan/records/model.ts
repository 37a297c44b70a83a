import * as z from 'zod';
import { angleDeg, id, name, point3, record } from './fields.ts';

/** An imported mesh that is the home, or a part of it. */
export const modelSchema = record({
  id,
  name,
  mesh: id,
  position: point3.default([0, 0, 0]),
  rotation: angleDeg.default(0),
});
export type Model = z.infer<typeof modelSchema>;
