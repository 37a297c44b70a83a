import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { LaneWork } from '../solver/lane.ts';
import { endpointOf } from './thread-endpoint.ts';

if (parentPort) expose(new LaneWork(), endpointOf(parentPort));
