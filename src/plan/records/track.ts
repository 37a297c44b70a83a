import { z } from 'zod';
import { distance2 } from '../vector.ts';
import { id, name, point3, record, storey } from './fields.ts';

export const TRACK_FEEDS = ['from', 'middle', 'to'] as const;

/** A straight, live rail. Its heads are the fixtures that name it. */
export const trackSchema = record({
  id,
  name,
  storey,
  /** Its ends, on the ceiling. */
  from: point3,
  to: point3,
  /** Where the cable comes in. */
  feed: z.enum(TRACK_FEEDS).default('from'),
  /** The existing outlet that feeds it. */
  outlet: id.optional(),
}).refine(
  ({ from, to }) => distance2(from, to) > 1e-3,
  'its `from` and `to` are one point, so the track has no length',
);
export type Track = z.infer<typeof trackSchema>;
