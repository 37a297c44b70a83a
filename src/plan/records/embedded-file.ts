import * as z from 'zod';
import { id, record } from './fields.ts';

/** The id is the name by which other records refer to the file. */
export const embeddedFileSchema = record({ id, base64: z.string() });
export type EmbeddedFile = z.infer<typeof embeddedFileSchema>;
