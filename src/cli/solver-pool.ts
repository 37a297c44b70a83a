import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import { SolverPool } from '../solver/pool.ts';
import { SolverWorker } from '../solver/solver-worker.ts';
import { type Calls, localThread, type Spawn } from '../solver/thread.ts';
import { endpointOf } from './thread-endpoint.ts';

/** Each thread holds its own copy of the scene, and more than this start too late to help. */
const MAX_DEFAULT_THREADS = 6;

/** The main thread is the first worker. It pauses between tasks to hand the others their next. */
const spawn: Spawn = (index, onDeath) => {
  if (index === 0) return localThread(new SolverWorker(), () => setImmediate());
  const worker = new Worker(new URL(/* @vite-ignore */ './solver-thread.js', import.meta.url));
  worker.on('error', onDeath);
  worker.on('exit', (code) => onDeath(new Error(`A solver thread ended with code ${code}.`)));
  return { work: wrap<Calls<SolverWorker>>(endpointOf(worker)), close: () => void worker.terminate() };
};

/** A pool on this machine's cores. Close it, or the process stays alive. */
export const nodePool = (threads = Math.min(availableParallelism(), MAX_DEFAULT_THREADS)): SolverPool =>
  new SolverPool(spawn, threads);
