import * as z from 'zod';
import { InputError, messageOf } from '../../plan/input-error.ts';
import { decodeText } from '../../plan/text.ts';
import { cutOff, IMPORT_LIMITS, overLimit } from '../limits.ts';

export const vector3 = z.tuple([z.number(), z.number(), z.number()]);
/** Many times quicker than `z.array` on a million numbers. */
export const manyNumbers = z.custom<number[]>(
  (value) => Array.isArray(value) && value.every(Number.isFinite),
  'expected a list of numbers',
);
export const numbers = (count: number): z.ZodArray<z.ZodNumber> => z.array(z.number()).length(count);

const TOO_LONG = overLimit(IMPORT_LIMITS.jsonListRecords, 'records');

/** Empty when absent. Its length is checked first, since the schema makes a copy of every record. */
export const list = <Item extends z.ZodType>(item: Item): z.ZodType<z.infer<Item>[]> =>
  z
    .custom((items) => !Array.isArray(items) || items.length <= IMPORT_LIMITS.jsonListRecords, TOO_LONG)
    .nullish()
    .transform((items) => items ?? [])
    .pipe(z.array(item));

const [QUOTE, COMMA, BRACKET, BRACE] = [...'",[{'].map((character) => character.charCodeAt(0));

/** Refuses, before any of it is built, a text that would take too much memory. Signs within strings count too. */
function checkExtent(text: string, file: string): void {
  let entries = 0;
  let commas = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COMMA) commas++;
    else if (code === QUOTE) entries += 0.5;
    else if (code === BRACKET || code === BRACE) entries++;
  }
  const { jsonEntries, jsonNumbers } = IMPORT_LIMITS;
  if (entries > jsonEntries) throw new InputError(file, overLimit(jsonEntries, 'records, lists and texts'));
  if (commas > jsonNumbers) throw new InputError(file, overLimit(jsonNumbers, 'numbers'));
}

/** Parses a model's JSON, keeping only what the schema names. Nothing else in the file reaches a loader. */
export function parseJson<Schema extends z.ZodType>(
  bytes: Uint8Array,
  schema: Schema,
  file: string,
  format: string,
): z.infer<Schema> {
  const text = decodeText(bytes).replaceAll('\0', '').trim();
  if (!text.startsWith('{')) throw new InputError(file, `this is not a ${format} file. Export the model again.`);
  checkExtent(text, file);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    if (!text.endsWith('}')) throw cutOff(file, 'its text stops in mid-air');
    throw new InputError(file, `the file is damaged or cut off (${messageOf(error)}). Export the model again.`);
  }
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ message, path }] = result.error.issues;
  const cause = message === TOO_LONG ? message : `this is not valid ${format}: ${message}`;
  throw new InputError(file, cause, path.join('.'));
}
