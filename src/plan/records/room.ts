import * as z from 'zod';
import { distance2 } from '../vector.ts';
import { angleDeg, id, lengthUpTo, name, outline, point2, record, sizeUpTo, storey } from './fields.ts';
import { PLAN_LIMITS } from '../limits.ts';
import { finishSchema } from './finish.ts';

export const ROOM_KINDS = [
  'living',
  'kitchen',
  'dining',
  'bedroom',
  'bath',
  'study',
  'hall',
  'stairs',
  'store',
  'other',
] as const;

/** A plane that is `height` above the floor along its line, and rises at `pitch` degrees to the line's left. */
const slopeSchema = record({
  from: point2,
  to: point2,
  height: lengthUpTo(PLAN_LIMITS.heightM),
  pitch: angleDeg.min(-89).max(89),
}).refine(
  ({ from, to }) => distance2(from, to) > 1e-6,
  'its `from` and `to` are one point, so the slope has no direction',
);

export const roomSchema = record({
  id,
  name,
  storey,
  outline,
  height: sizeUpTo(PLAN_LIMITS.heightM),
  /** The ceiling is the lowest of these and `height`. */
  slopes: z.array(slopeSchema).max(PLAN_LIMITS.slopesPerRoom).optional(),
  /** A balcony or a terrace: it has no ceiling. */
  roofless: z.boolean().optional(),
  floor: finishSchema.default({ reflectance: 0.2 }),
  walls: finishSchema.default({ reflectance: 0.5 }),
  ceiling: finishSchema.default({ reflectance: 0.7 }),
  kind: z.enum(ROOM_KINDS).optional(),
  /** Overrides the target that the room's kind suggests. */
  targetLux: z.number().min(0).optional(),
  /** The placed model that supplies this room's floor and ceiling; the room then only names an area. */
  model: id.optional(),
});
export type Slope = z.infer<typeof slopeSchema>;
export type Room = z.infer<typeof roomSchema>;
export type RoomKind = (typeof ROOM_KINDS)[number];
