/** A text's lines one by one, trimmed and numbered from 1, without holding them all at once. */
export function* numberedLines(text: string): Generator<[line: string, lineNumber: number]> {
  for (let start = 0, lineNumber = 1; start < text.length; lineNumber++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end).trim(), lineNumber];
    start = end + 1;
  }
}

/** NaN for anything but a finite number. Some exporters write the decimal comma of their locale. */
export function parseNumber(word: string | undefined): number {
  const value = word ? Number(word.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
