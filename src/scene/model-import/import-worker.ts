import { expose } from 'comlink';
import { checkFileSize } from '../../import/limits.ts';
import {
  type Companions,
  isStatedFormat,
  type ModelFormat,
  sameName,
  type SourceFile,
  type StatedFormat,
} from '../../import/source-file.ts';
import type { Choice, Imported, Job, Opened, Summary } from './jobs.ts';

let job: Job;

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.name, file.size);
  return new Uint8Array(await file.arrayBuffer());
}

const companionsAmong = (files: File[]): Companions => ({
  names: files.map(({ name }) => name),
  async read(path) {
    const file = files.find(({ name }) => sameName(name, path));
    return file && bytesOf(file);
  },
});

const work = {
  /** Each format's code is fetched only when a file needs it. */
  async open(main: File, format: ModelFormat | StatedFormat | 'dxf', others: File[]): Promise<Opened> {
    const file: SourceFile = { name: main.name, bytes: await bytesOf(main) };
    if (format === 'dxf') {
      const { readDxf } = await import('../../import/drawings/dxf.ts');
      const { drawingUnderlay } = await import('../../import/drawings/underlays.ts');
      return { kind: 'drawing', underlay: drawingUnderlay(readDxf(file)) };
    }
    if (isStatedFormat(format)) job = await (await import('./stated-home-job.ts')).statedHomeJob(file, format);
    else {
      const [{ readModel }, { modelJob }] = await Promise.all([import('./read-model.ts'), import('./model-job.ts')]);
      job = modelJob(await readModel(file, format, companionsAmong(others)));
    }
    return job.opened;
  },
  summarise: (choice: Choice): Summary => job.summarise(choice),
  finish: (choice: Choice, onProgress: (fractionDone: number) => void): Imported => job.finish(choice, onProgress),
};

export type ImportWork = typeof work;
expose(work);
