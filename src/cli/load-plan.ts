import { dirname, resolve } from 'node:path';
import { photometryBytesLimit } from '../photometry/read.ts';
import { embedFiles } from '../plan/files.ts';
import { InputError } from '../plan/input-error.ts';
import { PLAN_LIMITS } from '../plan/limits.ts';
import { parsePlan } from '../plan/parse.ts';
import type { Plan } from '../plan/schema.ts';
import { readInput } from './files.ts';

/** Reads a plan, and the photometric files beside it, into one self-contained plan. */
export async function loadPlan(path: string): Promise<Plan> {
  const readBeside = (file: string): Promise<Uint8Array> =>
    readInput(resolve(dirname(path), file.replaceAll('\\', '/')), photometryBytesLimit(file)).catch(
      (error: unknown) => {
        throw error instanceof InputError ? new Error(error.reason) : error;
      },
    );
  return embedFiles(parsePlan(await readInput(path, PLAN_LIMITS.fileBytes), path), path, readBeside);
}
