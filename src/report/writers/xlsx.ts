import type { Cell } from 'write-excel-file/universal';
// The package's entries all start a thread to zip any sheet above 160 kB, which takes longer than the zipping.
// Its function that zips in place has no entry of its own.
import { generateXlsxFileSync } from '../../../node_modules/write-excel-file/modules/export/writeXlsxFileUniversal.js';
import type { DataTable, Value } from '../schedule/data-tables.ts';

/** Excel refuses a workbook with a longer cell. */
const CELL_CHARACTERS = 32_767;
const WIDEST_COLUMN = 48;

/** The `@` format keeps text as text even when the user edits the cell. */
function cellOf(value: Value): Cell {
  if (typeof value === 'number') return { type: Number, value };
  return value ? { type: String, value: value.slice(0, CELL_CHARACTERS), format: '@' } : null;
}

/** A sheet for each table, with its header frozen. */
export async function writeXlsx(tables: DataTable[]): Promise<Uint8Array> {
  const sheets = tables.map(({ name, header, rows }) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: header.map((title, i) => ({
      width: Math.min(
        WIDEST_COLUMN,
        3 + rows.reduce((most, row) => Math.max(most, String(row[i] ?? '').length), title.length),
      ),
    })),
    data: [header.map((value): Cell => ({ value, fontWeight: 'bold' })), ...rows.map((row) => row.map(cellOf))],
  }));
  return new Uint8Array(await (await generateXlsxFileSync(sheets)).arrayBuffer());
}
