import { wrap } from 'comlink';
import type { Lane, Spawn } from '../../solver/lane.ts';
import { SolverPool } from '../../solver/pool.ts';
import { onWorkerDeath } from '../worker-death.ts';

/** The page and the picture's own workers need the other cores. */
const MAX_WORKERS = 4;

const spawn: Spawn = (_index, onDeath) => {
  const worker = new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module', name: 'solver' });
  onWorkerDeath(worker, onDeath);
  return { work: wrap<Lane['work']>(worker), close: () => worker.terminate() };
};

/** A pool of its own for long work, so that the live figures need not wait. Close it afterwards. */
export const newPagePool = (): SolverPool =>
  new SolverPool(spawn, Math.min(MAX_WORKERS, Math.ceil((navigator.hardwareConcurrency || 2) / 2)));

let shared: SolverPool | undefined;

/** The pool behind the live figures. It already holds the rays of the shown plan. */
export const pagePool = (): SolverPool => (shared ??= newPagePool());
