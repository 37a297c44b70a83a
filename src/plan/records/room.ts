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

/** No joists lie closer, and a slip of the unit cannot make millions of them. */
export const LEAST_JOIST_SPACING_M = 0.1;

const joistsSchema = record({
  /** The way that they run; 0 is east to west. */
  direction: angleDeg.default(0),
  width: sizeUpTo(PLAN_LIMITS.wallThicknessM),
  /** From centre to centre. */
  spacing: lengthUpTo(PLAN_LIMITS.heightM).min(LEAST_JOIST_SPACING_M),
  /** From the room's south or west side to the centre of one of them. */
  offset: lengthUpTo(PLAN_LIMITS.coordinateM).default(0),
  /** The figures started as typical ones, and nobody has said that they are measured. */
  assumed: z.boolean().optional(),
}).refine(({ width, spacing }) => width < spacing, 'their `width` must be less than their `spacing`');

/** What a room's dimensions may have been read from, when no tape gave them. */
export const DIMENSION_SOURCES = ['picture', 'scan'] as const;

/** A side is known by its direction, going round the room anticlockwise, so that the record outlives a moved corner. */
const tapedSideSchema = record({
  direction: angleDeg,
  length: sizeUpTo(2 * PLAN_LIMITS.coordinateM),
  /** How many other sides of that direction come before it, going that way. */
  rank: z.int().min(0).optional(),
});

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
  /** Hidden above its own ceiling. */
  joists: joistsSchema.optional(),
  /** Its own ceiling cannot be cut, as one of concrete cannot. */
  solidCeiling: z.boolean().optional(),
  floor: finishSchema.default({ reflectance: 0.2 }),
  walls: finishSchema.default({ reflectance: 0.5 }),
  ceiling: finishSchema.default({ reflectance: 0.7 }),
  kind: z.enum(ROOM_KINDS).optional(),
  /** Overrides the target that the room's kind suggests. */
  targetLux: z.number().min(0).optional(),
  /** Its dimensions were read from this, and must be checked on site until `taped` settles them all. */
  dimensionsFrom: z.enum(DIMENSION_SOURCES).optional(),
  /** Lengths measured on site. Each counts while the outline has a side of that direction and length. */
  taped: z.array(tapedSideSchema).max(PLAN_LIMITS.outlineCorners).optional(),
  /** The daylight that half of it should get for half of the daytime. It overrides what the room's kind suggests. */
  daylightLux: z.number().min(0).optional(),
  /** The placed model that supplies this room's floor and ceiling; the room then only names an area. */
  model: id.optional(),
  /** Some of its furniture is part of a model, so places that get no light are taken to be inside that. */
  furnishedByModel: z.boolean().optional(),
});
export type Slope = z.infer<typeof slopeSchema>;
export type Joists = z.infer<typeof joistsSchema>;
export type TapedSide = z.infer<typeof tapedSideSchema>;
export type DimensionSource = (typeof DIMENSION_SOURCES)[number];
export type Room = z.infer<typeof roomSchema>;
export type RoomKind = (typeof ROOM_KINDS)[number];
