import { proxy, wrap } from 'comlink';
import { InputError } from '../../plan/input-error.ts';
import { onWorkerDeath } from '../worker-death.ts';
import type { FlatSource, Reading, RecogniseWork } from './recognise-worker.ts';

/** Each reading has a worker of its own, which `signal` ends. */
export async function readInWorker(
  source: FlatSource,
  metresPerUnit: number | undefined,
  onProgress: (fractionDone: number) => void,
  signal: AbortSignal,
): Promise<Reading> {
  const worker = new Worker(new URL('./recognise-worker.ts', import.meta.url), { type: 'module', name: 'recognise' });
  const ended = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    onWorkerDeath(worker, ({ message }) =>
      reject(new InputError(source.underlay.name, `it could not be read: ${message}. Try again.`)),
    );
  });
  try {
    return await Promise.race([wrap<RecogniseWork>(worker).read(source, metresPerUnit, proxy(onProgress)), ended]);
  } finally {
    worker.terminate();
  }
}
