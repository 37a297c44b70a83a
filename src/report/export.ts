import { InputError } from '../plan/input-error.ts';
import type { Plan } from '../plan/schema.ts';
import type { SolveOptions, SolverPool } from '../solver/pool.ts';
import type { Layout, LayoutOptions } from './layout.ts';
import { needsLux, settingsOf, type ReportFormat } from './settings.ts';
import { uncheckedWarnings } from './unchecked.ts';

// Each format's libraries, and the font, load only when that format is asked for.

export interface ExportOptions extends LayoutOptions, SolveOptions {
  /** Asked for only when a sheet shows lux. */
  pool: () => SolverPool;
}

export interface Exported {
  content: Uint8Array | string;
  warnings: string[];
  /** How many sheets it has, if it is a drawing. */
  sheets?: number;
}

/** The sheets that a drawing format holds. The page's preview shows the same ones. */
export async function layOut(plan: Plan, format: 'pdf' | 'svg' | 'dxf', options: ExportOptions): Promise<Layout> {
  const { layOutDrawing, layOutReport } = await import('./layout.ts');
  if (format !== 'pdf') return layOutDrawing(plan, options);
  const { sheets } = settingsOf(plan, options);
  const { quality, signal, onProgress } = options;
  const site = sheets.includes('daylight') ? plan.site : undefined;
  const nth = (done: number): SolveOptions => ({
    quality,
    signal,
    onProgress: (share) => onProgress?.((done + share) / (site ? 2 : 1)),
  });
  if (!site && !needsLux(sheets)) return layOutReport(plan, undefined, options);
  const [{ measureDaylight, measureLux }, pool] = [await import('./lux.ts'), options.pool()];
  const light = needsLux(sheets) ? await measureLux(pool, plan, nth(0)) : undefined;
  return layOutReport(plan, light, { ...options, daylight: site && (await measureDaylight(pool, plan, site, nth(1))) });
}

async function drawingFile(
  plan: Plan,
  format: 'pdf' | 'svg' | 'dxf',
  { sheets }: Layout,
): Promise<Exported['content']> {
  if (!sheets.length) throw new InputError(plan.name, 'it has nothing to put on the chosen sheets');
  if (format === 'pdf') return (await import('./writers/pdf.ts')).writePdf(plan.name, sheets);
  if (format === 'svg') return (await import('./writers/svg.ts')).writeSvg(sheets[0]);
  return (await import('./writers/dxf.ts')).writeDxf(sheets[0]);
}

async function dataFile(plan: Plan, format: 'csv' | 'xlsx' | 'glb' | 'rad'): Promise<Exported['content']> {
  if (format === 'glb') return (await import('./writers/glb.ts')).writeGlb(plan);
  if (format === 'rad') return (await import('./radiance.ts')).radianceScene(plan);
  const { dataTables, fixtureTable } = await import('./schedule/data-tables.ts');
  if (format === 'csv') return (await import('./writers/csv.ts')).writeCsv(fixtureTable(plan));
  return (await import('./writers/xlsx.ts')).writeXlsx(dataTables(plan));
}

async function dataWarnings(plan: Plan, format: ReportFormat): Promise<string[]> {
  if (format !== 'csv' && format !== 'xlsx') return [];
  const [{ scheduleOf }, { faultWarnings }] = await Promise.all([
    import('./schedule/schedule.ts'),
    import('./schedule/members.ts'),
  ]);
  return [...faultWarnings(scheduleOf(plan)), ...uncheckedWarnings(plan)];
}

/** One file, the same in the page and on the command line. */
export async function exportPlan(plan: Plan, format: ReportFormat, options: ExportOptions): Promise<Exported> {
  if (format !== 'pdf' && format !== 'svg' && format !== 'dxf')
    return { content: await dataFile(plan, format), warnings: await dataWarnings(plan, format) };
  const layout = await layOut(plan, format, options);
  return { content: await drawingFile(plan, format, layout), warnings: layout.warnings, sheets: layout.sheets.length };
}
