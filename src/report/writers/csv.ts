import { stringify } from 'csv-stringify/browser/esm/sync';
import type { DataTable } from '../schedule/data-tables.ts';

/**
 * RFC 4180, with the byte-order mark without which Excel takes UTF-8 for a local code page.
 * Text that a spreadsheet would run as a formula gets an apostrophe in front.
 */
export function writeCsv({ header, rows }: DataTable): string {
  // Spreadsheets skip leading space when they look for a formula, and some locales split cells at a semicolon.
  const cells = rows.map((row) => row.map((value) => (typeof value === 'string' ? value.trim() : value)));
  return `\uFEFF${stringify([header, ...cells], { record_delimiter: 'windows', escape_formulas: true, quoted_match: /[;\t\r\n]/ })}`;
}
