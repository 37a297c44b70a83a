import { InputError } from '../plan/input-error.ts';
import type { ReportSettings } from '../plan/records/report-settings.ts';
import type { Plan, Units } from '../plan/schema.ts';
import { counted, fileEnding } from '../plan/text.ts';
import { exportPlan, type Exported, type ExportOptions } from '../report/export.ts';
import { isReportFormat, REPORT_FORMATS, type ReportFormat } from '../report/settings.ts';
import type { SolverPool } from '../solver/pool.ts';
import type { Quality } from '../solver/quality.ts';
import { writeOutput } from './files.ts';
import { loadPlan } from './load-plan.ts';
import { printJson, printLines, printWarning, withProgress } from './output.ts';
import { nodePool } from './solver-pool.ts';

/** `exportPlan`, with solver threads that start only if a sheet shows lux, and end with it. */
export function exportOnThreads(
  plan: Plan,
  format: ReportFormat,
  options: Omit<ExportOptions, 'pool'> = {},
): Promise<Exported> {
  let started: SolverPool | undefined;
  return exportPlan(plan, format, { ...options, pool: () => (started ??= nodePool()) }).finally(() => started?.close());
}

export interface ReportOptions extends ReportSettings {
  output: string;
  units?: Units;
  date?: Date;
  quality: Quality;
  json?: boolean;
}

export async function writeReport(path: string, { output, units, json, ...options }: ReportOptions): Promise<void> {
  const format = fileEnding(output);
  if (!isReportFormat(format)) {
    const endings = Object.keys(REPORT_FORMATS).map((ending) => `.${ending}`);
    throw new InputError(
      output,
      `${format ? `.${format} is no report format` : 'it has no ending'}. Use one of ${endings.join(', ')}`,
    );
  }
  const loaded = await loadPlan(path);
  const plan = { ...loaded, units: units ?? loaded.units };
  const { content, warnings, sheets } = await withProgress('Making the report', (onProgress) =>
    exportOnThreads(plan, format, { ...options, onProgress }),
  );
  await writeOutput(output, content);
  warnings.forEach(printWarning);
  const fixtures = plan.fixtures.length;
  if (json) printJson({ file: output, format, fixtures, sheets, warnings });
  else
    printLines(`Wrote ${output}: ${counted(fixtures, 'fixture')}${sheets ? ` on ${counted(sheets, 'sheet')}` : ''}.`);
}
