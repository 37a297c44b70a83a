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
  /** Never in the very first column, which balances a page of two. */
  notFirst?: boolean;
}

export interface Page {
  shapes: Shape[];
  /** Those that have a row on it. */
  sections: Section[];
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

/** Pours sections into the columns of as many pages as they need. One under `wholeShare` of a column is not split. */
export function paginate(sections: Section[], columns: Box[], wholeShare = 0.6): Page[] {
  const columnMm = columns[0].max[1] - columns[0].min[1];
  const filled: Band[][] = [[]];
  const onPage: Set<Section>[] = [];
  let usedMm = 0;
  const put = (bands: Band[]): void => {
    filled[filled.length - 1].push(...bands);
    usedMm += heightOf(bands);
  };
  const turn = (): void => {
    filled.push([]);
    usedMm = 0;
  };
  for (const section of sections.filter(({ rows }) => rows.length)) {
    const { head, rows, notFirst } = section;
    const wholeMm = heightOf([...head, ...rows]);

    const togetherMm = wholeMm < wholeShare * columnMm ? wholeMm : heightOf([...head, ...rows.slice(0, 2)]);
    if ((usedMm && usedMm + SECTION_GAP_MM + togetherMm > columnMm) || (notFirst && filled.length === 1)) turn();
    put(usedMm ? [gap(SECTION_GAP_MM), ...head] : head);
    for (const [i, row] of rows.entries()) {
      if (i && usedMm + row.heightMm > columnMm) {
        turn();
        put(head);
      }
      put([row]);
      (onPage[Math.floor((filled.length - 1) / columns.length)] ??= new Set()).add(section);
    }
  }
  return onPage.map((held, page) => ({
    sections: [...held],
    shapes: columns.flatMap(({ min, max }, i) => drawBands(filled[page * columns.length + i] ?? [], [min[0], max[1]])),
  }));
}
