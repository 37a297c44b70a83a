import * as Y from 'yjs';
import { newId } from '../../plan/lookup.ts';
import { PLAN_VERSION } from '../../plan/schema.ts';
import type { Head } from '../../storage/link/peer-message.ts';
import { PlanDoc } from '../../storage/link/plan-doc.ts';
import { SharedPlan } from '../../storage/link/shared-plan.ts';
import { keepHistoryStored, loadHistory, type SharedHistory } from '../../storage/link/stored-doc.ts';
import { editor } from '../document.ts';
import { loadStored, openLoaded } from '../plans/plan-library.ts';
import { openPlanId, switchPlan } from '../plans/saving.ts';

interface Current extends SharedHistory {
  planId: string;
  /** Absent while a guest waits for its first copy. */
  shared?: SharedPlan;
}

/** The plan that this page shares with the linked ones, and the exchange that keeps it equal to theirs. */
export class LinkedPlan {
  private current: Current | undefined;
  /** The plan that is being read from storage. A later request overtakes an earlier one. */
  private loading: { planId: string } | undefined;

  constructor(
    private readonly send: (head: Head, body: Uint8Array) => void,
    private readonly onChange: () => void,
  ) {}

  get active(): boolean {
    return this.current?.shared?.active ?? false;
  }

  /** The user has opened another plan. */
  get leftBehind(): boolean {
    return this.current?.shared?.active === false;
  }

  /** The host's part: offers the open plan to the guests. */
  async shareOpenPlan(): Promise<void> {
    const planId = openPlanId.get();
    if (this.active) return this.greet();
    const request = this.begin(planId);
    const stored = await loadHistory(planId);
    if (this.loading !== request || planId !== openPlanId.get()) return;
    this.attach({ planId, ...(stored ?? { history: newId('h'), planDoc: new PlanDoc() }) });
  }

  /** A guest's part: turns to the plan that the host offers, starting from its own earlier copy if it has one. */
  async follow(history: string): Promise<void> {
    const planId = `link-${history}`;
    if (this.current?.planId === planId || this.loading?.planId === planId) return;
    const request = this.begin(planId);
    const stored = await loadHistory(planId);
    const copy = stored && planId !== openPlanId.get() ? await loadStored(planId).catch(() => undefined) : undefined;
    if (this.loading !== request) return;
    const opening = copy && openLoaded(copy);
    if (stored && planId === openPlanId.get()) this.attach({ planId, ...stored });
    else {
      this.loading = undefined;
      this.current = { planId, history, planDoc: new PlanDoc() };
      this.greet();
    }
    await opening;
  }

  /** Sends now the edits that would be sent soon. */
  flush(): void {
    this.current?.shared?.flush();
  }

  drop(): void {
    this.current?.shared?.stop();
    this.current = this.loading = undefined;
  }

  /** Tells the others what this page has. They answer with what it lacks, and with what they have. */
  greet(to?: number): void {
    if (!this.current || this.leftBehind) return;
    const { history, planDoc, shared } = this.current;
    shared?.flush();
    this.send({ kind: 'hello', history, to, version: PLAN_VERSION }, Y.encodeStateVector(planDoc.doc));
  }

  hear(sender: number, head: Extract<Head, { history: string }>, body: Uint8Array): void {
    const { current } = this;
    if (current?.history !== head.history || this.leftBehind) return;
    const { history, planDoc, shared } = current;
    if (head.kind === 'hello') {
      shared?.flush();
      if (shared) this.send({ kind: 'update', history, to: sender }, Y.encodeStateAsUpdate(planDoc.doc, body));
      if (head.to === undefined) this.greet(sender);
    } else if (shared) shared.receive(body);
    else {
      Y.applyUpdate(planDoc.doc, body);
      if (head.to !== undefined) this.openFirstCopy(current);
    }
  }

  private begin(planId: string): { planId: string } {
    this.drop();
    return (this.loading = { planId });
  }

  private openFirstCopy(current: Current): void {
    const plan = current.planDoc.read();
    if (!plan) return;
    void switchPlan(current.planId, plan);
    this.attach(current);
  }

  private attach(current: Current): void {
    const { planId, history, planDoc } = current;
    this.loading = undefined;
    this.current = { ...current, shared: new SharedPlan(editor, planDoc) };
    planDoc.doc.on(
      'update',
      (update, _origin, _doc, { local }) => local && this.send({ kind: 'update', history }, update),
    );
    keepHistoryStored(planId, current);
    this.greet();
    this.onChange();
  }
}
