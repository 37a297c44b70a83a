import { diffPlans } from '../../plan/changes.ts';
import { newId } from '../../plan/lookup.ts';
import { checkPlan } from '../../plan/parse.ts';
import { NewerPlanError } from '../../storage/library/lost-files.ts';
import { SERVED_PLAN_PATH, type ServedPlan } from '../../storage/server-api.ts';
import { readItem, writeItem } from '../../storage/web-storage.ts';
import { notify, notifyError } from '../notices.ts';
import { prepareInSteps } from './in-steps.ts';
import { loadStored, openLastPlan, openLoaded, replaceContent } from './plan-library.ts';
import { OPEN_PLAN_KEY, openPlanId, switchPlan } from './saving.ts';

const SEEN_KEY = 'served-file';

/** Opens the plan that `luxwalk serve` was given: with the user's edits, unless the file has changed since. */
export async function openServedPlan(): Promise<void> {
  const served = (await (await fetch(SERVED_PLAN_PATH)).json()) as ServedPlan;
  if ('error' in served) throw new Error(served.error);
  const { source, content, fileName } = served;
  const id = `file-${source}`;

  // A tab that has seen this very file, and gone on to another plan, stays with that one.
  const tabPlanId = readItem('sessionStorage', OPEN_PLAN_KEY);
  const seen = readItem('sessionStorage', SEEN_KEY) === source + content;
  writeItem('sessionStorage', SEEN_KEY, source + content);
  if (seen && tabPlanId !== id && (await openLastPlan(tabPlanId))) return;

  const onDisk = checkPlan(served.plan, fileName);
  const found = await loadStored(id).catch((error: unknown) => (error instanceof NewerPlanError ? error : undefined));
  if (found instanceof NewerPlanError) {
    notifyError(found);
    return switchPlan(newId('plan'), onDisk);
  }
  const marks = { landmark: `As in ${fileName}`, servedContent: content };
  await prepareInSteps(found?.entry.versions[0].served?.content === content ? found.plan : onDisk);
  if (!found) return switchPlan(id, onDisk, { marks });

  const { entry, plan } = found;
  const [latest] = entry.versions;
  const offer = (label: string, other: typeof plan): { label: string; run: () => void } => ({
    label,
    run: () => void (openPlanId.get() === id && replaceContent(label, other)),
  });
  if (latest.served?.content === content && !entry.deletedAt) {
    await openLoaded(found);
    if (seen || !diffPlans(onDisk, plan).length) return;
    const text = `This is ${fileName} with the edits you made here. The file itself is unchanged.`;
    return notify({ tone: 'info', text, action: offer('Go back to the file', onDisk) });
  }

  const stored = { plan, revision: entry.revision, savedAt: latest.savedAt };
  await switchPlan(id, onDisk, { stored, marks: { ...marks, previousLandmark: `Before ${fileName} changed` } });
  if (entry.deletedAt || latest.served?.revision === latest.revision) return;
  const text = `${fileName} has changed on disk, and this is the new file. Your edits to the old one are in Earlier versions.`;
  notify({ tone: 'warning', text, action: offer('Go back to my edits', plan) });
}
