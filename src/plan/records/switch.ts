import * as z from 'zod';
import { angleDeg, id, name, point3, record, storey } from './fields.ts';

const kind = z.enum(['switch', 'dimmer']);
const maxWatts = z.number().min(0).optional();
const count = z.int().min(0).max(99);

/** One rocker or knob. What it leaves out is as for its plate. */
const gangSchema = record({ circuits: z.array(id).default([]), kind: kind.optional(), maxWatts });

/** A plate, with a gang for each of its circuits. Two switches on one circuit are two-way. */
export const switchSchema = record({
  id,
  name,
  storey,
  kind: kind.default('switch'),
  /** The centre of the plate, on the wall's face. */
  position: point3,
  /** The way the plate faces; 0 is +x. */
  rotation: angleDeg.default(0),
  circuits: z.array(id).default([]),
  /** What each of its dimmers takes. */
  maxWatts,
  /** The gangs that differ from the plate, or that work several of its `circuits` together. */
  gangs: z.array(gangSchema).optional(),
  /** It is on the wall already: how many gangs it has there, and how many of those are dimmers. */
  existing: record({ gangs: count.default(1), dimmers: count.default(0) }).optional(),
});
export type Switch = z.infer<typeof switchSchema>;
