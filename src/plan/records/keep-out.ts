import * as z from 'zod';
import { id, name, outline, record, storey } from './fields.ts';

/** A part of the ceiling where nothing may be mounted: a joist or a duct. */
export const keepOutSchema = record({ id, name, storey, outline });
export type KeepOut = z.infer<typeof keepOutSchema>;
