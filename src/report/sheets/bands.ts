import { add2, type Vec2 } from '../../plan/vector.ts';
import { blockSize, textBlock, wrappedLines, type TextLine } from '../drawing/lettering.ts';
import type { Box, Shape } from '../drawing/shapes.ts';

/** Something of a known height that is never split: a line of text, a table's row. */
export interface Band {
  heightMm: number;
  draw: (topLeft: Vec2) => Shape[];
}

export interface Section {
  /** A title and a table's header: kept with the first row, and repeated on each further page. */
  head: Band[];
  rows: Band[];
}

const SECTION_GAP_MM = 6;

export const heightOf = (bands: Band[]): number => bands.reduce((sum, { heightMm }) => sum + heightMm, 0);

export const gap = (heightMm: number): Band => ({ heightMm, draw: () => [] });

export const linesBand = (lines: TextLine[], afterMm: number, indentMm = 0): Band => ({
  heightMm: blockSize(lines)[1] + afterMm,
  draw: (topLeft) => textBlock(lines, add2(topLeft, [indentMm, 0]), 'sheet'),
});

/** Short enough to fit on any sheet. */
const PARAGRAPH_LINES = 24;

export const paragraph = (words: string, font: Omit<TextLine, 'text'>, widthMm: number): Band =>
  linesBand(wrappedLines(words, font, widthMm, PARAGRAPH_LINES), font.sizeMm * 0.5);

export const heading = (words: string, textMm: number, widthMm: number): Band =>
  paragraph(words, { sizeMm: textMm * 1.35, bold: true }, widthMm);

export function drawBands(bands: Band[], [x, top]: Vec2): Shape[] {
  let y = top;
  return bands.flatMap((band) => {
    y -= band.heightMm;
    return band.draw([x, y + band.heightMm]);
  });
}

/** Pours sections into the columns of as many pages as they need. */
export function paginate(sections: Section[], columns: Box[]): Shape[][] {
  const columnMm = columns[0].max[1] - columns[0].min[1];
  const filled: Band[][] = [[]];
  let usedMm = 0;
  const put = (bands: Band[]): void => {
    filled[filled.length - 1].push(...bands);
    usedMm += heightOf(bands);
  };
  const turn = (): void => {
    filled.push([]);
    usedMm = 0;
  };
  for (const { head, rows } of sections.filter((section) => section.rows.length)) {
    const wholeMm = heightOf([...head, ...rows]);
    // A short section is not split at all.
    const togetherMm = wholeMm < columnMm / 3 ? wholeMm : heightOf([...head, ...rows.slice(0, 2)]);
    if (usedMm && usedMm + SECTION_GAP_MM + togetherMm > columnMm) turn();
    put(usedMm ? [gap(SECTION_GAP_MM), ...head] : head);
    for (const [i, row] of rows.entries()) {
      if (i && usedMm + row.heightMm > columnMm) {
        turn();
        put(head);
      }
      put([row]);
    }
  }
  return Array.from({ length: Math.ceil(filled.length / columns.length) }, (_, page) =>
    columns.flatMap(({ min, max }, i) => drawBands(filled[page * columns.length + i] ?? [], [min[0], max[1]])),
  );
}
