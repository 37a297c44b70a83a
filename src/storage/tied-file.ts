import { createStore, del, get, set } from 'idb-keyval';
import { serializePlan } from '../plan/parse.ts';
import type { Plan } from '../plan/schema.ts';
import { planFileName } from './plan-files.ts';

// TypeScript's DOM types lack these parts of the File System Access API, which only Chromium has.
interface FileHandle extends FileSystemFileHandle {
  queryPermission(options: typeof TO_WRITE): Promise<PermissionState>;
  requestPermission(options: typeof TO_WRITE): Promise<PermissionState>;
}
declare function showSaveFilePicker(options: object): Promise<FileHandle>;

const TO_WRITE = { mode: 'readwrite' };

export const canTieFiles = 'showSaveFilePicker' in globalThis;

interface Tie {
  handle: FileHandle;
  /** The file's time after our last write. Any other means that somebody else has written to it. */
  modified: number;
}

const ties = createStore('luxwalk-tied-files', 'ties');

/** `paused`: the browser wants to be asked again. `changed`: another program has written to the file. */
export type FileState = { name: string } & (
  { kind: 'saved' | 'paused' | 'changed' } | { kind: 'failed'; error: unknown }
);

/** Asks the user for a file, and ties the plan to it. False if they cancel. */
export async function tieFile(planId: string, plan: Plan): Promise<boolean> {
  try {
    const handle = await showSaveFilePicker({
      suggestedName: planFileName(plan),
      types: [{ description: 'Luxwalk plan', accept: { 'application/json': ['.json'] } }],
    });
    await set(planId, { handle, modified: (await handle.getFile()).lastModified } satisfies Tie, ties);
    return true;
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return false;
    throw error;
  }
}

export const untieFile = (planId: string): Promise<void> => del(planId, ties);

async function write(planId: string, plan: Plan, { handle, modified }: Tie, consent?: Consent): Promise<FileState> {
  const { name } = handle;
  const permission = await (consent ? handle.requestPermission(TO_WRITE) : handle.queryPermission(TO_WRITE));
  if (permission !== 'granted') return { name, kind: 'paused' };
  if (consent !== 'overwrite' && (await handle.getFile()).lastModified !== modified) return { name, kind: 'changed' };
  // The browser writes to a copy, which replaces the file only when it is whole.
  const stream = await handle.createWritable();
  await stream.write(serializePlan(plan));
  await stream.close();
  await set(planId, { handle, modified: (await handle.getFile()).lastModified } satisfies Tie, ties);
  return { name, kind: 'saved' };
}

/** What the user has just asked for, by a click. */
export type Consent = 'resume' | 'overwrite';

/** Writes a plan to its file, one tab at a time. Undefined if it has none. */
export const saveToTiedFile = (planId: string, plan: Plan, consent?: Consent): Promise<FileState | undefined> =>
  navigator.locks.request(`luxwalk file ${planId}`, async () => {
    const tie = await get<Tie>(planId, ties);
    return (
      tie &&
      write(planId, plan, tie, consent).catch((error: unknown): FileState => ({
        name: tie.handle.name,
        kind: 'failed',
        error,
      }))
    );
  });
