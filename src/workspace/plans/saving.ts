import { atom } from 'nanostores';
import type { Plan } from '../../plan/schema.ts';
import { downloadPlanFile } from '../../storage/plan-files.ts';
import { PlanSaver, type SaverOptions, type SaveState, type VersionMarks } from '../../storage/plan-saver.ts';
import { deletesUnvisitedSites } from '../../storage/web-kit.ts';
import { writeItem } from '../../storage/web-storage.ts';
import { editor } from '../document.ts';
import { notify } from '../notices.ts';

export const OPEN_PLAN_KEY = 'open-plan';

/** The id under which the open plan is stored. */
export const openPlanId = atom('');
export const saveState = atom<SaveState>({ kind: 'saving' });
/** Whether the browser has promised not to clear the plans when the disk runs low. Null until it has been asked. */
export const storageIsPersistent = atom<boolean | null>(null);

let saver: PlanSaver | undefined;

/** A failure stays on show through the next attempts, until one of them succeeds. */
function showState(state: SaveState): void {
  const { kind } = saveState.get();
  if (state.kind !== 'saving' || kind === 'saved') saveState.set(state);
}

let toldOfOtherTab = false;

function onOtherTab(clashed: boolean): void {
  if (clashed) {
    const text =
      'Another tab changed the same thing just now. This tab’s edit stands; the other is in Earlier versions.';
    notify({ tone: 'warning', text });
  } else if (!toldOfOtherTab)
    notify({ tone: 'info', text: 'This plan is open in another tab too. Edits show in both.' });
  toldOfOtherTab = true;
}

async function leave(left: PlanSaver, plan: Plan): Promise<void> {
  await left.close();
  if (!left.hasUnsavedEdits) return;
  const action = { label: 'Download it', run: () => downloadPlanFile(plan) };
  notify({ tone: 'warning', text: `Your last edits to “${plan.name}” could not be saved.`, action });
}

/** Puts a plan in the editor at once, and keeps it saved from then on. Resolves when the one before is put away. */
export async function switchPlan(
  id: string,
  plan: Plan,
  start: Pick<SaverOptions, 'stored' | 'marks'> = {},
): Promise<void> {
  const leaving = saver && leave(saver, editor.plan.get());
  editor.open(plan);
  toldOfOtherTab = false;
  saver = new PlanSaver({ id, editor, ...start, onState: showState, onOtherTab });
  writeItem('sessionStorage', OPEN_PLAN_KEY, id);
  openPlanId.set(id);
  await leaving;
}

export const saveNow = async (): Promise<void> => saver?.flush();

export const markNextVersion = (marks: VersionMarks): void => saver?.mark(marks);

export async function askForPersistentStorage(): Promise<void> {
  // Absent on a page that is neither HTTPS nor localhost.
  storageIsPersistent.set((await navigator.storage?.persist().catch(() => false)) ?? false);
}

export const UNVISITED_TEXT =
  'This browser can delete your plans once you have not opened Luxwalk for seven days. Download a copy before you stop.';

async function warnUnlessKept(): Promise<void> {
  await askForPersistentStorage();
  if (storageIsPersistent.get() || !deletesUnvisitedSites()) return;
  const action = { label: 'Download a copy', run: () => downloadPlanFile(editor.plan.get()) };
  notify({ tone: 'warning', text: UNVISITED_TEXT, action });
}

export function guardAgainstLoss(): void {
  addEventListener('beforeunload', (event) => {
    if (saver?.hasUnsavedEdits && (!saver.journal() || saveState.get().kind === 'failed')) event.preventDefault();
  });
  addEventListener('pagehide', () => saver?.journal());
  // A phone may end a hidden tab without another word, and a frozen tab misses what the others announce.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) return saver?.lookForOtherTabs();
    saver?.journal();
    void saveNow();
  });
  // Firefox asks the user, which makes sense only once there is something of theirs to keep.
  const stop = editor.plan.listen(() => {
    if (editor.origin !== 'own') return;
    stop();
    void warnUnlessKept();
  });
}
