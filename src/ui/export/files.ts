import type { Plan } from '../../plan/schema.ts';
import { exportPlan, type ExportOptions } from '../../report/export.ts';
import { REPORT_FORMATS, settingsOf, type ReportFormat } from '../../report/settings.ts';
import { download } from '../../storage/download.ts';
import { plan } from '../../workspace/document.ts';
import { downloadPlan } from '../../workspace/plans/persistence.ts';
import { pagePool } from '../../workspace/light/solver-pool.ts';
import { type ExportChoice, paperInPage } from './choices.ts';
import type { JobControl } from './job.svelte.ts';
import { canDrawPictures, currentViewPng, savedViewPictures, type Purpose } from './pictures.ts';

export async function optionsFor(
  shown: Plan,
  format: ReportFormat,
  purpose: Purpose | 'layout',
  control: JobControl,
): Promise<ExportOptions> {
  const printsViews = format === 'pdf' && settingsOf(shown).sheets.includes('views') && canDrawPictures();
  return {
    ...control,
    pool: pagePool,
    paper: paperInPage(shown),
    pictures: printsViews ? await savedViewPictures(shown.views, purpose, control) : [],
  };
}

/** Hands the user the file. Its warnings stand under the preview already. */
export async function downloadChoice(choice: ExportChoice, control: JobControl): Promise<void> {
  if (choice === 'json') return downloadPlan();
  const exported = plan.get();
  const content =
    choice === 'png'
      ? await currentViewPng('file', control)
      : (await exportPlan(exported, choice, await optionsFor(exported, choice, 'file', control))).content;
  control.signal.throwIfAborted();
  // An undo, or someone in the linked headset, may have changed the plan meanwhile.
  if (plan.get() !== exported) return downloadChoice(choice, control);
  download(`${exported.name}.${choice}`, content, choice === 'png' ? 'image/png' : REPORT_FORMATS[choice]);
}
