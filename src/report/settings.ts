import type { ReportSettings, SheetKind } from '../plan/records/report-settings.ts';
import { SHEET_KINDS } from '../plan/report-choices.ts';
import type { Plan } from '../plan/schema.ts';

/** The overrides, or else the plan's own settings, or else the defaults. */
export function settingsOf({ report, units }: Plan, overrides: ReportSettings = {}): Required<ReportSettings> {
  const chosen = overrides.sheets ?? report?.sheets ?? SHEET_KINDS;
  return {
    paper: overrides.paper ?? report?.paper ?? (units === 'imperial' ? 'Letter' : 'A3'),
    revision: overrides.revision || report?.revision || 'A',
    sheets: SHEET_KINDS.filter((kind) => chosen.includes(kind)),
  };
}

export const needsLux = (kinds: SheetKind[]): boolean => kinds.includes('summary') || kinds.includes('lux');

/** By file ending. */
export const REPORT_FORMATS = {
  pdf: 'application/pdf',
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  svg: 'image/svg+xml',
  dxf: 'image/vnd.dxf',
  glb: 'model/gltf-binary',
  rad: 'text/plain',
} as const;
export type ReportFormat = keyof typeof REPORT_FORMATS;

export const isReportFormat = (ending: string): ending is ReportFormat => Object.hasOwn(REPORT_FORMATS, ending);
