import { InputError } from '../plan/input-error.ts';
import { counted, fileEnding } from '../plan/text.ts';
import { exportPlan } from '../report/export.ts';
import { isReportFormat, REPORT_FORMATS } from '../report/settings.ts';
import type { SolverPool } from '../solver/pool.ts';
import type { ReportOptions } from './commands/report.ts';
import { writeOutput } from './files.ts';
import { loadPlan } from './load-plan.ts';
import { printJson, printLines, printWarning, withProgress } from './output.ts';
import { nodePool } from './solver-pool.ts';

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
  let started: SolverPool | undefined;
  const pool = (): SolverPool => (started ??= nodePool());
  const { content, warnings, sheets } = await withProgress('Making the report', (onProgress) =>
    exportPlan(plan, format, { ...options, pool, onProgress }),
  ).finally(() => started?.close());
  await writeOutput(output, content);
  warnings.forEach(printWarning);
  const fixtures = plan.fixtures.length;
  if (json) printJson({ file: output, format, fixtures, sheets, warnings });
  else
    printLines(`Wrote ${output}: ${counted(fixtures, 'fixture')}${sheets ? ` on ${counted(sheets, 'sheet')}` : ''}.`);
}
