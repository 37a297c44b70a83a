import { newId } from '../../plan/lookup.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { replayJournals } from '../../storage/journal.ts';
import { downloadPlanFile, isPlanFile, readPlanFile } from '../../storage/plan-files.ts';
import { serverOffers } from '../../storage/server-offers.ts';
import { isShareFragment, readShareFragment } from '../../storage/share-link.ts';
import { readItem } from '../../storage/web-storage.ts';
import { plan } from '../document.ts';
import { keepOwnLights } from '../lights/own-lights.ts';
import { linkRole } from '../link/link.ts';
import { startLink } from '../link/pairing.ts';
import { notifyError } from '../notices.ts';
import { prepareInSteps } from './in-steps.ts';
import { keepAppOffline } from './offline.ts';
import { loadStored, openLastPlan } from './plan-library.ts';
import { guardAgainstLoss, OPEN_PLAN_KEY, openPlanId, saveNow, switchPlan } from './saving.ts';
import { openServedPlan } from './served-plan.ts';
import { keepTiedFiles } from './tied-file.ts';

/** Adds a plan to the stored ones and opens it. The one that was open stays stored. */
export async function openAsNewPlan(next: Plan): Promise<void> {
  await prepareInSteps(next);
  await switchPlan(newId('plan'), next);
  await saveNow();
}

/** Opens each plan among the files, with the photometric files that came along. A fault becomes a notice. */
export async function openPlanFiles(files: readonly File[]): Promise<void> {
  const plans = files.filter(isPlanFile);
  for (const file of plans.length ? plans : files.slice(0, 1))
    await readPlanFile(file, files).then(openAsNewPlan).catch(notifyError);
}

export const downloadPlan = (): void => downloadPlanFile(plan.get());

async function openSharedPlan(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!isShareFragment(hash)) return;
  try {
    await openAsNewPlan(await readShareFragment(hash));
  } catch (error) {
    notifyError(error);
  }
  // Otherwise a reload would open the link's plan afresh, without the edits.
  history.replaceState(null, '', pathname + search);
}

/** A headset is about to get the desktop's plan, and should not spend its battery on lighting the sample. */
const firstVisitPlan = async (): Promise<Plan> =>
  linkRole === 'guest' ? emptyPlan('Not paired yet') : (await import('../sample/sample-flat.ts')).sampleFlat();

/** Opens a shared link's plan, else the served one, else the last stored one, else the sample flat. */
export async function openFirstPlan(): Promise<void> {
  await replayJournals(loadStored);
  await openSharedPlan();
  if (!openPlanId.get() && serverOffers('plan')) await openServedPlan().catch(notifyError);
  if (!openPlanId.get() && !(await openLastPlan(readItem('sessionStorage', OPEN_PLAN_KEY))))
    await switchPlan(newId('plan'), await firstVisitPlan());
  guardAgainstLoss();
  keepTiedFiles();
  void keepOwnLights();
  addEventListener('hashchange', () => void openSharedPlan());
  startLink();
  keepAppOffline();
}
