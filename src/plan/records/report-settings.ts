import * as z from 'zod';
import { record } from './fields.ts';

export const reportSettingsSchema = record({
  paper: z.enum(['A4', 'A3', 'Letter']).optional(),
  revision: z.string().optional(),
});
export type ReportSettings = z.infer<typeof reportSettingsSchema>;
