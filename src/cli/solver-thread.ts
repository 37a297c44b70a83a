import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { SolverWorker } from '../solver/solver-worker.ts';
import { endpointOf } from './thread-endpoint.ts';

if (parentPort) expose(new SolverWorker(), endpointOf(parentPort));
