import { distance2, dot2, left2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import type { Line } from './drawing.ts';

/** A stretch of line among parallel ones: how far it lies to their left, and from where to where it runs. */
export interface Rail {
  offset: number;
  start: number;
  end: number;
  /** 0 for a single line. */
  thickness: number;
}

export interface ParallelRails {
  direction: Vec2;
  rails: Rail[];
}

const PARALLEL_RAD = 0.005;
const SAME_LINE_M = 0.01;
const THICKNESS_M = [0.04, 0.65];
const SHORTEST_PAIR_M = 0.08;

function runsOf<Item>(items: Item[], valueOf: (item: Item) => number, within: number): Item[][] {
  const runs: Item[][] = [];
  for (const item of items.toSorted((a, b) => valueOf(a) - valueOf(b))) {
    const run = runs.at(-1);
    if (run && valueOf(item) - valueOf(run[0]) <= within) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Joins rails of one line and thickness that overlap, or that leave a gap of at most `gapM`. */
export function joinRails(rails: Rail[], gapM: number): Rail[] {
  const alike = runsOf(rails, (rail) => rail.offset, SAME_LINE_M).flatMap((run) =>
    runsOf(run, (rail) => rail.thickness, 2 * SAME_LINE_M),
  );
  return alike.flatMap((run) => {
    const joined: Rail[] = [];
    for (const rail of run.sort((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (last && rail.start <= last.end + gapM) last.end = Math.max(last.end, rail.end);
      else joined.push({ ...rail });
    }
    return joined;
  });
}

export function parallelRails(lines: Line[]): ParallelRails[] {
  // Lines a hair either side of level must not fall at opposite ends of the range.
  const angleOf = ([a, b]: Line): number => (Math.atan2(b[1] - a[1], b[0] - a[0]) + 2 * Math.PI + 0.1) % Math.PI;
  return runsOf(lines, angleOf, PARALLEL_RAD).map((run) => {
    const [from, to] = run.reduce((best, line) => (distance2(...line) > distance2(...best) ? line : best));
    const direction = unit2(sub2(to, from));
    const rails = run.map(([a, b]) => ({
      offset: (dot2(a, left2(direction)) + dot2(b, left2(direction))) / 2,
      start: Math.min(dot2(a, direction), dot2(b, direction)),
      end: Math.max(dot2(a, direction), dot2(b, direction)),
      thickness: 0,
    }));
    return { direction, rails: joinRails(rails, SAME_LINE_M) };
  });
}

const overlapOf = (a: Rail, b: Rail): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

/** The centre lines between rails that lie a wall's thickness apart. The longest pairs claim their space first. */
export function pairRails(rails: Rail[]): Rail[] {
  const sorted = rails.toSorted((a, b) => a.offset - b.offset);
  const pairs: Rail[] = [];
  sorted.forEach((low, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].offset - low.offset <= THICKNESS_M[1]; j++) {
      const high = sorted[j];
      const thickness = high.offset - low.offset;
      if (thickness < THICKNESS_M[0] || overlapOf(low, high) < Math.max(SHORTEST_PAIR_M, thickness / 2)) continue;
      const span = { start: Math.max(low.start, high.start), end: Math.min(low.end, high.end) };
      pairs.push({ offset: low.offset + thickness / 2, thickness, ...span });
    }
  });
  const length = ({ start, end }: Rail): number => Math.round((end - start) * 100);
  const taken: Rail[] = [];
  for (const pair of pairs.sort((a, b) => length(b) - length(a) || b.thickness - a.thickness)) {
    const clashes = (other: Rail): boolean =>
      Math.abs(other.offset - pair.offset) < (other.thickness + pair.thickness) / 2 + SAME_LINE_M &&
      overlapOf(other, pair) > SAME_LINE_M;
    if (!taken.some(clashes)) taken.push(pair);
  }
  return taken;
}

/** Whether a line is one of a wall's faces, or lies within it as a window's panes do. */
export const isFaceOf = (rail: Rail, wall: Rail): boolean =>
  Math.abs(rail.offset - wall.offset) < wall.thickness / 2 + SAME_LINE_M && overlapOf(rail, wall) > SAME_LINE_M;
