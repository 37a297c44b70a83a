import * as z from 'zod';
import { id, name, point3, record } from './fields.ts';

export const savedViewSchema = record({
  id,
  name,
  view: z.enum(['plan', 'orbit', 'walk']),
  eye: point3,
  target: point3,
});
export type SavedView = z.infer<typeof savedViewSchema>;
