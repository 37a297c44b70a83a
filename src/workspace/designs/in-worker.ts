import { proxy, type Remote, wrap } from 'comlink';
import type { Design, DesignOptions } from '../../advice/design/design.ts';
import type { GoalRef } from '../../advice/design/goal.ts';
import type { Suggestion, SuggestOptions } from '../../advice/suggest/suggest.ts';
import type { Plan } from '../../plan/schema.ts';
import { onWorkerDeath } from '../worker-death.ts';
import type { DesignWork } from './design-worker.ts';

interface Control {
  signal: AbortSignal;
  onProgress: (fractionDone: number) => void;
}

/** Each job has a worker of its own, so that `signal` ends it at once, wherever it is. */
async function inWorker<Result>(
  { signal, onProgress }: Control,
  job: (work: Remote<DesignWork>, report: Control['onProgress']) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./design-worker.ts', import.meta.url), { type: 'module', name: 'design' });
  let isOver = false;
  const ended = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    onWorkerDeath(worker, ({ message }) => reject(new Error(`The lights could not be designed: ${message}.`)));
  });
  // Progress comes by a channel of its own, and may be overtaken by the result.
  const report = (fraction: number): void => void (isOver || signal.aborted || onProgress(fraction));
  try {
    return await Promise.race([job(wrap<DesignWork>(worker), proxy(report)), ended]);
  } finally {
    isOver = true;
    worker.terminate();
  }
}

export const designInWorker = (plan: Plan, options: DesignOptions, control: Control): Promise<Design[]> =>
  inWorker(control, (work, report) => work.design(plan, options, report));

export const suggestInWorker = (
  plan: Plan,
  goal: GoalRef,
  options: SuggestOptions,
  control: Control,
): Promise<Suggestion> => inWorker(control, (work, report) => work.suggest(plan, goal, options, report));
