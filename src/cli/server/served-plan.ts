import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import type { ServedPlan } from '../../storage/server-api.ts';
import { withSoundFiles } from '../../storage/usable-plan.ts';
import { loadPlan } from '../load-plan.ts';

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 24);

/** Reads the file afresh, so that a reload of the page sees what is on disk now. Throws an `InputError`. */
export async function readServedPlan(path: string): Promise<ServedPlan> {
  const plan = withSoundFiles(await loadPlan(path));
  return { source: digest(resolve(path)), content: digest(JSON.stringify(plan)), fileName: basename(path), plan };
}
