import { InputError } from './input-error.ts';
import { PLAN_LIMITS } from './limits.ts';
import { lineAt } from './text.ts';

const placeOf = (text: string, position: number): string =>
  `line ${lineAt(text, position)}, column ${position - text.slice(0, position).lastIndexOf('\n')}`;

/** The position after the string that opens at `start`, or -1 if it never closes. */
function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return -1;
}

/** Refuses, before any of it is built in memory, a text that would make too many values or nest too deep. */
function checkExtent(text: string, file: string): void {
  let depth = 0;
  let values = 0;
  for (let at = 0; at >= 0 && at < text.length; at = text[at] === '"' ? endOfString(text, at) : at + 1) {
    const character = text[at];
    if (character === '}' || character === ']') depth--;
    if (character !== '{' && character !== '[' && character !== ',') continue;
    if (character !== ',' && ++depth > PLAN_LIMITS.nesting)
      throw new InputError(file, `it nests deeper than the limit of ${PLAN_LIMITS.nesting} levels`, placeOf(text, at));
    if (++values > PLAN_LIMITS.values)
      throw new InputError(file, `it holds more than the limit of ${PLAN_LIMITS.values} values`, placeOf(text, at));
  }
}

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const SPACE = /[ \t\n\r]*/y;

/** Where JSON goes wrong. Engines word their own errors differently, and often give no place. */
function findFault(text: string): { position: number; expected: string } {
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const matches = pattern.test(text);
    if (matches) at = pattern.lastIndex;
    return matches;
  };
  const take = (character: string): boolean => skip(SPACE) && text[at] === character && ++at > 0;

  function readString(): string | undefined {
    const end = endOfString(text, at - 1);
    if (end < 0) at = text.length;
    try {
      JSON.parse(text.slice(at - 1, end));
      at = end;
      return undefined;
    } catch {
      return 'text on one line, with each \\ written as \\\\';
    }
  }

  function readMember(): string | undefined {
    if (!take('"')) return 'a field name in double quotes';
    return readString() ?? (take(':') ? readValue() : 'a colon');
  }

  function readItems(readItem: () => string | undefined, closing: string): string | undefined {
    if (take(closing)) return undefined;
    do {
      const expected = readItem();
      if (expected) return expected;
    } while (take(','));
    return take(closing) ? undefined : `a comma or ${closing}`;
  }

  function readValue(): string | undefined {
    if (take('{')) return readItems(readMember, '}');
    if (take('[')) return readItems(readValue, ']');
    if (take('"')) return readString();
    return skip(SCALAR) ? undefined : 'a value';
  }

  const expected = readValue() ?? 'the end of the file';
  skip(SPACE);
  return { position: at, expected };
}

/** Parses a user's JSON, naming the line and the cause of a fault. */
export function parseJson(text: string, file: string): unknown {
  const start = text.search(/\S/);
  if (start < 0) throw new InputError(file, 'the file is empty');
  if (!'{['.includes(text[start])) {
    const found = JSON.stringify(text.slice(start, start + 12));
    throw new InputError(file, `this is not a Luxwalk plan, which is JSON and starts with {, not with ${found}`);
  }
  checkExtent(text, file);
  try {
    return JSON.parse(text);
  } catch {
    const { position, expected } = findFault(text);
    const rest = text.slice(position);
    const isCutOff = /^[\w.+-]*\s*$/.test(rest) && expected !== 'the end of the file';
    const reason = isCutOff
      ? 'the JSON is cut off before its end'
      : `the JSON is broken: expected ${expected}, found ${JSON.stringify(rest.slice(0, 12))}`;
    throw new InputError(file, reason, placeOf(text, position));
  }
}
