import * as z from 'zod';
import { record } from '../../plan/records/fields.ts';
import { damagedKey, entryKey, readKeys, readRecord, versionKey } from './database.ts';

const versionSchema = record({
  revision: z.int(),
  savedAt: z.number(),
  name: z.string(),
  fixtures: z.number(),
  /** The keys of its embedded files, which versions share. */
  files: z.array(z.string()),
  /** Says why this version is kept for good. */
  landmark: z.string().optional(),
  /** For a served plan: the file that it came from, and the revision that holds that file unedited. */
  served: record({ content: z.string(), revision: z.int() }).optional(),
});
export type Version = z.infer<typeof versionSchema>;

/** A version repeats its line of the entry, so that a damaged entry can be made again. */
export const versionRecordSchema = record({ version: versionSchema, json: z.string() });

const entrySchema = record({
  id: z.string(),
  /** Newest first. */
  versions: z.array(versionSchema).min(1),
  /** The highest ever given out, which may be that of a version since set aside. */
  revision: z.int(),
  openedAt: z.number(),
  deletedAt: z.number().optional(),
  /** The rooms, to draw where there is no thumbnail. */
  outlines: z.array(z.array(z.tuple([z.number(), z.number()]))),
  /** How many of each recent tab's edits are in, so that its journal is never applied twice. */
  writers: z.array(z.tuple([z.string(), z.number()])),
});
/** What the list of plans knows of one. */
export type Entry = z.infer<typeof entrySchema>;

async function rebuildEntry(records: IDBObjectStore, id: string): Promise<Entry | null> {
  const keys = await readKeys(records, versionKey(id, ''));
  const stored = await Promise.all(keys.map((key) => readRecord(records, key)));
  const versions = stored
    .flatMap((value) => versionRecordSchema.safeParse(value).data?.version ?? [])
    .sort((a, b) => b.revision - a.revision);
  if (!versions.length) return null;
  const [{ revision, savedAt }] = versions;
  return { id, versions, revision, openedAt: savedAt, outlines: [], writers: [] };
}

/** Needs a writing transaction: a damaged entry is set aside and made again from the versions. */
export async function readEntry(records: IDBObjectStore, id: string): Promise<Entry | null> {
  const stored = await readRecord(records, entryKey(id));
  const sound = entrySchema.safeParse(stored).data;
  if (sound) return sound;
  if (stored !== undefined) records.put(stored, damagedKey(id, 'entry'));
  const rebuilt = await rebuildEntry(records, id);
  if (rebuilt) records.put(rebuilt, entryKey(id));
  else records.delete(entryKey(id));
  return rebuilt;
}
