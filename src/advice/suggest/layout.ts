import type { Vec2 } from '../../plan/vector.ts';
import type { Mount } from './mount.ts';
import { STEP_M, type Site, type Sites } from './sites.ts';

/** Evenly spaced columns and rows: each fixture stands in the middle of its share of `extentM`. */
export interface Pattern {
  counts: Vec2;
  centreM: Vec2;
  extentM: Vec2;
}

/** How far a whole row or column may leave its even place to pass something in the way. */
const DODGE_M = 0.35;
/** Pitches and centres take every other lattice line, so that an even count is still symmetric. */
export const COARSE = 2;

export const toSteps = (metres: number): number => Math.round(metres / (STEP_M * COARSE)) * COARSE;
export const leastSteps = (metres: number): number =>
  Math.max(1, Math.ceil(metres / (STEP_M * COARSE) - 1e-6)) * COARSE;

function evenLines({ counts, centreM, extentM }: Pattern, axis: 0 | 1, leastPitch: number): number[] {
  const pitch = Math.max(leastPitch, toSteps(extentM[axis] / counts[axis]));
  return Array.from({ length: counts[axis] }, (_, i) => toSteps(centreM[axis]) + (i - (counts[axis] - 1) / 2) * pitch);
}

/** Moves each line to the nearest place where it holds the most fixtures, and drops those that hold none. */
function dodge(
  lines: number[],
  leastPitch: number,
  reach: number,
  enough: number,
  held: (line: number) => number,
): number[] {
  const kept: number[] = [];
  for (const line of lines) {
    const earliest = (kept.at(-1) ?? -Infinity) + leastPitch;
    let best = { line, count: 0 };
    for (let away = 0; away <= reach && best.count < enough; away += COARSE) {
      for (const moved of away ? [line - away, line + away] : [line]) {
        const count = moved >= earliest ? held(moved) : 0;
        if (count > best.count) best = { line: moved, count };
      }
    }
    if (best.count) kept.push(best.line);
  }
  return kept;
}

/** The pattern as it can be built. Rows and columns stay straight: they dodge as a whole, or lose a fixture. */
export function layOut(mount: Mount, sites: Sites, pattern: Pattern): Site[] {
  const [pitchU, pitchV] = mount.leastPitchM.map(leastSteps);
  const [reachU, reachV] = mount.leastPitchM.map((pitchM) => toSteps(Math.max(mount.dodgeM ?? DODGE_M, 0.6 * pitchM)));
  const countOf = (lines: number[], siteAt: (line: number) => Site | null): number =>
    lines.reduce((count, line) => count + (siteAt(line) ? 1 : 0), 0);
  const inRow = (columns: number[]) => (j: number) => countOf(columns, (i) => sites.at(i, j));
  const inColumn = (rows: number[]) => (i: number) => countOf(rows, (j) => sites.at(i, j));

  const [evenColumns, evenRows] = [evenLines(pattern, 0, pitchU), evenLines(pattern, 1, pitchV)];
  const dodgedRows = dodge(evenRows, pitchV, reachV, Math.floor(evenColumns.length / 2) + 1, inRow(evenColumns));
  const rows = dodgedRows.length ? dodgedRows : evenRows;
  const columns = dodge(evenColumns, pitchU, reachU, rows.length, inColumn(rows));
  return rows.flatMap((j) => columns.map((i) => sites.at(i, j)).filter((site) => site !== null));
}
