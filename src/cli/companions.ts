import { readdir } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { IMPORT_LIMITS } from '../import/limits.ts';
import { sameName, type Companions } from '../import/source-file.ts';
import { readInput } from './files.ts';

/** The files in a model's folder and below it. A path that leads elsewhere counts by its last part only. */
export async function companionsBeside(path: string): Promise<Companions> {
  const folder = dirname(resolve(path));
  const inFolder = await readdir(folder).catch(() => []);
  const read = (file: string): Promise<Uint8Array | undefined> =>
    readInput(file, IMPORT_LIMITS.fileBytes).catch(() => undefined);
  return {
    names: inFolder,
    async read(wanted) {
      const target = resolve(folder, wanted.replaceAll('\\', '/'));
      const route = relative(folder, target);
      const exact = route.startsWith('..') || isAbsolute(route) ? undefined : await read(target);
      const namesake = inFolder.find((name) => sameName(name, wanted));
      return exact ?? (namesake === undefined ? undefined : read(join(folder, namesake)));
    },
  };
}
