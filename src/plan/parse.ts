import type * as z from 'zod';
import { refuseExcess } from './bulk.ts';
import { firstInconsistency } from './consistency.ts';
import { placeIn, quoted, reasonOf, type Fault } from './faults.ts';
import { InputError } from './input-error.ts';
import { parseJson } from './json.ts';
import { mostRecordsIn, PLAN_LIMITS } from './limits.ts';
import { migratePlan } from './migrations.ts';
import { LIST_NAMES, PLAN_FORMAT, PLAN_VERSION, planSchema, type Plan } from './schema.ts';
import { fillTags, highestTag } from './tags.ts';
import { decodeText, overSizeLimit } from './text.ts';

/** Faults that make it pointless, or too slow, to look at every record. */
function faultAtAGlance(data: Record<string, unknown>): Fault | undefined {
  if (data.format !== PLAN_FORMAT)
    return { path: [], reason: `this is not a Luxwalk plan: it lacks "format": "${PLAN_FORMAT}"` };
  if (data.version !== PLAN_VERSION) {
    const found = data.version === undefined ? 'it is missing' : `version ${quoted(data.version)} is unknown`;
    return { path: ['version'], reason: `${found}; it must be a number from 1 to ${PLAN_VERSION}` };
  }
  for (const list of LIST_NAMES) {
    const records = data[list];
    const limit = mostRecordsIn(list);
    if (Array.isArray(records) && records.length > limit)
      return { path: [list], reason: `it has ${records.length} entries, and the limit is ${limit}` };
  }
  return undefined;
}

/** Only the first fault is told, and collecting a million of them would exhaust the memory or the stack. */
const UNTIL_FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { error: reasonOf, abortEarly: true };

/** A whole, valid plan of today's version from parsed JSON. Throws an `InputError`. */
export function checkPlan(json: unknown, file: string): Plan {
  const data = migratePlan(json, file) ?? {};
  const refusal = ({ path, reason }: Fault): InputError => new InputError(file, reason, placeIn(data, path));

  const obvious = faultAtAGlance(data as Record<string, unknown>);
  if (obvious) throw refusal(obvious);
  const result = planSchema.safeParse(data, UNTIL_FIRST_FAULT);
  if (!result.success) throw refusal({ path: result.error.issues[0].path, reason: result.error.issues[0].message });
  const inconsistency = firstInconsistency(result.data);
  if (inconsistency) throw refusal(inconsistency);
  fillTags(result.data.fixtures, highestTag(result.data));
  return result.data;
}

/** Reads a plan file's bytes or text. Throws an `InputError`. */
export function parsePlan(content: Uint8Array | string, file: string): Plan {
  if (content.length > PLAN_LIMITS.fileBytes)
    throw new InputError(file, overSizeLimit(content.length, PLAN_LIMITS.fileBytes));
  const text = typeof content === 'string' ? content.replace(/^\uFEFF/, '') : decodeText(content);
  const plan = checkPlan(parseJson(text, file), file);
  // Not in `checkPlan`, so that whatever the page has built and stored always opens again.
  refuseExcess(plan, file);
  return plan;
}

/** One record a line, which keeps the file readable and its changes easy to compare. */
export function serializePlan(plan: Plan): string {
  const fields = Object.entries(plan).filter(([, value]) => value !== undefined);
  const written = (value: unknown): string =>
    Array.isArray(value) && value.length
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  return `{\n${fields.map(([key, value]) => `  ${JSON.stringify(key)}: ${written(value)}`).join(',\n')}\n}\n`;
}
