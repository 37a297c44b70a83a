import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { embedFiles } from '../../src/plan/files.ts';
import { parsePlan } from '../../src/plan/parse.ts';

/** A path in `../shared`, which holds the reference plans and other people's files. */
export const sharedPath = (...parts) => resolve(import.meta.dirname, '../../../shared', ...parts);

/** True where the tests that need `../shared` must skip. In CI they run, and fail without it. */
export const withoutShared = !existsSync(sharedPath('reference')) && process.env.CI !== 'true';
if (withoutShared) console.warn('Skipping the tests that need ../shared, which is not there.');

export async function referencePlan(name) {
  const path = sharedPath('reference', `${name}.json`);
  return embedFiles(parsePlan(readFileSync(path), path), path, async (file) =>
    readFileSync(resolve(dirname(path), file)),
  );
}
