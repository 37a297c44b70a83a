import type { Plan } from '../../plan/schema.ts';
import { exportPlan, type ExportOptions } from '../../report/export.ts';
import { REPORT_FORMATS, settingsOf, type ReportFormat } from '../../report/settings.ts';
import { download } from '../../storage/download.ts';
import { plan } from '../../workspace/document.ts';
import { downloadPlan } from '../../workspace/persistence.ts';
import { pagePool } from '../../workspace/solver-pool.ts';
import type { ExportChoice } from './choices.ts';
import type { JobControl } from './job.svelte.ts';
import { currentViewPng, lightSettled } from './pictures.ts';

const printsViews = (shown: Plan, format: ReportFormat): boolean =>
  format === 'pdf' && shown.views.length > 0 && settingsOf(shown).sheets.includes('views');

export async function optionsFor(shown: Plan, format: ReportFormat, control: JobControl): Promise<ExportOptions> {
  return { ...control, pool: pagePool, pictures: printsViews(shown, format) ? [] : undefined };
}

/** Hands the user the file, and resolves with its warnings. */
export async function downloadChoice(choice: ExportChoice, control: JobControl): Promise<string[]> {
  if (choice === 'json') {
    downloadPlan();
    return [];
  }
  if (choice === 'png' || printsViews(plan.get(), choice)) await lightSettled(control);
  const exported = plan.get();
  const { content, warnings } =
    choice === 'png'
      ? { content: await currentViewPng(), warnings: [] }
      : await exportPlan(exported, choice, await optionsFor(exported, choice, control));
  control.signal.throwIfAborted();
  // An undo, or someone in the linked headset, may have changed the plan meanwhile.
  if (plan.get() !== exported) return downloadChoice(choice, control);
  download(`${exported.name}.${choice}`, content, choice === 'png' ? 'image/png' : REPORT_FORMATS[choice]);
  return warnings;
}
