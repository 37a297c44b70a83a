import type { WritableAtom } from 'nanostores';
import { THEME } from './theme.ts';

// What a page of the menu shows, as plain data. It is described afresh whenever the state behind it changes.

export interface Choice {
  label: string;
  checked: boolean;
  /** A radio button is only ever set to true. */
  set(checked: boolean): void;
}

export const toggle = (label: string, store: WritableAtom<boolean>): Choice => ({
  label,
  checked: store.get(),
  set: (on) => store.set(on),
});

export interface Range {
  /** Names the slider for scripts and tests. */
  label: string;
  /** The words above the slider. */
  text: string;
  value: number;
  min: number;
  max: number;
  step: number;
  set(value: number): void;
  release?(): void;
}

export interface Action {
  label: string;
  enabled?: boolean;
  run(): void;
}

/** Two lines to read, and nothing to press. */
export interface Note {
  label: string;
  text: string;
}

export type Group = { heading: string } & (
  | { kind: 'checkbox'; rows: Choice[] }
  | { kind: 'radio'; rows: Choice[] }
  | { kind: 'slider'; rows: Range[] }
  | { kind: 'button'; rows: Action[] }
  | { kind: 'note'; rows: Note[] }
);

export interface Page {
  /** One or two. */
  columns: Group[][];
  /** A line of help, or what to do about an empty page. */
  hint: string;
}

export const COLUMN_HEIGHT_PX = THEME.headingPx * 2 + THEME.rowPx * 6;

/** Cuts a column into sheets that fit the menu. A group that is cut has its heading again. */
export function sheetsOf(column: Group[]): Group[][] {
  const sheets: Group[][] = [[]];
  let freePx: number = COLUMN_HEIGHT_PX;
  for (const group of column) {
    for (let first = 0; first < group.rows.length;) {
      const fitting = Math.floor((freePx - THEME.headingPx) / THEME.rowPx);
      if (fitting < 1) {
        sheets.push([]);
        freePx = COLUMN_HEIGHT_PX;
        continue;
      }
      const part = { ...group, rows: group.rows.slice(first, first + fitting) } as Group;
      sheets[sheets.length - 1].push(part);
      freePx -= THEME.headingPx + part.rows.length * THEME.rowPx;
      first += fitting;
    }
  }
  return sheets;
}
