import * as z from 'zod';
import { PAPERS, SHEET_KINDS } from '../report-choices.ts';
import { record } from './fields.ts';

export const reportSettingsSchema = record({
  /** A3 when absent, or Letter for a plan in imperial units. */
  paper: z.enum(PAPERS).optional(),
  revision: z.string().optional(),
  /** All when absent. */
  sheets: z.array(z.enum(SHEET_KINDS)).optional(),
});
export type ReportSettings = z.infer<typeof reportSettingsSchema>;
export type PaperName = (typeof PAPERS)[number];
export type SheetKind = (typeof SHEET_KINDS)[number];
