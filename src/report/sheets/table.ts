import { sumOf } from '../../plan/group.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { cornersOf } from '../drawing/box.ts';
import { blockSize, textBlock, wrappedLines, type TextLine } from '../drawing/lettering.ts';
import { line, PEN, polygon, type Shape } from '../drawing/shapes.ts';
import { textWidthMm } from '../drawing/typeface.ts';
import type { Band, Section } from './bands.ts';

/** A drawing in a cell. */
export interface Art {
  sizeMm: Vec2;
  draw: (centre: Vec2) => Shape[];
}

export interface Column<Row> {
  head: string;
  /** Each string of a list starts a new line. */
  cell: (row: Row) => string | string[] | Art;
  right?: boolean;
  bold?: boolean;
  /** Set close to the column before it, as the second half of one phrase. */
  joined?: boolean;
  /** Left out when no row has anything in it. */
  optional?: boolean;
}

type Cell = string[] | Art;

/** A cell's text is cut after this many lines, so that no row outgrows a page. */
const CELL_LINES = 12;

/** Narrow columns get what they ask for, and the wide ones share the rest. */
function shareWidth(wantedMm: number[], totalMm: number): number[] {
  if (sumOf(wantedMm) <= totalMm) return wantedMm;
  let leftMm = totalMm;
  let capMm = 0;
  for (const [i, width] of wantedMm.toSorted((a, b) => a - b).entries()) {
    capMm = leftMm / (wantedMm.length - i);
    if (width > capMm) break;
    leftMm -= width;
  }
  return wantedMm.map((width) => Math.min(width, capMm));
}

/** A table that fills a width, with its text wrapped. */
export function table<Row>(allColumns: Column<Row>[], rows: Row[], widthMm: number, sizeMm: number): Section {
  const columns = allColumns
    .map((column) => ({
      ...column,
      cells: rows.map(column.cell).map((cell): Cell => (typeof cell === 'string' ? [cell] : cell)),
    }))
    .filter(({ optional, cells }) => !optional || cells.some((cell) => !Array.isArray(cell) || cell.some(Boolean)));
  const [padX, padY] = [sizeMm * 0.5, sizeMm * 0.27];
  const widthOf = (cell: Cell, bold?: boolean): number =>
    Array.isArray(cell) ? Math.max(0, ...cell.map((words) => textWidthMm(words, { sizeMm, bold }))) : cell.sizeMm[0];
  const widthsMm = shareWidth(
    columns.map(
      ({ head, cells, bold }) =>
        2 * padX + cells.reduce((most, cell) => Math.max(most, widthOf(cell, bold)), widthOf([head], true)),
    ),
    widthMm,
  );
  // Spare room goes between the columns, and after the last unless it is set to the right.
  const gutters = columns.map(({ right }, i) => Number(i + 1 < columns.length ? !columns[i + 1].joined : !right));
  const gutterMm = (widthMm - sumOf(widthsMm)) / (sumOf(gutters) || 1);

  function band(cells: Cell[], isHead: boolean): Band {
    const contents = cells.map((cell, i): TextLine[] | Art => {
      if (!Array.isArray(cell)) return cell;
      const font = { sizeMm, bold: isHead || columns[i].bold };
      return cell
        .flatMap((words) => wrappedLines(words, font, widthsMm[i] - 2 * padX, CELL_LINES))
        .slice(0, 2 * CELL_LINES);
    });
    const heightsMm = contents.map((content) => (Array.isArray(content) ? blockSize(content) : content.sizeMm)[1]);
    const heightMm = Math.max(...heightsMm) + 2 * padY;
    const draw = ([left, top]: Vec2): Shape[] => {
      const [right, bottom] = [left + widthMm, top - heightMm];
      const shapes: Shape[] = isHead
        ? [polygon(cornersOf({ min: [left, bottom], max: [right, top] }), { layer: 'sheet', fillGrey: 0.9 })]
        : [];
      shapes.push(
        line(
          [
            [left, bottom],
            [right, bottom],
          ],
          { layer: 'sheet', lineMm: isHead ? PEN.medium : PEN.fine, grey: isHead ? 0 : 0.55 },
        ),
      );
      let x = left;
      for (const [i, content] of contents.entries()) {
        const y = top - (heightMm - heightsMm[i]) / 2;
        if (!Array.isArray(content))
          shapes.push(...content.draw([x + padX + content.sizeMm[0] / 2, top - heightMm / 2]));
        else if (columns[i].right) shapes.push(...textBlock(content, [x + widthsMm[i] - padX, y], 'sheet', 'right'));
        else shapes.push(...textBlock(content, [x + padX, y], 'sheet'));
        x += widthsMm[i] + gutters[i] * gutterMm;
      }
      return shapes;
    };
    return { heightMm, draw };
  }

  return {
    head: [
      band(
        columns.map(({ head }) => [head]),
        true,
      ),
    ],
    rows: rows.map((_, row) =>
      band(
        columns.map(({ cells }) => cells[row]),
        false,
      ),
    ),
  };
}

export const titled = ({ head, rows }: Section, ...title: Band[]): Section => ({ head: [...title, ...head], rows });
