import { InputError } from './input-error.ts';
import { planSchema, type Plan } from './schema.ts';
import { fillTags } from './tags.ts';
import { decodeText } from './text.ts';

/** A whole, valid plan from parsed JSON. Throws an `InputError`. */
export function checkPlan(data: unknown, file: string): Plan {
  const result = planSchema.safeParse(data);
  if (!result.success)
    throw new InputError(file, result.error.issues[0].message, result.error.issues[0].path.join('.'));
  fillTags(result.data.fixtures);
  return result.data;
}

/** Reads a plan file. Throws an `InputError`. */
export function parsePlan(content: Uint8Array | string, file: string): Plan {
  return checkPlan(JSON.parse(typeof content === 'string' ? content : decodeText(content)), file);
}

export const serializePlan = (plan: Plan): string => `${JSON.stringify(plan, null, 1)}\n`;
