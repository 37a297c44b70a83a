import ifcWasm from 'web-ifc/web-ifc.wasm?url';
import { expose } from 'comlink';
import type { StatedImport } from '../../import/building/findings.ts';
import { checkFileSize } from '../../import/limits.ts';
import {
  type Companions,
  type ModelFormat,
  sameName,
  type SourceFile,
  type StatedFormat,
} from '../../import/source-file.ts';
import { readStatedHome, type StatedHome } from '../../import/stated-home.ts';
import type { Choice, Imported, Job, Opened, Summary } from './jobs.ts';

let job: Job;
let stated: StatedHome | undefined;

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
  async open(main: File, format: ModelFormat | 'dxf', others: File[]): Promise<Opened> {
    const file: SourceFile = { name: main.name, bytes: await bytesOf(main) };
    if (format === 'dxf') {
      const { readDxf } = await import('../../import/drawings/dxf.ts');
      const { drawingUnderlay } = await import('../../import/drawings/underlays.ts');
      return { kind: 'drawing', underlay: drawingUnderlay(readDxf(file)) };
    }

    const [{ readModel }, { modelJob }] = await Promise.all([import('./read-model.ts'), import('./model-job.ts')]);
    job = modelJob(await readModel(file, format, companionsAmong(others)));
    return job.opened;
  },
  /** The file is read once, however often another storey is asked for. */
  async statedHome(main: File, format: StatedFormat, level?: string): Promise<StatedImport> {
    stated ??= await readStatedHome({ name: main.name, bytes: await bytesOf(main) }, format, ifcWasm);
    return stated.imported(level);
  },
  summarise: (choice: Choice): Summary => job.summarise(choice),
  finish: (choice: Choice, onProgress: (fractionDone: number) => void): Imported => job.finish(choice, onProgress),
};

export type ImportWork = typeof work;
expose(work);
