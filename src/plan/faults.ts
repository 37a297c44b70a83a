import type * as z from 'zod';

/** Something wrong in a plan, and the keys that lead to it. */
export interface Fault {
  path: PropertyKey[];
  reason: string;
}

const KINDS: Record<string, string> = {
  object: 'a record in { }',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

export const quoted = (value: unknown): string => {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
};

/** Plain words for the schema's complaints that have none of their own. */
export function reasonOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'it is missing';
  const found = quoted(issue.input);
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${KINDS[issue.expected] ?? issue.expected}, found ${found}`;
    case 'invalid_value':
      return `${found} is unknown; it must be ${issue.values.map(quoted).join(', ')}`;
    case 'too_big':
      return issue.origin === 'array'
        ? `it may have at most ${issue.maximum} entries`
        : `${found} is above ${issue.maximum}`;
    case 'too_small':
      if (issue.origin === 'string') return 'it may not be empty';
      return issue.origin === 'array'
        ? `it needs at least ${issue.minimum} entries`
        : `${found} is too small; the limit is ${issue.minimum}`;
    default:
      return undefined;
  }
}

/** Such as `rooms[0].height (id "kitchen")`. */
export function placeIn(data: unknown, path: PropertyKey[]): string {
  const keys = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
  const record = [...path.slice(0, 2), 'id'].reduce<unknown>(
    (value, key) => (value as Record<PropertyKey, unknown> | null)?.[key],
    data,
  );
  return typeof record === 'string' && path.length > 1 ? `${keys} (id ${quoted(record)})` : keys;
}
