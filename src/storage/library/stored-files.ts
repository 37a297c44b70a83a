import { newId } from '../../plan/lookup.ts';
import { embeddedFileSchema, type EmbeddedFile } from '../../plan/records/embedded-file.ts';
import type { Plan } from '../../plan/schema.ts';
import { fileKey, readKeys, readRecord } from './database.ts';
import { lostFileIds } from './lost-files.ts';

/** An embedded file is written once, however often the plan is saved: a model can be a hundred megabytes. */
const fileKeys = new WeakMap<EmbeddedFile, string>();

function keyOfFile(file: EmbeddedFile): string {
  const key = fileKeys.get(file) ?? newId('f');
  fileKeys.set(file, key);
  return key;
}

/** Writes those that the plan's records lack, and returns the keys of all. */
export async function writeFiles(records: IDBObjectStore, id: string, files: EmbeddedFile[]): Promise<string[]> {
  const present = new Set(await readKeys(records, fileKey(id, '')));
  return files.map((file) => {
    const key = keyOfFile(file);
    if (!present.has(fileKey(id, key))) records.put(file, fileKey(id, key));
    return key;
  });
}

const readFile = async (records: IDBObjectStore, recordKey: string): Promise<EmbeddedFile | undefined> =>
  embeddedFileSchema.safeParse(await readRecord(records, recordKey)).data;

/** A duplicate of a plan holds the same files under the same keys. Puts a sound one in place of the damaged record. */
async function restoreFromDuplicate(
  records: IDBObjectStore,
  id: string,
  key: string,
  plan: Plan,
): Promise<EmbeddedFile | undefined> {
  const recordKeys = await readKeys(records, 'file/');
  for (const other of recordKeys.filter((each) => each.endsWith(`/${key}`) && each !== fileKey(id, key))) {
    const file = await readFile(records, other);
    if (!file || lostFileIds({ ...plan, files: [file] }).has(file.id)) continue;
    records.put(file, fileKey(id, key));
    return file;
  }
}

/** A version's plan with those of its files that can be had. Needs a writing transaction. */
export async function withStoredFiles(records: IDBObjectStore, id: string, keys: string[], plan: Plan): Promise<Plan> {
  const stored = await Promise.all(keys.map((key) => readFile(records, fileKey(id, key))));
  const lost = lostFileIds({ ...plan, files: stored.filter((file) => file !== undefined) });
  const files: EmbeddedFile[] = [];
  for (const [i, key] of keys.entries()) {
    let file = stored[i];
    if (!file || lost.has(file.id)) file = await restoreFromDuplicate(records, id, key, plan);
    if (!file) continue;
    fileKeys.set(file, key);
    files.push(file);
  }
  return { ...plan, files };
}
