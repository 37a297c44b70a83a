import { leastBy } from '../../plan/group.ts';
import { along2, cross2, dot2, headingDeg, left2, radians, rotate2, scale2, type Vec2 } from '../../plan/vector.ts';
import type { Face, Segment } from './evidence.ts';
import { directionOf, endsOf, joinSpans, lengthOf, medianOf, middleOf, type Span } from './segments.ts';

/** A face among parallel ones: how far it lies to the left of the origin, and from where to where it runs. */
export interface Rail extends Span {
  offset: number;
  /** 1 when its wall lies to the left, -1 to the right, and 0 when that is not known. */
  side: number;
  confidence: number;
}

export interface ParallelRails {
  direction: Vec2;
  rails: Rail[];
}

/** Faces within this of each other count towards one heading. */
const HEADING_SPREAD_DEG = 1.5;
/** However short a face is, it is not turned by more than this: the sine of 15°. */
const MOST_TURN_SINE = 0.26;
/** A home's two main directions draw faces from this many tolerances away. */
const SQUARING = 1.5;

/** The direction that most walls run along or across. It is due east if the drawing is level within the tolerance. */
function mainDirection(faces: Face[], toleranceM: number): Vec2 {
  const headings = faces.map((face) => ({ deg: headingDeg(directionOf(face)), length: lengthOf(face) }));
  const turnFrom = (deg: number, base: number): number => ((((deg - base + 45) % 90) + 90) % 90) - 45;
  const near = (base: number): typeof headings =>
    headings.filter(({ deg }) => Math.abs(turnFrom(deg, base)) <= HEADING_SPREAD_DEG);
  const weightOf = ({ length }: { length: number }): number => length ** 2;
  const degreesTried = Array.from({ length: 90 }, (_, deg) => deg);
  const peak = leastBy(degreesTried, (deg) => -near(deg).reduce((sum, each) => sum + weightOf(each), 0));
  const deg = turnFrom(peak + (medianOf(near(peak), (each) => turnFrom(each.deg, peak), weightOf) ?? 0), 0);
  const longest = near(peak).reduce((most, { length }) => Math.max(most, length), 0);
  return rotate2([1, 0], Math.abs(radians(deg)) * longest < toleranceM / 2 ? 0 : deg);
}

/** Puts rails that lie nearly on one line exactly on it, where the longest is, and joins those that touch. */
function inLine(rails: Rail[], toleranceM: number): Rail[] {
  const lines = new Map<string, Rail[]>();
  for (const rail of rails) {
    const cell = Math.round(rail.offset / toleranceM);
    const line = [cell, cell - 1, cell + 1]
      .map((each) => lines.get(`${rail.side} ${each}`))
      .find((each, i) => each && (i === 0 || Math.abs(each[0].offset - rail.offset) <= 0.7 * toleranceM));
    if (line) line.push({ ...rail, offset: line[0].offset });
    else lines.set(`${rail.side} ${cell}`, [rail]);
  }
  return [...lines.values()].flatMap((line) => joinSpans(line, 2 * toleranceM)).sort((a, b) => a.offset - b.offset);
}

/** Sorts faces by direction, and squares them up: each is turned about its middle, by no more than the tolerance allows. */
export function parallelRails(faces: Face[], toleranceM: number): ParallelRails[] {
  const main = mainDirection(faces, toleranceM);
  const groups: ParallelRails[] = [main, left2(main)].map((direction) => ({ direction, rails: [] }));
  const measured = faces.map((face) => ({ face, length: lengthOf(face), own: directionOf(face) }));
  for (const { face, length, own } of measured.sort((a, b) => b.length - a.length)) {
    let group = groups.find(({ direction }, i) => {
      const sine = Math.abs(cross2(own, direction));
      return sine < MOST_TURN_SINE && (sine * length) / 2 <= toleranceM * (i < 2 ? SQUARING : 1);
    });
    if (!group) groups.push((group = { direction: own, rails: [] }));
    const { direction, rails } = group;
    const [a, b] = endsOf(face).map((end) => dot2(end, direction));
    rails.push({
      offset: dot2(middleOf(face), left2(direction)),
      start: Math.min(a, b),
      end: Math.max(a, b),
      side: face.backed ? Math.sign(b - a) : 0,
      confidence: face.confidence,
    });
  }
  return groups.map(({ direction, rails }) => ({ direction, rails: inLine(rails, toleranceM) }));
}

export const segmentAt = (direction: Vec2, offset: number, { start, end }: Span): Segment => ({
  from: along2(scale2(left2(direction), offset), direction, start),
  to: along2(scale2(left2(direction), offset), direction, end),
});

/** The squared-up face, turned so that a known wall lies on its left. */
export function faceOf(direction: Vec2, rail: Rail): Face {
  const { from, to } = segmentAt(direction, rail.offset, rail);
  return {
    ...(rail.side < 0 ? { from: to, to: from } : { from, to }),
    backed: rail.side !== 0,
    confidence: rail.confidence,
  };
}
