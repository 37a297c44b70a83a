import { leastBy } from '../../plan/group.ts';
import { messageOf } from '../../plan/input-error.ts';
import { mendPlan } from '../../plan/mend.ts';
import { isFromNewerRelease, migratePlan } from '../../plan/migrations.ts';
import { checkPlan } from '../../plan/parse.ts';
import { planSchema, type Plan } from '../../plan/schema.ts';
import { storeyViews } from '../../plan/storey-view.ts';
import { damagedKey, entryKey, fileKey, readRecord, transact, versionKey } from './database.ts';
import { readEntry, versionRecordSchema, type Entry, type Version } from './entry.ts';
import { lostFileIds, NewerPlanError, withoutFiles } from './lost-files.ts';
import { withStoredFiles, writeFiles } from './stored-files.ts';
import { thinVersions } from './thinning.ts';

const MAX_WRITERS = 16;
const MAX_OUTLINES = 60;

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
    const files = await writeFiles(records, id, plan.files);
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
      outlines: leastBy(storeyViews(plan), ({ rooms }) => -rooms.length)
        .rooms.slice(0, MAX_OUTLINES)
        .map((room) => room.outline),
      writers: [...(writer ? [writer] : []), ...otherWriters].slice(0, MAX_WRITERS),
    };
    records.put(entry, entryKey(id));
    return revision;
  });
}

class DamageError extends Error {}

export interface Opened {
  plan: Plan;
  /** What it lacks because embedded files are damaged, in sentences. The stored version is left as it is. */
  losses: string[];
}

/** Runs a step whose failure means that the version's own record is damaged. */
function orDamaged<Result>(version: Version, stored: unknown, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof NewerPlanError) throw error;
    throw new DamageError(`This version of "${version.name}" is damaged, and cannot be opened.`, { cause: stored });
  }
}

function parseVersion(stored: unknown, name: string): Plan {
  const data: unknown = JSON.parse(versionRecordSchema.parse(stored).json);
  try {
    return planSchema.parse(migratePlan(data, name));
  } catch (error) {
    throw isFromNewerRelease(data) ? new NewerPlanError(messageOf(error)) : error;
  }
}

async function readVersion(records: IDBObjectStore, id: string, version: Version): Promise<Opened> {
  const stored = await readRecord(records, versionKey(id, version.revision));
  const parsed = orDamaged(version, stored, () => parseVersion(stored, version.name));
  const whole = await withStoredFiles(records, id, version.files, parsed);
  return orDamaged(version, stored, () => {
    const { plan, losses } = withoutFiles(whole, lostFileIds(whole));
    // A slip between records, such as a door past its wall's end, is no reason to give up a day's work.
    const checked = checkPlan(mendPlan(plan), version.name);
    // Checking makes copies, and a file's key goes by its identity.
    return { plan: { ...checked, files: plan.files }, losses };
  });
}

export const loadVersion = (id: string, version: Version): Promise<Opened> =>
  transact('readwrite', (records) => readVersion(records, id, version));

export interface Loaded {
  /** Absent if the plan is not stored, or no version of it is sound. */
  found?: Opened & { entry: Entry };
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
        const opened = await readVersion(records, id, version);
        if (damaged.length) records.put(entry, entryKey(id));
        return { found: { entry, ...opened }, damaged };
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
