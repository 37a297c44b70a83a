import * as Y from 'yjs';
import type { PlanEditor } from '../../plan/editor.ts';
import type { Plan } from '../../plan/schema.ts';
import { changesBetween } from '../merge.ts';
import type { PlanDoc } from './plan-doc.ts';

/** A drag edits at every frame, and each write stays in the document's history. */
const WRITE_EVERY_MS = 50;

/** Keeps an editor and a document saying the same, until the editor opens another plan. */
export class SharedPlan {
  private unwritten: Plan | undefined;
  private receiving = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private unsubscribe: (() => void) | undefined;

  /** Whatever the editor's plan has that the document lacks counts as edited here. */
  constructor(
    private readonly editor: PlanEditor,
    private readonly planDoc: PlanDoc,
  ) {
    this.unwritten = editor.plan.get();
    this.flush();
    this.unsubscribe = editor.plan.listen((plan) => {
      if (editor.origin === 'open') return this.stop();
      if (this.receiving && editor.origin === 'remote') return;
      this.unwritten = plan;
      this.timer ??= setTimeout(() => this.flush(), WRITE_EVERY_MS);
    });
  }

  get active(): boolean {
    return this.unsubscribe !== undefined;
  }

  flush(): void {
    clearTimeout(this.timer);
    const plan = this.unwritten;
    this.timer = this.unwritten = undefined;
    if (plan) this.planDoc.write(plan);
  }

  /** Takes in another device's update. It stays out of the undo history. */
  receive(update: Uint8Array): void {
    this.flush();
    try {
      Y.applyUpdate(this.planDoc.doc, update);
    } finally {
      // Even half an update has to reach the editor, or the next write would take it back.
      if (this.active) this.show();
    }
  }

  stop(): void {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    this.flush();
  }

  private show(): void {
    const merged = this.planDoc.read();
    const changes = merged ? changesBetween(this.editor.plan.get(), merged) : [];
    if (!changes.length) return;
    this.receiving = true;
    try {
      this.editor.receive(changes);
    } finally {
      this.receiving = false;
    }
  }
}
