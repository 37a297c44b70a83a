import * as z from 'zod';
import { InputError, messageOf } from '../../plan/input-error.ts';
import { decodeText } from '../../plan/text.ts';
import { cutOff } from '../limits.ts';

export const vector3 = z.tuple([z.number(), z.number(), z.number()]);
/** Many times quicker than `z.array` on a million numbers. */
export const manyNumbers = z.custom<number[]>(
  (value) => Array.isArray(value) && value.every(Number.isFinite),
  'expected a list of numbers',
);
export const numbers = (count: number): z.ZodArray<z.ZodNumber> => z.array(z.number()).length(count);

/** Parses a model's JSON, keeping only what the schema names. Nothing else in the file reaches a loader. */
export function parseJson<Schema extends z.ZodType>(
  bytes: Uint8Array,
  schema: Schema,
  file: string,
  format: string,
): z.infer<Schema> {
  const text = decodeText(bytes).replaceAll('\0', '').trim();
  if (!text.startsWith('{')) throw new InputError(file, `this is not a ${format} file. Export the model again.`);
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
  throw new InputError(file, `this is not valid ${format}: ${message}`, path.join('.'));
}
