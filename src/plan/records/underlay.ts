import * as z from 'zod';
import { angleDeg, fraction, id, name, point2, record, storey } from './fields.ts';

const anyPoint = z.tuple([z.number(), z.number()]);

/** A drawing under the plan, to trace over. Its own coordinates start at its lower left corner, with y upward. */
export const underlaySchema = record({
  id,
  name,
  storey,
  /** In `files`: a PNG or JPEG picture, or the lines of a DXF drawing. */
  file: id,
  kind: z.enum(['picture', 'lines']).default('picture'),
  /** In its own units, which for a picture are pixels. */
  size: z.tuple([z.number().min(0), z.number().min(0)]),
  /** Of its lower left corner, about which it turns. */
  position: point2.default([0, 0]),
  rotation: angleDeg.default(0),
  metresPerUnit: z.number().positive(),
  /** The scale is a guess that the user has not confirmed with a known length. */
  unscaled: z.boolean().optional(),
  /** The ends of the known length that gave it its scale, in its own units. */
  scaledBetween: z.tuple([anyPoint, anyPoint]).optional(),
  opacity: fraction.default(0.6),
  hidden: z.boolean().optional(),
  hiddenLayers: z.array(z.string()).optional(),
});
export type Underlay = z.infer<typeof underlaySchema>;
