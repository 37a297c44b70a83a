import { checkPlan, serializePlan } from '../plan/parse.ts';
import { emptyPlan, type Plan } from '../plan/schema.ts';
import { download } from '../storage/download.ts';
import { isPlanFile, readPlanFile } from '../storage/plan-files.ts';
import { SERVED_PLAN_PATH, type ServedPlan } from '../storage/server-api.ts';
import { serverOffers } from '../storage/server-offers.ts';
import { editor, plan } from './document.ts';
import { notifyError } from './notices.ts';

export async function openFirstPlan(): Promise<void> {
  if (!serverOffers('plan')) return editor.open(emptyPlan());
  const served = (await (await fetch(SERVED_PLAN_PATH)).json()) as ServedPlan;
  if ('error' in served) notifyError(served.error);
  else editor.open(checkPlan(served.plan, served.fileName));
}

export async function openAsNewPlan(next: Plan): Promise<void> {
  editor.open(next);
}

/** Opens the plan among the files, with its photometric files. A fault becomes a notice. */
export async function openPlanFiles(files: readonly File[]): Promise<void> {
  try {
    await openAsNewPlan(await readPlanFile(files.find(isPlanFile) ?? files[0], files));
  } catch (error) {
    notifyError(error);
  }
}

export const downloadPlan = (): void =>
  download(`${plan.get().name}.luxwalk.json`, serializePlan(plan.get()), 'application/json');
