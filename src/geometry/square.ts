import { leastBy } from '../plan/group.ts';
import { memoByRecord } from '../plan/memo.ts';
import type { Wall } from '../plan/records/wall.ts';
import { cross2, distance2, headingDeg, radians, rotate2, sub2, unit2, type Vec2, type Xy } from '../plan/vector.ts';

/** No builder slants a wall by so little on purpose. */
export const NEARLY_SQUARE_DEG = 3;
/** Headings within this are one, but for the rounding of a file. */
const SAME_DEG = 0.05;
const ROUNDING_M = 2e-4;

/** Lines that agree exactly set the grid if they make up this share of those that nearly do. */
const AGREEING_SHARE = 0.4;

interface Line {
  direction: Vec2;
  lengthM: number;
}

/** From -45 to 45: how far a direction is turned from the nearest line of a square grid. */
export function offGridDeg(direction: Xy, gridDeg: number): number {
  const offDeg = headingDeg(direction) - gridDeg;
  return offDeg - 90 * Math.round(offDeg / 90);
}

const within = <Each extends Line>(lines: readonly Each[], gridDeg: number, reachDeg: number): Each[] =>
  lines.filter(({ direction }) => Math.abs(offGridDeg(direction, gridDeg)) <= reachDeg);
const totalOf = (lines: readonly Line[]): number => lines.reduce((sum, { lengthM }) => sum + lengthM, 0);

/** The heading, from -45 to 45, that most of some lines are square to. */
export function gridOf(lines: readonly Line[]): number {
  const bestOf = (among: readonly Line[], reachDeg: number): number => {
    const headings = [...new Set(among.map(({ direction }) => Number(offGridDeg(direction, 0).toFixed(6))))];
    return leastBy(
      headings.sort((a, b) => Math.abs(a) - Math.abs(b)),
      (deg) => -totalOf(within(among, deg, reachDeg)),
    );
  };
  if (!lines.length) return 0;
  const roughDeg = bestOf(lines, NEARLY_SQUARE_DEG);
  const family = within(lines, roughDeg, NEARLY_SQUARE_DEG);
  const exactDeg = bestOf(family, SAME_DEG);
  const agreeing = within(family, exactDeg, SAME_DEG);
  if (totalOf(agreeing) >= AGREEING_SHARE * totalOf(family)) return Math.abs(exactDeg) < SAME_DEG / 10 ? 0 : exactDeg;
  const meanDeg =
    roughDeg +
    family.reduce((sum, line) => sum + line.lengthM * offGridDeg(line.direction, roughDeg), 0) / totalOf(family);
  // Lines drawn by hand scatter about the page's own axes.
  return Math.abs(meanDeg) < 1 ? 0 : meanDeg;
}

const linesOf = (walls: readonly Wall[]): (Line & { wall: Wall })[] =>
  walls
    .filter(({ kind, arc }) => kind !== 'column' && !arc)
    .map((wall) => ({ wall, direction: unit2(sub2(wall.to, wall.from)), lengthM: distance2(wall.from, wall.to) }));

export const gridOfWalls = memoByRecord((walls: Wall[]): number => gridOf(linesOf(walls)));

export interface Skew {
  wall: Wall;
  offDeg: number;
  /** How far one end is out, with the other held. */
  outM: number;
}

/** The walls that are nearly square to most others, but not quite. A wing at its own angle is judged by itself. */
export function skewsOf(walls: readonly Wall[]): Skew[] {
  const skews: Skew[] = [];
  for (let left = linesOf(walls); left.length;) {
    const gridDeg = gridOf(left);
    const family = within(left, gridDeg, NEARLY_SQUARE_DEG);
    // Slanted walls alone, with none across them, have nothing to be square to.
    const hasCorners = family.some(({ direction }) => Math.abs(cross2(direction, family[0].direction)) > 0.5);
    if (!hasCorners) break;
    for (const { wall, direction, lengthM } of family) {
      const offDeg = offGridDeg(direction, gridDeg);
      const outM = lengthM * Math.abs(Math.sin(radians(offDeg)));
      if (outM > ROUNDING_M) skews.push({ wall, offDeg, outM });
    }
    left = left.filter((line) => !family.includes(line));
  }
  return skews;
}

/** The line of one of these grids that a direction nearly runs along. */
export function squared(direction: Xy, gridsDeg: readonly number[], withinDeg = NEARLY_SQUARE_DEG): Vec2 | undefined {
  const offDeg = gridsDeg.map((gridDeg) => offGridDeg(direction, gridDeg)).find((deg) => Math.abs(deg) <= withinDeg);
  return offDeg === undefined ? undefined : rotate2([1, 0], Number((headingDeg(direction) - offDeg).toFixed(9)));
}
