import { applyChanges, diffPlans } from '../plan/changes.ts';
import type { PlanEditor } from '../plan/editor.ts';
import { newId } from '../plan/lookup.ts';
import { mendPlan } from '../plan/mend.ts';
import { emptyPlan, type Plan } from '../plan/schema.ts';
import { clearJournal, writeJournal } from './journal.ts';
import { findEntry } from './library/library.ts';
import { loadLatest, saveVersion, type SaveOptions } from './library/versions.ts';
import { changesBetween, changesClash } from './merge.ts';

export const SAVE_DELAY_MS = 250;
const RETRY_MS = 5000;

export type SaveState = { kind: 'saving' } | { kind: 'saved'; at: number } | { kind: 'failed'; error: unknown };

export type VersionMarks = Pick<SaveOptions, 'landmark' | 'previousLandmark' | 'servedContent'>;

export interface SaverOptions {
  id: string;
  editor: PlanEditor;
  /** The newest stored version. Unless the editor holds this very plan, it is saved at once. */
  stored?: { plan: Plan; revision: number; savedAt: number };
  marks?: VersionMarks;
  onState: (state: SaveState) => void;
  /** Another tab's edits were merged in. `clashed`: both had changed one and the same thing. */
  onOtherTab: (clashed: boolean) => void;
}

/** Keeps the editor's plan saved under one id, and merges in what other tabs save under it. */
export class PlanSaver {
  readonly id: string;
  private readonly tab = newId('tab');
  private readonly channel: BroadcastChannel;
  private readonly unsubscribe: (() => void)[];
  /** What is stored at `revision`. */
  private base: Plan | undefined;
  private revision: number;
  private plan: Plan;
  private inFlight: Plan | undefined;
  private edits: number;
  private savedEdits = 0;
  private journalledEdits = 0;
  private marks: VersionMarks;
  private edited = false;
  private behind = false;
  private merging = false;
  private closed = false;
  private queue = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly options: SaverOptions) {
    const { id, editor, stored } = options;
    this.id = id;
    this.base = stored?.plan;
    this.revision = stored?.revision ?? 0;
    this.plan = editor.plan.get();
    this.edits = this.plan === this.base ? 0 : 1;
    this.marks = options.marks ?? {};
    this.channel = new BroadcastChannel(`luxwalk.${id}`);
    this.channel.onmessage = () => this.lookForOtherTabs();
    this.unsubscribe = [
      editor.plan.listen((plan) => this.follow(plan)),
      editor.inGesture.listen((active) => active || this.saveSoon()),
    ];
    options.onState(stored && !this.unsaved ? { kind: 'saved', at: stored.savedAt } : { kind: 'saving' });
    void this.flush();
  }

  private get unsaved(): boolean {
    return this.edits !== this.savedEdits;
  }

  /** A plan that was opened and never changed is no loss. */
  get hasUnsavedEdits(): boolean {
    return this.unsaved && this.edited;
  }

  /** Labels the next version that is saved. */
  mark(marks: VersionMarks): void {
    this.marks = { ...this.marks, ...marks };
  }

  lookForOtherTabs(): void {
    this.behind = true;
    void this.flush();
  }

  /** Saves now. Never rejects: a failure goes to `onState`. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.queue = this.queue
      .then(() => this.save())
      .catch((error: unknown) => {
        this.inFlight = undefined;
        if (this.closed || !this.unsaved) return;
        this.options.onState({ kind: 'failed', error });
        this.saveAfter(RETRY_MS);
      });
    return this.queue;
  }

  /** Synchronous, for a closing tab. False if there are edits that would not survive it. */
  journal(): boolean {
    if (!this.unsaved || this.journalledEdits === this.edits) return true;
    // A save under way may or may not get through, so the changes have to fit either outcome.
    const starts = [this.base ?? emptyPlan(), ...(this.inFlight ? [this.inFlight] : [])];
    const changes = starts.flatMap((start) => diffPlans(start, this.plan));
    const written = writeJournal({ planId: this.id, tab: this.tab, edits: this.edits, whole: !this.base, changes });
    if (written) this.journalledEdits = this.edits;
    return written;
  }

  /** Stops following the editor at once, and saves what is left. */
  async close(): Promise<void> {
    this.closed = true;
    for (const stop of this.unsubscribe) stop();
    await this.flush();
    this.channel.onmessage = null;
    this.channel.close();
  }

  private follow(plan: Plan): void {
    if (plan === this.plan) return;
    this.plan = plan;
    if (this.merging) return;
    this.edits++;
    this.edited = true;
    this.options.onState({ kind: 'saving' });
    if (!this.options.editor.inGesture.get()) this.saveSoon();
  }

  private saveSoon(): void {
    if (!this.unsaved) return;
    this.journal();
    this.saveAfter(SAVE_DELAY_MS);
  }

  private saveAfter(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), delayMs);
  }

  private async save(): Promise<void> {
    if (this.behind) await this.mergeStored();
    if (!this.unsaved) return;
    const { plan, edits, marks } = this;
    this.inFlight = plan;
    const revision = await saveVersion(this.id, plan, { ...marks, after: this.revision, writer: [this.tab, edits] });
    this.inFlight = undefined;
    if (revision === null) {
      this.behind = true;
      return this.save();
    }
    this.base = plan;
    this.revision = revision;
    this.savedEdits = edits;
    if (this.marks === marks) this.marks = {};
    this.channel.postMessage(revision);
    if (this.unsaved) return;
    clearJournal(this.tab);
    if (!this.closed) this.options.onState({ kind: 'saved', at: Date.now() });
  }

  private async mergeStored(): Promise<void> {
    this.behind = false;
    // This runs whenever the tab comes back into view, and reading a version reads all its models.
    if ((await findEntry(this.id))?.revision === this.revision) return;
    const { found } = await loadLatest(this.id);
    if (!found || found.entry.revision === this.revision) return;
    const start = this.base ?? emptyPlan();
    const mine = diffPlans(start, this.plan);
    const theirs = diffPlans(start, found.plan);
    const merged = mendPlan(applyChanges(found.plan, mine), this.plan, found.plan);
    const incoming = changesBetween(this.plan, merged);
    const clashed = changesClash(mine, theirs);
    if (clashed) this.mark({ previousLandmark: 'As another tab had it' });
    this.base = found.plan;
    this.revision = found.entry.revision;
    if (this.closed) this.plan = merged;
    else if (incoming.length) {
      this.merging = true;
      this.options.editor.receive(incoming);
      this.merging = false;
    }
    if (incoming.length || clashed) this.options.onOtherTab(clashed);
  }
}
