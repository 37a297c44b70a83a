import { embedFiles } from '../plan/files.ts';
import { InputError } from '../plan/input-error.ts';
import { PLAN_LIMITS } from '../plan/limits.ts';
import { parsePlan, serializePlan } from '../plan/parse.ts';
import type { Plan } from '../plan/schema.ts';
import { baseName, fileEnding, overSizeLimit } from '../plan/text.ts';
import { download } from './download.ts';
import { withSoundFiles } from './usable-plan.ts';

export const PLAN_ENDINGS = ['json', 'luxwalk'];

export const isPlanFile = (file: File): boolean => PLAN_ENDINGS.includes(fileEnding(file.name));

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > PLAN_LIMITS.fileBytes)
    throw new InputError(file.name, overSizeLimit(file.size, PLAN_LIMITS.fileBytes));
  return new Uint8Array(await file.arrayBuffer());
}

/** Reads a plan, with the photometric files that it names from among `beside`. Throws an `InputError`. */
export async function readPlanFile(file: File, beside: readonly File[]): Promise<Plan> {
  const plan = await embedFiles(parsePlan(await bytesOf(file), file.name), file.name, (path) => {
    // A browser tells no folders, so the name alone has to do.
    const found = beside.find(({ name }) => name.toLowerCase() === baseName(path).toLowerCase());
    if (!found) throw new Error('it did not come with the plan. Choose or drop both files together');
    return bytesOf(found);
  });
  return withSoundFiles(plan);
}

export const planFileName = ({ name }: Plan): string => `${name.trim() || 'plan'}.luxwalk.json`;

export const downloadPlanFile = (plan: Plan): void =>
  download(planFileName(plan), serializePlan(plan), 'application/json');
