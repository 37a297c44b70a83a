import * as z from 'zod';
import { angleDeg, id, point2, point3, record, storey } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';

export const fixtureSchema = record({
  id,
  storey,
  /** The name on drawings. Reading a plan gives one to every fixture that lacks it. */
  tag: z.string().default(''),
  luminaire: id,
  /** A fixture on no circuit is always on. */
  circuit: id.optional(),
  /** The existing outlet that it takes over. */
  outlet: id.optional(),
  /** The track that it is a head of. */
  track: id.optional(),
  /** A spot on a base of its own, which implies no track with those in line with it. */
  ownPoint: z.boolean().optional(),
  position: point3,
  rotation: angleDeg.default(0),
  tilt: angleDeg.default(0),
  spin: angleDeg.default(0),
  /**
   * A strip's level run, relative to `position` and turned by `rotation`. `tilt` rolls it about the run.
   * Flux and watts scale with the run's length over the luminaire's `size[0]`.
   */
  path: z.array(point2).min(2).max(PLAN_LIMITS.outlineCorners).optional(),
});
export type Fixture = z.infer<typeof fixtureSchema>;
