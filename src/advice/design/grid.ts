import type { Vec2 } from '../../plan/vector.ts';
import { type Frame, fromFrame } from '../frame.ts';
import type { Site } from './sites.ts';

/** Straight rows and columns of fixtures, as they can be built. */
export interface Grid {
  sites: Site[];
  /** The columns' and the rows' places in the frame. */
  lines: [us: number[], vs: number[]];
  /** Crossings that have no fixture. */
  gaps: number;
  /** How far the lines have left their places, in all. */
  dodgedM: number;
}

/** How far a whole row or column may move to pass something in the way, such as a joist. */
const DODGE_M = 0.4;
const DODGE_STEP_M = 0.05;
/** A line never comes nearer to its neighbour than this share of their even distance. */
const LEAST_SHARE = 0.6;

/** Moves each line to the nearest place where it holds the most fixtures. */
function dodge(lines: number[], enough: number, held: (line: number) => number): number[] {
  const pitchM = lines.length > 1 ? lines[1] - lines[0] : Infinity;
  const reachM = Math.min(DODGE_M, (pitchM * (1 - LEAST_SHARE)) / 2);
  return lines.map((line) => {
    let best = { line, count: held(line) };
    for (let awayM = DODGE_STEP_M; awayM <= reachM + 1e-6 && best.count < enough; awayM += DODGE_STEP_M) {
      // Inwards first, so that a pair of lines stays symmetric.
      for (const moved of line > 0 ? [line - awayM, line + awayM] : [line + awayM, line - awayM]) {
        const count = held(moved);
        if (count > best.count) best = { line: moved, count };
      }
    }
    return best.line;
  });
}

/** Rows and columns stay straight: they dodge as a whole, or lose a fixture. */
export function gridIn(frame: Frame, us: number[], vs: number[], siteOver: (point: Vec2) => Site | undefined): Grid {
  const sitesOn = (columns: number[], rows: number[]): Site[] =>
    rows.flatMap((v) => columns.flatMap((u) => siteOver(fromFrame(frame, u, v)) ?? []));
  const inRow = (columns: number[]) => (v: number) => sitesOn(columns, [v]).length;

  // A row that most of its fixtures fit is left where it is, until the columns have had their turn.
  const firstRows = dodge(vs, Math.ceil(us.length / 2), inRow(us));
  const columns = dodge(us, vs.length, (u) => sitesOn([u], firstRows).length);
  const rows = dodge(vs, us.length, inRow(columns));

  const sites = sitesOn(columns, rows);
  const movedM = (from: number[], to: number[]): number =>
    from.reduce((sum, line, i) => sum + Math.abs(line - to[i]), 0);
  return {
    sites,
    lines: [columns, rows],
    gaps: us.length * vs.length - sites.length,
    dodgedM: movedM(us, columns) + movedM(vs, rows),
  };
}

/** A gap in a grid is as ugly as a fixture is dear, and a line that is a metre out of place twice that. */
export const blemishOf = ({ gaps, dodgedM }: Pick<Grid, 'gaps' | 'dodgedM'>): number => gaps + 2 * dodgedM;
