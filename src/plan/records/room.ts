import * as z from 'zod';
import { id, name, outline, record, sizeUpTo } from './fields.ts';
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

export const roomSchema = record({
  id,
  name,
  outline,
  height: sizeUpTo(PLAN_LIMITS.heightM),
  floor: finishSchema.default({ reflectance: 0.2 }),
  walls: finishSchema.default({ reflectance: 0.5 }),
  ceiling: finishSchema.default({ reflectance: 0.7 }),
  kind: z.enum(ROOM_KINDS).optional(),
  /** Overrides the target that the room's kind suggests. */
  targetLux: z.number().min(0).optional(),
  /** The placed model that supplies this room's floor and ceiling; the room then only names an area. */
  model: id.optional(),
});
export type Room = z.infer<typeof roomSchema>;
export type RoomKind = (typeof ROOM_KINDS)[number];
