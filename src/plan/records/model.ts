import * as z from 'zod';
import { angleDeg, id, name, point3, record, storey } from './fields.ts';
import { finishSchema } from './finish.ts';

/** An imported mesh that is the home, or a part of it. */
export const modelSchema = record({
  id,
  name,
  storey,
  /** The stored mesh in `files`. */
  mesh: id,
  position: point3.default([0, 0, 0]),
  rotation: angleDeg.default(0),
  /** It holds only what stands in the rooms and covers their walls. The walls, floors and ceilings are the plan's own. */
  contents: z.boolean().optional(),
  /** One for each of the mesh's materials, in their order. A material without one keeps its own. */
  finishes: z.array(finishSchema).optional(),
});
export type Model = z.infer<typeof modelSchema>;
