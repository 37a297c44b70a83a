/** NaN for anything but a finite number. Some exporters write the decimal comma of their locale. */
export function parseNumber(word: string | undefined): number {
  const value = word ? Number(word.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
