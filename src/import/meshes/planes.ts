import { groupBy, leastBy } from '../../plan/group.ts';
import { add2, cross2, dot2, headingDeg, rotate2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from '../recognise/evidence.ts';
import {
  directionOf,
  isSlanted,
  joinSpans,
  lengthOf,
  medianOf,
  middleOf,
  placeBeside,
  pointBeside,
  type Span,
  spanBeside,
  spanTotal,
} from '../recognise/segments.ts';
import { fittedLine, type Trace } from './sections.ts';
import { Survey } from './survey.ts';

/** An upright plane of a mesh, with the traces that lie in it, turned to run its way. */
export interface Plane {
  /** Distances along the plane count from its `from`. */
  line: Segment;
  traces: (Span & Pick<Trace, 'cut' | 'facing'>)[];
}

/** A wall shows in many cuts. What shows in fewer is not worth a closer look. */
const FEWEST_CUTS = 3;
const MOST_PLANES = 3000;
/** A scanned plane is made square to the home if that moves its ends by less than this, or it is short and nearly square. */
const SQUARING = { endsM: 0.05, shortM: 1.5, shortSine: 0.2 };

/** The direction that most of the traces run along or across. */
export function mainDirection(segments: Segment[]): Vec2 {
  const turned = (segment: Segment): Vec2 => rotate2([lengthOf(segment) ** 2, 0], 4 * headingDeg(directionOf(segment)));
  const mean = (some: Segment[]): Vec2 => rotate2([1, 0], headingDeg(some.map(turned).reduce(add2, [0, 0])) / 4);
  const first = mean(segments);
  return mean(segments.filter((segment) => !isSlanted(directionOf(segment), first)));
}

function squared(line: Segment, members: Trace[], main: Vec2): Segment {
  const [own, spans] = [directionOf(line), members.map((trace) => spanBeside(line, trace))];
  const extentM = spanTotal(joinSpans(spans, Infinity));
  const axis = leastBy(
    [0, 90, 180, 270].map((deg) => rotate2(main, deg)),
    (each) => -dot2(each, own),
  );
  const sine = Math.abs(cross2(axis, own));
  const isSquare = (sine * extentM) / 2 < SQUARING.endsM || (extentM < SQUARING.shortM && sine < SQUARING.shortSine);
  const through = { from: line.from, to: add2(line.from, isSquare ? axis : own) };
  // A board or a picture on a scanned wall would pull a mean off it.
  const left = medianOf(members, (trace) => placeBeside(through, middleOf(trace))[1], lengthOf);
  return { from: pointBeside(through, 0, left), to: pointBeside(through, 1, left) };
}

/** Gathers traces into planes, starting from the longest. The two faces of a scanned wall are told apart by their winding. */
export function planesOf(traces: Trace[], { isRough, toleranceM }: Survey): Plane[] {
  const main = mainDirection(traces);
  const sorted = traces
    .toSorted((a, b) => lengthOf(b) - lengthOf(a))
    .map((trace) => ({ ...trace, direction: directionOf(trace) }));
  const taken = new Set<Trace>();
  const planes: Plane[] = [];
  // A drawn plane is exact, so only the traces that run its way need be tried.
  const headingOf = (direction: Vec2): number => (isRough ? 0 : Math.round((headingDeg(direction) + 360.4) / 2) % 90);
  const byHeading = groupBy(sorted, ({ direction }) => headingOf(direction));
  for (const seed of sorted) {
    if (taken.has(seed) || planes.length === MOST_PLANES) continue;
    const alike = byHeading.get(headingOf(seed.direction)) ?? [];
    let line: Segment = seed;
    let members = [seed];
    for (let round = 0; round < (isRough ? 3 : 1); round++) {
      const [direction, [x, y]] = [directionOf(line), line.from];
      const awayM = (point: Vec2): number => Math.abs((point[1] - y) * direction[0] - (point[0] - x) * direction[1]);
      members = alike.filter((trace) => {
        if (trace === seed) return true;
        if (awayM(trace.from) + awayM(trace.to) > 2 * toleranceM || taken.has(trace)) return false;
        const cosine = dot2(trace.direction, direction);
        return Math.abs(cosine) > 0.93 && (!isRough || cosine * trace.facing * seed.facing >= 0);
      });
      line = fittedLine(members, direction);
      if (isRough) line = squared(line, members, main);
    }
    for (const trace of members) taken.add(trace);
    if (new Set(members.map(({ cut }) => cut)).size < FEWEST_CUTS) continue;
    const direction = directionOf(line);
    planes.push({
      line,
      traces: members.map((trace) => ({
        ...spanBeside(line, trace),
        cut: trace.cut,
        facing: trace.facing * Math.sign(dot2(trace.direction, direction)),
      })),
    });
  }
  return planes;
}
