import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment } from '../../plan/polygon.ts';
import { distance2 } from '../../plan/vector.ts';
import { type Ink, INK_REACH_M, type Segment, type Sign, SURE } from './evidence.ts';
import type { Swing } from './found.ts';
import type { Gap } from './gaps.ts';
import { cross } from './masonry.ts';
import { JOINT_M } from './pairing.ts';
import {
  areParallel,
  directionOf,
  endsOf,
  isSlanted,
  joinSpans,
  lengthOf,
  middleOf,
  placeBeside,
  type Span,
  spanBeside,
  spanTotal,
} from './segments.ts';
import { leafIn, linesAlong, swingIn } from './symbols.ts';

/** A gap with the reason to close it. */
export interface Closure {
  gap: Gap;
  /**
   * `shown`: the source shows a door or a window there. `lined`: lines run across it. `doorway`: two jambs a door's width
   * apart. `outer`: nothing, but the outer wall must go on.
   */
  reason: 'joint' | 'shown' | 'lined' | 'doorway' | 'outer';
  /** Of rival closures, the strongest is taken. */
  strength: number;
  sign?: Sign;
  swing?: Swing;
  lines: number;
}

/** The widest gap that is taken for a doorway between two jambs, and between one jamb and a flat wall. */
export const DOORWAY_M = { framed: 1.3, inCorner: 1.05 };
/** With only one free end, the outer wall is carried on no further than this. */
const UNFRAMED_OUTER_M = 3;

/** The signs that lie along a wall or a gap, each with the stretch that it covers. */
export function signFinder(signs: Sign[]): (band: Segment & { thickness: number }) => (Span & { sign: Sign })[] {
  const near = indexByPlace(signs, endsOf);
  return (band) =>
    near(endsOf(band), band.thickness).flatMap((sign) => {
      const { start, end } = spanBeside(band, sign);
      const span = { start: Math.max(0, start), end: Math.min(lengthOf(band), end), sign };
      const isWithin = Math.abs(placeBeside(band, middleOf(sign))[1]) <= band.thickness / 2 + INK_REACH_M;
      return isWithin && areParallel(band, sign) && span.end > span.start ? [span] : [];
    });
}

export function reasonToClose(
  gap: Gap,
  ink: Ink | undefined,
  signsAlong: ReturnType<typeof signFinder>,
): Closure | undefined {
  const width = lengthOf(gap);
  const clear = gap.jambs[0] + gap.jambs[1];
  const hasFreeEnd = gap.jambs.includes(2);
  // Firm jambs count for most. Then come the narrower gap, and the thinner wall, which fits both of them.
  const fit = clear - (gap.skew ? 2.5 : 0) - width / 4 - gap.thickness;
  const closure = (reason: Closure['reason'], rank: number, more?: Partial<Closure>): Closure => ({
    gap,
    reason,
    strength: rank + fit,
    lines: 0,
    ...more,
  });
  if (width <= JOINT_M) return hasFreeEnd || width < JOINT_M / 3 ? closure('joint', 20) : undefined;

  const signs = signsAlong(gap);
  const mayHoldDoor = gap.skew ? !gap.isLoose && width <= DOORWAY_M.framed : clear > (gap.isLoose ? 2 : 0);
  const swing = ink && mayHoldDoor ? swingIn(ink, gap) : undefined;
  const isSigned = spanTotal(joinSpans(signs, 0)) > 0.6 * width;
  const sign = isSigned ? leastBy(signs, (each) => -spanTotal([each]) * each.sign.confidence).sign : undefined;
  if (sign && sign.confidence >= SURE && clear > 0) return closure('shown', 12, { sign, swing });
  const lines = ink && clear > 0 ? linesAlong(ink, gap) : 0;
  // A line along the gap may be the open leaf of a door that shuts across it.
  if (swing && (lines < 2 || clear >= 2)) return closure('shown', lines ? 9 : 10, { swing, lines });
  if (sign && clear >= 2) return closure('shown', 7, { sign });
  const leaf = ink && mayHoldDoor && clear >= 2 && lines < 2 ? leafIn(ink, gap) : undefined;
  if (leaf) return closure('shown', 6, { swing: leaf, lines });
  if (lines >= 2 && (clear >= 3 || (hasFreeEnd && !gap.skew))) return closure('lined', 6, { lines });
  if (gap.skew || (gap.isLoose && !lines))
    return clear === 4 && (lines || width <= DOORWAY_M.framed) ? closure('outer', lines - 8, { lines }) : undefined;
  if (clear >= 3 && width <= DOORWAY_M.framed) return closure('doorway', 4, { lines });
  if (gap.jambs[0] === 2 && width <= DOORWAY_M.inCorner && (lines || gap.behindM > width))
    return closure('doorway', 2, { lines });
  if (clear === 4 || (hasFreeEnd && (lines || width <= UNFRAMED_OUTER_M)) || (clear === 2 && lines >= 2))
    return closure('outer', 2 * Math.min(lines, 2) - 10, { lines });
  return undefined;
}

/** Whether two closures cannot both be right: they cross, fill the same gap, start at one jamb or explain the same arc. */
function areRivals(a: Closure, b: Closure): boolean {
  if (a.swing && b.swing && distance2(a.swing.middle, b.swing.middle) < 0.2) return true;
  const liesIn = (gap: Gap, other: Gap): boolean =>
    distanceToSegment(other.from, other.to, middleOf(gap)) < Math.max(0.1, (gap.thickness + other.thickness) / 2);
  if (a.reason === 'joint' || b.reason === 'joint') return areParallel(a.gap, b.gap) && liesIn(a.gap, b.gap);
  // Two doors may meet at a corner of thin partitions, each with its own arc.
  const meetAtCorner =
    a.swing && b.swing && !areParallel(a.gap, b.gap) && !isSlanted(directionOf(a.gap), directionOf(b.gap));
  const shareJamb =
    !meetAtCorner && endsOf(a.gap).some((end) => endsOf(b.gap).some((other) => distance2(end, other) < 0.05));
  return cross(a.gap, b.gap) || liesIn(a.gap, b.gap) || liesIn(b.gap, a.gap) || shareJamb;
}

/** The strongest closures that are no rivals of each other or of those already `taken`. */
export function strongest(closures: Closure[], taken: Closure[]): Closure[] {
  const near = indexByPlace([...taken, ...closures], ({ gap }) => endsOf(gap));
  const chosen = new Set(taken);
  return closures
    .toSorted((a, b) => b.strength - a.strength)
    .filter(
      (closure) =>
        !near(endsOf(closure.gap), 0.5).some((other) => chosen.has(other) && areRivals(closure, other)) &&
        chosen.add(closure),
    );
}
