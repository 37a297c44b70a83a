import { InputError } from '../../plan/input-error.ts';
import { numberedLines } from '../../plan/text.ts';
import { IMPORT_LIMITS, overLimit } from '../limits.ts';

/** A line is split into words, each of which takes many times its length in memory. */
export function checkLineLength(file: string, characters: number, lineNumber: number): void {
  if (characters <= IMPORT_LIMITS.lineCharacters) return;
  const cause = overLimit(IMPORT_LIMITS.lineCharacters, 'characters in one line', 'Export the model again.');
  throw new InputError(file, cause, `line ${lineNumber}`);
}

/** Up to a comment, which is a lone `#`: a material may be called "Material #25" or "#ffffff". */
export const wordsOf = (line: string): string[] =>
  line
    .replace(/\s#(\s.*)?$/, '')
    .trimEnd()
    .split(/\s+/);

/** The words of each line that starts with a keyword, which comes first and in lower case. */
export function* statements(file: string, text: string, keywords: RegExp): Generator<[string[], lineNumber: number]> {
  for (const [line, lineNumber] of numberedLines(text)) {
    if (!keywords.test(line)) continue;
    checkLineLength(file, line.length, lineNumber);
    const words = wordsOf(line);
    words[0] = words[0].toLowerCase();
    yield [words, lineNumber];
  }
}

/** NaN for anything but a finite number. Some exporters write the decimal comma of their locale. */
export function parseNumber(word: string | undefined): number {
  const value = word ? Number(word.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
