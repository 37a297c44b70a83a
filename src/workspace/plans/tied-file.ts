import { atom } from 'nanostores';
import {
  canTieFiles,
  type Consent,
  type FileState,
  saveToTiedFile,
  tieFile,
  untieFile,
} from '../../storage/tied-file.ts';
import { editor, plan } from '../document.ts';
import { notify, notifyError } from '../notices.ts';
import { openPlanId } from './saving.ts';

/** Of the file on disk that the open plan is saved to, if there is one. */
export const tiedFile = atom<FileState | undefined>(undefined);

/** A whole plan is written each time, so a run of edits waits for a pause. */
const PAUSE_MS = 1000;

let waiting: { timer: ReturnType<typeof setTimeout>; save(): void } | undefined;

async function save(id: string, content = plan.get(), consent?: Consent): Promise<void> {
  const state = await saveToTiedFile(id, content, consent);
  if (id !== openPlanId.get()) return;
  tiedFile.set(state);
  if (state && content !== plan.get()) saveSoon();
}

function saveWhatWaits(): void {
  clearTimeout(waiting?.timer);
  waiting?.save();
  waiting = undefined;
}

function saveSoon(): void {
  const [id, content] = [openPlanId.get(), plan.get()];
  clearTimeout(waiting?.timer);
  waiting = { timer: setTimeout(saveWhatWaits, PAUSE_MS), save: () => void save(id, content).catch(notifyError) };
}

export const saveToFileNow = (consent: Consent): Promise<void> =>
  save(openPlanId.get(), plan.get(), consent).catch(notifyError);

export async function tieOpenPlan(): Promise<void> {
  const id = openPlanId.get();
  if (!(await tieFile(id, plan.get()))) return;
  await save(id);
  const state = tiedFile.get();
  if (state?.kind === 'saved') notify({ tone: 'info', text: `Every edit is now saved to ${state.name} too.` });
}

export async function untieOpenPlan(): Promise<void> {
  await untieFile(openPlanId.get());
  tiedFile.set(undefined);
}

export function keepTiedFiles(): void {
  if (!canTieFiles) return;
  openPlanId.subscribe((id) => {
    saveWhatWaits();
    tiedFile.set(undefined);
    // Where site data is forbidden there are no ties, and the banner about saving says so.
    save(id).catch(() => undefined);
  });
  plan.listen(() => editor.origin !== 'open' && tiedFile.get() && saveSoon());
  document.addEventListener('visibilitychange', saveWhatWaits);
}
