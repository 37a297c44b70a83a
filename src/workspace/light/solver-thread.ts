import { expose } from 'comlink';
import { BakeWorker } from '../../solver/bake/bake-worker.ts';

expose(new BakeWorker());
