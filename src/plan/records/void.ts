import * as z from 'zod';
import { id, name, outline, record, storey } from './fields.ts';

/** A hole through its storey's floor and the ceiling under it. */
export const voidSchema = record({
  id,
  name,
  storey,
  outline,
  /** Along the edges that have neither a wall nor stairs. */
  rail: z.boolean().optional(),
  /** The stairs that it was cut for, and follows. */
  stairs: id.optional(),
});

export type Void = z.infer<typeof voidSchema>;
