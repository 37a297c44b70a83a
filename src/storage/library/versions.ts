import * as z from 'zod';
import { messageOf } from '../../plan/input-error.ts';
import { newId } from '../../plan/lookup.ts';
import { mendPlan } from '../../plan/mend.ts';
import { isFromNewerRelease, migratePlan } from '../../plan/migrations.ts';
import { checkPlan } from '../../plan/parse.ts';
import type { EmbeddedFile } from '../../plan/records/embedded-file.ts';
import { planSchema, type Plan } from '../../plan/schema.ts';
import { withSoundFiles } from '../usable-plan.ts';
import { damagedKey, entryKey, fileKey, readRecord, transact, versionKey } from './database.ts';
import { readEntry, versionRecordSchema, type Entry, type Version } from './entry.ts';
import { thinVersions } from './thinning.ts';

const MAX_WRITERS = 16;
const MAX_OUTLINES = 60;

/** An embedded file is written once, however often the plan is saved: a model can be a hundred megabytes. */
const fileKeys = new WeakMap<EmbeddedFile, string>();

function keyOfFile(file: EmbeddedFile): string {
  const key = fileKeys.get(file) ?? newId('f');
  fileKeys.set(file, key);
  return key;
}

export interface SaveOptions {
  /** The revision that the plan was made from; 0 for a new plan. */
  after: number;
  writer?: [tab: string, edits: number];
  landmark?: string;
  /** Marks the version that this one follows, which then stays for good. */
  previousLandmark?: string;
  servedContent?: string;
}

function replaceVersions(records: IDBObjectStore, id: string, before: Version[], after: Version[]): void {
  const revisions = new Set(after.map((version) => version.revision));
  const files = new Set(after.flatMap((version) => version.files));
  for (const version of before.filter(({ revision }) => !revisions.has(revision))) {
    records.delete(versionKey(id, version.revision));
    for (const key of version.files) if (!files.has(key)) records.delete(fileKey(id, key));
  }
}

/** Adds a version and returns its revision, or null if another tab has saved since `after`. */
export function saveVersion(id: string, plan: Plan, options: SaveOptions): Promise<number | null> {
  const { after, writer, landmark, previousLandmark, servedContent } = options;
  const json = JSON.stringify({ ...plan, files: undefined });
  return transact('readwrite', async (records) => {
    const old = await readEntry(records, id);
    if (old && old.revision !== after) return null;
    const earlier = old?.versions ?? [];
    if (old && previousLandmark) earlier[0].landmark ??= previousLandmark;

    const revision = after + 1;
    const files = plan.files.map(keyOfFile);
    const savedAt = Date.now();
    const served = servedContent ? { content: servedContent, revision } : earlier.at(0)?.served;
    const version: Version = {
      revision,
      savedAt,
      name: plan.name,
      fixtures: plan.fixtures.length,
      files,
      landmark,
      served,
    };
    const present = new Set(earlier.flatMap((other) => other.files));
    files.forEach((key, i) => present.has(key) || records.put(plan.files[i], fileKey(id, key)));
    records.put({ version, json }, versionKey(id, revision));

    const versions = thinVersions([version, ...earlier]);
    replaceVersions(records, id, earlier, versions);
    const otherWriters = old?.writers.filter(([tab]) => tab !== writer?.[0]) ?? [];
    const entry: Entry = {
      ...old,
      id,
      versions,
      revision,
      openedAt: savedAt,
      deletedAt: undefined,
      outlines: plan.rooms.slice(0, MAX_OUTLINES).map((room) => room.outline),
      writers: [...(writer ? [writer] : []), ...otherWriters].slice(0, MAX_WRITERS),
    };
    records.put(entry, entryKey(id));
    return revision;
  });
}

/** The plan is sound as far as we can tell, and must be left exactly as it is. */
export class NewerPlanError extends Error {}

class DamageError extends Error {}

/** A slip between records, such as a door past its wall's end, is no reason to give up a day's work. */
function checkOrMend(data: unknown, name: string): Plan {
  try {
    return checkPlan(data, name);
  } catch {
    return checkPlan(mendPlan(planSchema.parse(migratePlan(data, name))), name);
  }
}

async function readVersion(records: IDBObjectStore, id: string, version: Version): Promise<Plan> {
  const [stored, ...files] = await Promise.all([
    readRecord(records, versionKey(id, version.revision)),
    ...version.files.map((key) => readRecord(records, fileKey(id, key))),
  ]);
  let data: unknown;
  try {
    data = { ...z.looseObject({}).parse(JSON.parse(versionRecordSchema.parse(stored).json)), files };
    const plan = withSoundFiles(checkOrMend(data, version.name));
    const keys = new Map(files.map((file, i) => [(file as EmbeddedFile).id, version.files[i]]));
    for (const file of plan.files) fileKeys.set(file, keys.get(file.id) ?? newId('f'));
    return plan;
  } catch (error) {
    if (isFromNewerRelease(data)) throw new NewerPlanError(messageOf(error));
    throw new DamageError(`This version of "${version.name}" is damaged, and cannot be opened.`, { cause: stored });
  }
}

export const loadVersion = (id: string, version: Version): Promise<Plan> =>
  transact('readonly', (records) => readVersion(records, id, version));

export interface Loaded {
  /** Absent if the plan is not stored, or no version of it is sound. */
  found?: { entry: Entry; plan: Plan };
  /** The newer versions that could not be read, and are now set aside. */
  damaged: Version[];
}

/** The newest sound version. Throws a `NewerPlanError`. */
export const loadLatest = (id: string): Promise<Loaded> =>
  transact('readwrite', async (records) => {
    const entry = await readEntry(records, id);
    const damaged: Version[] = [];
    while (entry?.versions.length) {
      const [version] = entry.versions;
      try {
        const plan = await readVersion(records, id, version);
        if (damaged.length) records.put(entry, entryKey(id));
        return { found: { entry, plan }, damaged };
      } catch (error) {
        if (!(error instanceof DamageError)) throw error;
        records.put(error.cause, damagedKey(id, version.revision));
        records.delete(versionKey(id, version.revision));
        damaged.push(version);
        entry.versions.shift();
      }
    }
    records.delete(entryKey(id));
    return { damaged };
  });

/** What is left of a version that was set aside, as text that someone may be able to mend. */
export async function damagedText(id: string, version: Version): Promise<string> {
  const stored = await transact('readonly', (records) => readRecord(records, damagedKey(id, version.revision)));
  return versionRecordSchema.safeParse(stored).data?.json ?? JSON.stringify(stored) ?? '';
}
