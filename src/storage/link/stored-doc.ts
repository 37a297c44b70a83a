import { getMany, set, setMany } from 'idb-keyval';
import * as Y from 'yjs';
import { PLAN_VERSION } from '../../plan/schema.ts';
import { linkKey, store } from '../library/database.ts';
import { PlanDoc } from './plan-doc.ts';

// The shared history is stored beside the plan, so that two sides still merge after either was closed.
// It is kept as a base and a tail, since the base may hold large files and the tail is written after every edit.

const MAX_TAIL_BYTES = 2 ** 20;

const keysOf = (planId: string): string[] => ['base', 'tail'].map((part) => linkKey(planId, `${PLAN_VERSION}/${part}`));

export interface SharedHistory {
  history: string;
  planDoc: PlanDoc;
}

/** Null if there is none, or it cannot be read: the link then starts a new history. */
export async function loadHistory(planId: string): Promise<SharedHistory | null> {
  try {
    const [base, tail] = await getMany<{ history: string; update: Uint8Array }>(keysOf(planId), store);
    if (!base) return null;
    const planDoc = new PlanDoc();
    for (const part of [base, tail]) if (part?.history === base.history) Y.applyUpdate(planDoc.doc, part.update);
    return { history: base.history, planDoc };
  } catch {
    return null;
  }
}

/** Stores the history now and after every change. A failure is left to the plan's own saving to report. */
export function keepHistoryStored(planId: string, { history, planDoc: { doc } }: SharedHistory): void {
  const [baseKey, tailKey] = keysOf(planId);
  let baseVector: Uint8Array | undefined;
  let queue = Promise.resolve();
  let queued = false;

  async function write(): Promise<void> {
    queued = false;
    const tail = baseVector && Y.encodeStateAsUpdate(doc, baseVector);
    if (tail && tail.length < MAX_TAIL_BYTES) return set(tailKey, { history, update: tail }, store);
    const vector = Y.encodeStateVector(doc);
    const records: [string, unknown][] = [
      [baseKey, { history, update: Y.encodeStateAsUpdate(doc) }],
      [tailKey, { history, update: Y.encodeStateAsUpdate(doc, vector) }],
    ];
    await setMany(records, store);
    baseVector = vector;
  }

  function writeSoon(): void {
    if (!queued) queue = queue.then(write).catch(() => undefined);
    queued = true;
  }

  doc.on('update', writeSoon);
  writeSoon();
}
