import * as z from 'zod';
import { fraction, lengthUpTo, record } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';

const length = lengthUpTo(PLAN_LIMITS.heightM);

/** The user's changes to the site rules. What is absent has its usual value. */
export const guidanceSchema = record({
  /** Least clear height under a pendant over a walkway. */
  headroom: length.optional(),
  /** How high bathroom zones 1 and 2 reach. */
  bathZoneHeight: length.optional(),
  /** How far zone 2 reaches beyond a bath or shower. */
  bathZoneReach: length.optional(),
  /** Least second digit of the IP rating in zones 1 and 2. */
  bathWaterRating: z.int().min(0).max(9).optional(),
  /** The LED load that a dimmer takes, unless it has its own `maxWatts`. */
  dimmerWatts: z.number().min(0).optional(),
  /** The share of its rating that a driver may be loaded to. */
  driverLoad: fraction.optional(),
  /** The widest spread of colour temperature within a room. */
  cctSpread: z.number().min(0).optional(),

  /** The ids of findings that the user has looked at and accepted. */
  accepted: z.array(z.string()).optional(),
});
export type Guidance = z.infer<typeof guidanceSchema>;
