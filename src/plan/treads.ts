import { groupBy, leastBy, sumOf } from './group.ts';
import type { Stairs } from './records/stairs.ts';
import {
  along2,
  clamp,
  cross2,
  degrees,
  distance2,
  dot2,
  left2,
  lerp2,
  radians,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
} from './vector.ts';

export interface Tread {
  /** Anticlockwise. Its first edge is the nosing. */
  outline: Vec2[];
  /** The edge that the next tread rises from, or the flight's upper end: right to left, looking up the flight. */
  back: [Vec2, Vec2];
  /** Above the floor that the stairs start on. */
  height: number;
}

type Shape = Omit<Tread, 'height'>;

/** A winder turns about this much: three of them make a corner. */
const WINDER_DEG = 30;
/** A straight run shorter than this, between two turns, is too short for a step of its own. */
const SHORTEST_RUN_M = 0.15;
/** Fewer turns are corners. A spiral's facets differ by no more than this share, from rounding. */
const SPIRAL = { fewestTurns: 5, play: 0.05 };

/** Beyond this a corner grows without bound. Stairs double back in two turns. */
export const SHARPEST_TURN_DEG = 135;

/** The centre line, from the foot to the head. */
export const stairPath = ({ from, turns = [], to }: Pick<Stairs, 'from' | 'turns' | 'to'>): Vec2[] =>
  [from, ...turns, to].filter((point, i, all) => i === 0 || distance2(point, all[i - 1]) > 1e-6);

function straightTreads(from: Vec2, to: Vec2, halfM: number, count: number): Shape[] {
  const side = (share: number, leftM: number): Vec2 =>
    along2(lerp2(from, to, share / count), left2(unit2(sub2(to, from))), leftM);
  return Array.from({ length: count }, (_, i) => {
    const back: Shape['back'] = [side(i + 1, -halfM), side(i + 1, halfM)];
    return { outline: [side(i, halfM), side(i, -halfM), ...back], back };
  });
}

/** The corner between two runs, as a fan about its inner point. `start` is where the centre line enters it. */
function turningTreads(start: Vec2, heading: Vec2, turnDeg: number, halfM: number, count: number): Shape[] {
  const inward = scale2(left2(heading), Math.sign(turnDeg));
  const pivot = along2(start, inward, halfM);
  const rim = (share: number): Vec2 => {
    const offSquareDeg = turnDeg * Math.min(share, 1 - share);
    return along2(pivot, rotate2(inward, turnDeg * share), (-2 * halfM) / Math.cos(radians(offSquareDeg)));
  };
  return Array.from({ length: count }, (_, i) => {
    const [first, last] = [rim(i / count), rim((i + 1) / count)];
    const corner = 2 * i + 1 === count ? [rim(0.5)] : [];
    return turnDeg > 0
      ? { outline: [pivot, first, ...corner, last], back: [last, pivot] }
      : { outline: [first, pivot, last, ...corner], back: [pivot, last] };
  });
}

const headingsOf = (path: Vec2[]): Vec2[] => path.slice(1).map((to, i) => unit2(sub2(to, path[i])));

const turnsBetween = (headings: Vec2[]): number[] =>
  headings.slice(1).map((next, i) => degrees(Math.atan2(cross2(headings[i], next), dot2(headings[i], next))));

const windersIn = (turnDeg: number): number => Math.ceil(Math.abs(turnDeg) / WINDER_DEG - 0.1) || 1;

/**
 * A spiral is stored as equal facets round a circle, with half a facet at each end, and has no straight run to take more
 * steps. With more steps than its turns hold, it is the same arc with a turn for each. Other stairs keep their path.
 */
function builtPath(stairs: Stairs): Vec2[] {
  const path = stairPath(stairs);
  const headings = headingsOf(path);
  const turnsDeg = turnsBetween(headings);
  const count = turnsDeg.length;
  if (!stairs.winders || count < SPIRAL.fewestTurns || stairs.steps <= sumOf(turnsDeg.map(windersIn))) return path;
  const legsM = headings.map((_, i) => distance2(path[i], path[i + 1]));
  const [sweepDeg, facetM] = [sumOf(turnsDeg), sumOf(legsM) / count];
  const isAbout = (value: number, usual: number): boolean => Math.abs(value / usual - 1) < SPIRAL.play;
  const isRegular =
    turnsDeg.every((turnDeg) => isAbout(turnDeg, sweepDeg / count)) &&
    legsM.every((legM, i) => isAbout(legM, i % count ? facetM : facetM / 2));
  if (!isRegular) return path;
  // Negative for a spiral that turns right.
  const radiusM = facetM / 2 / Math.tan(radians(sweepDeg / count / 2));
  const post = along2(stairs.from, left2(headings[0]), radiusM);
  const stepDeg = sweepDeg / stairs.steps;
  const spoke = sub2(stairs.from, post);
  const turns = Array.from({ length: stairs.steps }, (_, i) =>
    along2(post, rotate2(spoke, (i + 0.5) * stepDeg), 1 / Math.cos(radians(stepDeg / 2))),
  );
  return [stairs.from, ...turns, along2(post, rotate2(spoke, sweepDeg), 1)];
}

/** Whole numbers in proportion to the lengths, which add up to `total`. */
function shareOut(total: number, lengths: number[]): number[] {
  const counts = lengths.map(() => 0);
  const runs = [...lengths.keys()];
  for (let step = 0; step < total; step++) counts[leastBy(runs, (run) => -lengths[run] / (counts[run] + 0.5))]++;
  return counts;
}

/** From the foot up. Tread k of n is at k/n of the height; a scrap between two turns is level with the tread before it. */
export function treadsOf(stairs: Stairs): Tread[] {
  const path = builtPath(stairs);
  const halfM = stairs.width / 2;
  const headings = headingsOf(path);
  const turnsDeg = turnsBetween(headings);
  const cornerM = (turnDeg = 0): number =>
    halfM * Math.tan(radians(Math.min(Math.abs(turnDeg), SHARPEST_TURN_DEG)) / 2);
  const runs = headings.map((heading, i) => {
    const from = along2(path[i], heading, cornerM(turnsDeg[i - 1]));
    const to = along2(path[i + 1], heading, -cornerM(turnsDeg[i]));
    return { from, to, lengthM: dot2(sub2(to, from), heading) };
  });
  const inTurns = turnsDeg.map((turnDeg) => (Math.abs(turnDeg) < 0.01 ? 0 : stairs.winders ? windersIn(turnDeg) : 1));
  const inRuns = shareOut(
    runs.length && stairs.steps - sumOf(inTurns),
    runs.map(({ lengthM }) => (lengthM < SHORTEST_RUN_M ? 0 : lengthM)),
  );
  const shapes = runs.flatMap(({ from, to, lengthM }, i) => [
    ...straightTreads(from, to, halfM, lengthM > 1e-4 ? inRuns[i] || 1 : 0).map((shape) => ({
      shape,
      rises: inRuns[i] > 0,
    })),
    ...turningTreads(
      to,
      headings[i],
      clamp(turnsDeg[i], -SHARPEST_TURN_DEG, SHARPEST_TURN_DEG),
      halfM,
      inTurns[i] ?? 0,
    ).map((shape) => ({ shape, rises: true })),
  ]);
  const risers = shapes.filter(({ rises }) => rises).length || 1;
  let step = 0;
  return shapes.map(({ shape, rises }) => ({
    ...shape,
    height: (stairs.height * Math.max(1, (step += Number(rises)))) / risers,
  }));
}

/** The depth of each step along its middle, from the foot up. A scrap counts with the tread that it is level with. */
export const goingsOf = (treads: Tread[]): number[] =>
  [...groupBy(treads, ({ height }) => height).values()].map((level) =>
    sumOf(level.map(({ outline, back }) => distance2(lerp2(outline[0], outline[1], 0.5), lerp2(...back, 0.5)))),
  );
