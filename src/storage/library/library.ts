import { get, set } from 'idb-keyval';
import {
  damagedKey,
  entryKey,
  fileKey,
  keysFrom,
  linkKey,
  readKeys,
  store,
  thumbnailKey,
  transact,
  versionKey,
} from './database.ts';
import { readEntry, type Entry } from './entry.ts';

/** Every stored plan, deleted ones too, the last opened first. */
export const listEntries = (): Promise<Entry[]> =>
  transact('readwrite', async (records) => {
    // By the versions' keys, which also finds a plan whose entry is gone.
    const keys = await readKeys(records, 'version/');
    const ids = new Set(keys.map((key) => key.split('/')[1]));
    const entries = await Promise.all([...ids].map((id) => readEntry(records, id)));
    return entries.filter((entry) => entry !== null).sort((a, b) => b.openedAt - a.openedAt);
  });

export const findEntry = (id: string): Promise<Entry | null> =>
  transact('readwrite', (records) => readEntry(records, id));

export const markEntry = (id: string, marks: Partial<Pick<Entry, 'openedAt' | 'deletedAt'>>): Promise<void> =>
  transact('readwrite', async (records) => {
    const entry = await readEntry(records, id);
    if (entry) records.put({ ...entry, ...marks }, entryKey(id));
  });

/** Removes a plan for good, with its versions. */
export const erasePlan = (id: string): Promise<void> =>
  transact('readwrite', async (records) => {
    records.delete(entryKey(id));
    const prefixes = [versionKey(id, ''), fileKey(id, ''), thumbnailKey(id), damagedKey(id, ''), linkKey(id, '')];
    for (const prefix of prefixes) records.delete(keysFrom(prefix));
  });

export const saveThumbnail = (id: string, dataUrl: string): Promise<void> => set(thumbnailKey(id), dataUrl, store);

export const loadThumbnail = (id: string): Promise<string | undefined> => get(thumbnailKey(id), store);
