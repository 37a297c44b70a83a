import { proxy, wrap } from 'comlink';
import type { StatedImport } from '../../import/building/findings.ts';
import type { StatedFormat } from '../../import/source-file.ts';
import { InputError } from '../../plan/input-error.ts';
import { onWorkerDeath } from '../../workspace/worker-death.ts';
import type { ImportWork } from './import-worker.ts';
import type { Choice, Imported, Opened, Summary } from './jobs.ts';

/** One import, in a worker of its own. Closing it cancels whatever it is doing, and frees its memory. */
export class Importer {
  private readonly worker = new Worker(new URL('./import-worker.ts', import.meta.url), {
    type: 'module',
    name: 'import',
  });
  private readonly work = wrap<ImportWork>(this.worker);
  private readonly death: Promise<never>;

  constructor(private readonly file: File) {
    this.death = new Promise((_, reject) => {
      onWorkerDeath(this.worker, ({ message }) =>
        reject(new InputError(file.name, `it could not be read: ${message}. Try again.`)),
      );
    });
  }

  open(format: Parameters<ImportWork['open']>[1], others: File[]): Promise<Opened> {
    return Promise.race([this.work.open(this.file, format, others), this.death]);
  }

  statedHome(format: StatedFormat, level?: string): Promise<StatedImport> {
    return Promise.race([this.work.statedHome(this.file, format, level), this.death]);
  }

  summarise(choice: Choice): Promise<Summary> {
    return Promise.race([this.work.summarise(choice), this.death]);
  }

  finish(choice: Choice, onProgress: (fractionDone: number) => void): Promise<Imported> {
    return Promise.race([this.work.finish(choice, proxy(onProgress)), this.death]);
  }

  close(): void {
    this.worker.terminate();
  }
}
