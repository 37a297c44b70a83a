import * as z from 'zod';
import { applyChanges, type Change } from '../plan/changes.ts';
import { mendPlan } from '../plan/mend.ts';
import { checkPlan } from '../plan/parse.ts';
import { emptyPlan } from '../plan/schema.ts';
import { saveVersion, type Loaded } from './library/versions.ts';
import { itemKeys, readItem, removeItem, writeItem } from './web-storage.ts';

// IndexedDB is asynchronous, and a closing tab's transaction is dropped. So each edit goes at once to
// localStorage, which is synchronous, and stays there until the save is through.

const journalSchema = z.object({
  planId: z.string(),
  tab: z.string(),
  edits: z.number(),
  /** The changes lead from the empty plan, not from a stored version. */
  whole: z.boolean(),
  changes: z.array(z.looseObject({ fields: z.looseObject({}).optional(), removed: z.array(z.string()).optional() })),
});
type StoredJournal = z.infer<typeof journalSchema>;
export type Journal = Omit<StoredJournal, 'changes'> & { changes: Change[] };

const keyOf = (tab: string): string => `journal.${tab}`;

/** JSON has no `undefined`, by which a change removes a field. */
const packed = (change: Change): object =>
  'fields' in change
    ? { ...change, removed: Object.keys(change.fields).filter((key) => change.fields[key] === undefined) }
    : change;

const unpacked = ({ removed = [], ...change }: StoredJournal['changes'][number]): Change =>
  ({
    ...change,
    fields: { ...change.fields, ...Object.fromEntries(removed.map((key) => [key, undefined])) },
  }) as Change;

/** False if it did not fit, as with a newly imported model. */
export const writeJournal = (journal: Journal): boolean =>
  writeItem('localStorage', keyOf(journal.tab), { ...journal, changes: journal.changes.map(packed) });

export const clearJournal = (tab: string): void => removeItem('localStorage', keyOf(tab));

/** Reads a plan's newest version, and tells the user of any damage, which a save on top of it would hide. */
type Load = (planId: string) => Promise<Loaded['found']>;

async function replay({ planId, tab, edits, whole, changes }: StoredJournal, load: Load): Promise<void> {
  for (;;) {
    const found = await load(planId);
    if (found?.entry.writers.some((writer) => writer[0] === tab && writer[1] >= edits)) return;
    if (!found && !whole) return;
    const start = found?.plan ?? emptyPlan();
    const plan = checkPlan(mendPlan(applyChanges(start, changes.map(unpacked)), start), 'the last edits');
    if (await saveVersion(planId, plan, { after: found?.entry.revision ?? 0, writer: [tab, edits] })) return;
  }
}

/** Saves the edits that closed tabs left behind. A journal that cannot be saved now stays for the next visit. */
export async function replayJournals(load: Load): Promise<void> {
  for (const key of itemKeys('localStorage', keyOf(''))) {
    const journal = journalSchema.safeParse(readItem('localStorage', key)).data;
    if (!journal) continue;
    try {
      await replay(journal, load);
    } catch {
      continue;
    }
    // Its tab may be alive, and have written more meanwhile.
    if (journalSchema.safeParse(readItem('localStorage', key)).data?.edits === journal.edits) clearJournal(journal.tab);
  }
}
