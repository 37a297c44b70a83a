import { produce } from 'immer';
import { atom, type ReadableAtom } from 'nanostores';
import { applyChanges, diffPlans, type Change } from './changes.ts';
import { mendPlan } from './mend.ts';
import type { Plan } from './schema.ts';

/** Changes a draft of the plan in place. */
export type Edit<Result = unknown> = (draft: Plan) => Result;

/** `own`: an edit, undo or redo here. `remote`: from a linked device. `open`: another plan took its place. */
export type ChangeOrigin = 'own' | 'remote' | 'open';

interface Step {
  label: string;
  forward: Change[];
  backward: Change[];
}

const MAX_STEPS = 500;

/** Applies an edit outside any editor, as the command line and previews do. */
export const edited = (plan: Plan, edit: Edit): Plan => produce(plan, (draft) => void edit(draft));

/** The open plan and its undo history. Every panel, tool and link changes the plan through here. */
export class PlanEditor {
  readonly plan: ReadableAtom<Plan>;
  /** The labels of what undo and redo would do. */
  readonly history = atom<{ undo?: string; redo?: string }>({});
  /** True between a gesture's first edit and its end. */
  readonly inGesture = atom(false);
  /** What caused the latest change, for listeners of `plan`. */
  origin: ChangeOrigin = 'open';

  private readonly current;
  private done: Step[] = [];
  private undone: Step[] = [];
  private gesture: Step | null = null;

  constructor(plan: Plan) {
    this.plan = this.current = atom(plan);
  }

  /** One undoable step. Returns what the edit returns, such as a new id; an edit that throws changes nothing. */
  edit<Result>(label: string, edit: Edit<Result>): Result {
    this.endGesture();
    const { plan, result } = run(this.plan.get(), edit);
    this.record(this.stepTo(plan, label));
    this.publish(plan, 'own');
    return result;
  }

  /**
   * One moment of a drag or a slider. The edit is applied to the plan as it was before the gesture,
   * and the last one becomes a single step at `endGesture`.
   */
  drag<Result>(label: string, edit: Edit<Result>): Result {
    if (this.gesture && this.gesture.label !== label) this.endGesture();
    const start = this.changed(this.gesture?.backward ?? []);
    const { plan, result } = run(start, edit);
    this.gesture = { label, forward: diffPlans(start, plan), backward: diffPlans(plan, start) };
    this.inGesture.set(true);
    this.publish(plan, 'own');
    return result;
  }

  endGesture(): void {
    const step = this.takeGesture();
    if (step) this.record(step);
  }

  cancelGesture(): void {
    const step = this.takeGesture();
    if (step) this.apply(step.backward, 'own');
  }

  undo(): void {
    this.endGesture();
    const step = this.done.pop();
    if (!step) return;
    this.undone.push(step);
    this.apply(step.backward, 'own');
  }

  redo(): void {
    this.endGesture();
    const step = this.undone.pop();
    if (!step) return;
    this.done.push(step);
    this.apply(step.forward, 'own');
  }

  /** Takes in another device's changes. They stay out of this history, so undo takes back one's own edits only. */
  receive(changes: readonly Change[]): void {
    this.apply(changes, 'remote');
  }

  /** Replaces the plan with another, and forgets the history. */
  open(plan: Plan): void {
    this.takeGesture();
    this.done = [];
    this.undone = [];
    this.publish(plan, 'open');
  }

  private takeGesture(): Step | null {
    const step = this.gesture;
    this.gesture = null;
    this.inGesture.set(false);
    return step;
  }

  private stepTo(plan: Plan, label: string): Step {
    return { label, forward: diffPlans(this.plan.get(), plan), backward: diffPlans(plan, this.plan.get()) };
  }

  private record(step: Step): void {
    if (!step.forward.length) return;
    this.done = [...this.done.slice(1 - MAX_STEPS), step];
    this.undone = [];
    this.publishHistory();
  }

  private apply(changes: readonly Change[], origin: ChangeOrigin): void {
    this.publish(this.changed(changes), origin);
  }

  /** Changes made for an earlier plan can leave a reference dangling in this one, so the result is mended. */
  private changed(changes: readonly Change[]): Plan {
    return mendPlan(applyChanges(this.plan.get(), changes), this.plan.get());
  }

  private publish(plan: Plan, origin: ChangeOrigin): void {
    this.origin = origin;
    this.publishHistory();
    this.current.set(plan);
  }

  private publishHistory(): void {
    this.history.set({ undo: this.done.at(-1)?.label, redo: this.undone.at(-1)?.label });
  }
}

function run<Result>(start: Plan, edit: Edit<Result>): { plan: Plan; result: Result } {
  let result!: Result;
  const plan = edited(start, (draft) => (result = edit(draft)));
  return { plan, result };
}
