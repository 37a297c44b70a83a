import { wrap } from 'comlink';
import { clamp } from '../../plan/vector.ts';
import type { BakeWorker } from '../../solver/bake/bake-worker.ts';
import { PICTURE_PHOTONS_PER_M2 } from '../../solver/bake/presets.ts';
import { SolverPool } from '../../solver/pool.ts';
import type { Calls, Spawn } from '../../solver/thread.ts';
import { onWorkerDeath } from '../worker-death.ts';

/** One stays free for the lux while two bake. Beyond six, each one's copy of the scene costs more than it gives. */
const WORKERS = { least: 3, most: 6 };

const spawn: Spawn<BakeWorker> = (_index, onDeath) => {
  const worker = new Worker(new URL('./solver-thread.ts', import.meta.url), { type: 'module', name: 'solver' });
  onWorkerDeath(worker, onDeath);
  return { work: wrap<Calls<BakeWorker>>(worker), close: () => worker.terminate() };
};

const cores = (): number => navigator.hardwareConcurrency || 2;

/** A pool of its own for long work, so that the live figures need not wait. Its numbers are those of `luxwalk calc`. Close it afterwards. */
export const newPagePool = (): SolverPool => new SolverPool(spawn, Math.min(WORKERS.most, Math.ceil(cores() / 2)));

let shared: SolverPool<BakeWorker> | undefined;

/** The pool behind the live figures and the bake. It already holds the photons of the shown plan. */
export const pagePool = (): SolverPool<BakeWorker> =>
  (shared ??= new SolverPool(spawn, clamp(cores() - 1, WORKERS.least, WORKERS.most), PICTURE_PHOTONS_PER_M2));

/** A built script's name holds a hash of all that it loads, the solver's thread and kernel among it. */
export const SOLVER_BUILD = import.meta.url.slice(import.meta.url.lastIndexOf('/') + 1);
