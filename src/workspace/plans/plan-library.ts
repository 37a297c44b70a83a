import { applyChanges } from '../../plan/changes.ts';
import { newId } from '../../plan/lookup.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { download } from '../../storage/download.ts';
import type { Version } from '../../storage/library/entry.ts';
import { listEntries, loadThumbnail, markEntry, saveThumbnail } from '../../storage/library/library.ts';
import {
  damagedText,
  loadLatest,
  loadVersion,
  saveVersion,
  type Loaded,
  type Opened,
} from '../../storage/library/versions.ts';
import { changesBetween } from '../../storage/merge.ts';
import { editor } from '../document.ts';
import { notify, notifyError } from '../notices.ts';
import { prepareInSteps } from './in-steps.ts';
import { markNextVersion, openPlanId, saveNow, switchPlan } from './saving.ts';

export const formatTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

const MAX_TOLD_LOSSES = 4;

function tellOfLosses({ plan, losses }: Opened): void {
  if (!losses.length) return;
  const untold = losses.length - MAX_TOLD_LOSSES;
  const told = [...losses.slice(0, MAX_TOLD_LOSSES), ...(untold > 0 ? [`And ${untold} more.`] : [])];
  const text = `A file stored with “${plan.name}” is damaged. ${told.join(' ')} Everything else is as you left it.`;
  notify({ tone: 'warning', text });
}

/** The newest sound version. Tells the user of any that had to be set aside, and of what it lacks. */
export async function loadStored(id: string): Promise<Loaded['found']> {
  const { found, damaged } = await loadLatest(id);
  if (found) tellOfLosses(found);
  if (!damaged.length) return found;
  const [lost] = damaged;
  const outcome = found
    ? `This is the last good version, from ${formatTime(found.entry.versions[0].savedAt)}.`
    : 'It has no earlier version that opens.';
  const run = (): void =>
    void damagedText(id, lost).then((text) => download(`${lost.name} damaged.txt`, text, 'text/plain'), notifyError);
  notify({
    tone: 'warning',
    text: `The latest save of “${lost.name}” is damaged, and has been kept aside. ${outcome}`,
    action: { label: 'Download the damaged copy', run },
  });
  return found;
}

export async function openLoaded({ entry, plan }: NonNullable<Loaded['found']>): Promise<void> {
  const stored = { plan, revision: entry.revision, savedAt: entry.versions[0].savedAt };
  await switchPlan(entry.id, plan, { stored });
  // Only the order of the list depends on it, so a full disk need not stop the plan from opening.
  await markEntry(entry.id, { openedAt: Date.now(), deletedAt: undefined }).catch(() => undefined);
}

/** False if there is nothing sound under that id. Throws for a plan from a newer release. */
export async function openStoredPlan(id: string): Promise<boolean> {
  if (id === openPlanId.get()) return true;
  const found = await loadStored(id);
  if (found) await prepareInSteps(found.plan).then(() => openLoaded(found));
  return found !== undefined;
}

/** Opens the first of the stored plans that can be opened, the preferred one before the others. */
export async function openLastPlan(preferredId?: unknown): Promise<boolean> {
  const entries = (await listEntries().catch(() => [])).filter((entry) => !entry.deletedAt);
  entries.sort((a, b) => Number(b.id === preferredId) - Number(a.id === preferredId));
  for (const { id } of entries) if (await openStoredPlan(id).catch(notifyError)) return true;
  return false;
}

export async function duplicatePlan(id: string): Promise<void> {
  const plan = id === openPlanId.get() ? editor.plan.get() : (await loadStored(id))?.plan;
  if (!plan) return;
  const copyId = newId('plan');
  await saveVersion(copyId, { ...plan, name: `${plan.name} (copy)` }, { after: 0 });
  // The next visit should open what is open now, not the copy.
  await markEntry(openPlanId.get(), { openedAt: Date.now() + 1 });
  const thumbnail = await loadThumbnail(id);
  if (thumbnail) await saveThumbnail(copyId, thumbnail);
}

/** Moves a plan to the deleted ones, from where it can be restored. */
export async function deletePlan(id: string): Promise<void> {
  await saveNow();
  await markEntry(id, { deletedAt: Date.now() });
  if (id === openPlanId.get() && !(await openLastPlan())) await switchPlan(newId('plan'), emptyPlan());
}

export const restorePlan = (id: string): Promise<void> => markEntry(id, { deletedAt: undefined });

/** Makes the open plan equal to another, as one edit that can be undone. */
export async function replaceContent(label: string, plan: Plan): Promise<void> {
  await saveNow();
  const current = editor.plan.get();
  const next = applyChanges(current, changesBetween(current, plan));
  markNextVersion({ previousLandmark: 'Before going back to another version' });
  editor.edit(label, (draft) => {
    for (const key of Object.keys(current)) if (!(key in next)) Reflect.deleteProperty(draft, key);
    Object.assign(draft, next);
  });
  await saveNow();
}

/** A version of the open plan. */
export async function earlierPlan(version: Version): Promise<Plan> {
  const opened = await loadVersion(openPlanId.get(), version);
  tellOfLosses(opened);
  return opened.plan;
}

export async function restoreVersion(version: Version): Promise<void> {
  const id = openPlanId.get();
  const plan = await earlierPlan(version);
  if (id === openPlanId.get()) await replaceContent('Restore an earlier version', plan);
}
