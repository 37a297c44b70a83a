import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment } from '../../plan/polygon.ts';
import { atHeight, clamp, dot2, left2 } from '../../plan/vector.ts';
import { outside } from '../length-units.ts';
import type { Segment } from '../recognise/evidence.ts';
import { directionOf, endsOf, joinSpans, partOf, pointBeside, sharedLength, type Span } from '../recognise/segments.ts';
import type { Plane } from './planes.ts';
import { cutHeight, CUTS } from './sections.ts';
import { Survey } from './survey.ts';

// Tells walls from beams and furniture by how much of the height between floor and ceiling a plane fills.

/** An unbroken length of wall in a plane, with any doors and windows in it. */
export interface Run extends Segment {
  plane: Plane;
  span: Span;
}

/** What a plane holds over a stretch: wall, or only its part over an opening, under one, or both. */
type Fill = 'wall' | 'lintel' | 'sill' | 'both';
type Stretch = Span & { fill: Fill };

const DRAWN = { columnM: 0.02, leastShare: 0.6, underCeilingM: 0.2, gapM: 0.03, shortestM: 0.04 };
/** Furniture hides much of a scanned wall, and its edges are rounded or missing. */
const SCANNED = { columnM: 0.05, leastShare: 0.25, underCeilingM: 0.45, gapM: 0.55, shortestM: 0.4 };
/** With no ceiling to reach, what is this high is no furniture. */
const TALL_M = 2.25;
/** A scanned plane that is no higher than this is the front of a counter or a sofa. */
const COUNTER_M = 1.3;
/** Clear of a lintel or a cornice. */
const CEILING_PROBE_M = 0.3;
/** A longer lintel is a beam, unless it is in an outer wall. */
const LINTEL_M = { betweenWalls: 2.2, inCorner: 1.3 };

/** A joist is higher than this, and a wall cabinet lower. */
const DOOR_HEAD_M = [1.85, 2.2] as const;

/** Which cuts meet a plane over a span of it, as one bit each. */
export const cutsOver = ({ traces }: Plane, along: number): number =>
  traces.reduce((mask, { start, end, cut }) => (start <= along && along <= end ? mask | (1 << cut) : mask), 0);

const bitsIn = (mask: number): number => mask.toString(2).replaceAll('0', '').length;

function stretchesOf(plane: Plane, survey: Survey): Stretch[] {
  const { storeyM, isRough, hasCeiling } = survey;
  const { columnM, leastShare, underCeilingM, gapM } = isRough ? SCANNED : DRAWN;
  const normal = atHeight(left2(directionOf(plane.line)), 0);
  const tops = new Map<number, { reachM: number; isShut: boolean }>();
  /** How high a wall reaches here; and in a scan, whether something near the plane stands that high. */
  const topAt = (along: number): { reachM: number; isShut: boolean } => {
    const key = Math.round(along / 0.2);
    const measure = (): { reachM: number; isShut: boolean } => {
      const heights = (hasCeiling ? [1, -1] : []).flatMap((side) => {
        const ceiling = survey.ceilingOver(pointBeside(plane.line, along, side * CEILING_PROBE_M));
        if (!ceiling) return [];
        // A slope is followed back to the plane.
        const rise = isRough ? 0 : dot2(ceiling.normal, normal) / ceiling.normal[2];
        return ceiling.point[2] + side * CEILING_PROBE_M * rise;
      });
      const slackM = Math.max(underCeilingM, (1.1 * storeyM) / CUTS);
      const reachM = heights.length
        ? Math.min(storeyM, Math.max(...heights)) - slackM
        : Math.min(storeyM - slackM, TALL_M);
      return {
        reachM,
        isShut: isRough && Boolean(survey.cast(atHeight(pointBeside(plane.line, along, -0.45), reachM), normal, 0.9)),
      };
    };
    const top = tops.get(key) ?? measure();
    tops.set(key, top);
    return top;
  };
  const fillAt = (along: number, mask: number): Fill | undefined => {
    if (!(mask & (mask - 1))) return undefined;
    const { reachM, isShut } = topAt(along);
    const highestM = cutHeight(storeyM, 31 - Math.clz32(mask));
    const cuts = clamp(Math.round((reachM / storeyM) * CUTS), 1, CUTS);
    const isFull = bitsIn(mask & ((1 << cuts) - 1)) >= leastShare * cuts;
    const reaches = highestM >= reachM;
    if (isFull && (reaches || (isShut && highestM > COUNTER_M))) return 'wall';
    const stands = (mask & 0b110) !== 0;
    return reaches ? (stands ? 'both' : 'lintel') : stands && !isRough ? 'sill' : undefined;
  };
  const ends = plane.traces.flatMap(({ start, end }) => [start, end]);
  const snapped = (along: number): number => leastBy(ends, (end) => Math.abs(end - along));
  return joinSpans(plane.traces, gapM).flatMap(({ start, end }) => {
    const count = Math.ceil((end - start) / columnM);
    const width = (end - start) / count;
    const masks = new Int32Array(count);
    for (const trace of plane.traces)
      for (
        let i = Math.max(0, Math.round((trace.start - start) / width));
        i < Math.min(count, Math.round((trace.end - start) / width));
        i++
      )
        masks[i] |= 1 << trace.cut;
    const stretches: Stretch[] = [];
    masks.forEach((mask, i) => {
      const [fill, last] = [fillAt(start + (i + 0.5) * width, mask), stretches.at(-1)];
      const span = { start: start + i * width, end: start + (i + 1) * width };
      if (fill && last?.fill === fill && span.start - last.end < gapM) last.end = span.end;
      else if (fill) stretches.push({ ...span, fill });
    });
    return isRough
      ? stretches
      : stretches.map((each) => ({ ...each, start: snapped(each.start), end: snapped(each.end) }));
  });
}

/** The walls among some planes. `isOuter` is asked of what is a wall only if it has the outdoors on one side. */
export function runsOf(
  planes: Plane[],
  survey: Survey,
  outerTest: (walls: Segment[]) => (segment: Segment) => boolean,
): Run[] {
  const { gapM, shortestM } = survey.isRough ? SCANNED : DRAWN;
  const sorted = planes.map((plane) => {
    const stretches = stretchesOf(plane, survey);
    const sure: Span[] = [];
    const ifOuter: (Span & { isLoose: boolean })[] = [];
    for (const whole of joinSpans<Span>(stretches, gapM)) {
      const own = stretches.filter((each) => sharedLength(each, whole) > 0);
      const walls = joinSpans<Span>(
        own.filter(({ fill }) => fill === 'wall'),
        Infinity,
      ).at(0);
      for (const stretch of own) {
        const { fill, start, end } = stretch;
        const isBetween = walls && walls.start < start && walls.end > end;
        const mask = cutsOver(plane, (start + end) / 2);
        const isDoorHead =
          !outside(cutHeight(survey.storeyM, 31 - Math.clz32(mask & -mask)), DOOR_HEAD_M) && bitsIn(mask) > 2;
        const isLintel = survey.isRough
          ? walls
          : end - start <= (isBetween ? LINTEL_M.betweenWalls : LINTEL_M.inCorner) && (isBetween || isDoorHead);
        if (fill === 'wall' || (fill === 'both' && walls) || (fill === 'lintel' && isLintel)) sure.push(stretch);
        else if (walls || (fill !== 'lintel' && !survey.isRough && end - start > LINTEL_M.inCorner / 2))
          ifOuter.push({ start, end, isLoose: !walls });
      }
    }
    return { plane, sure, ifOuter };
  });
  const runsAlong = (plane: Plane, spans: Span[]): Run[] =>
    joinSpans(spans, gapM)
      .filter(({ start, end }) => end - start >= shortestM)
      .map(({ start, end }) => ({ ...partOf(plane.line, { start, end }), plane, span: { start, end } }));
  const walls = sorted.flatMap(({ plane, sure }) => runsAlong(plane, sure));
  const [isOuter, near] = [outerTest(walls), indexByPlace(walls, endsOf)];
  // A window may fill its wall from corner to corner, or be set back between piers.
  const isHeld = (segment: Segment): boolean =>
    endsOf(segment).some((end) => near([end], gapM).some(({ from, to }) => distanceToSegment(from, to, end) < gapM));
  return sorted.flatMap(({ plane, sure, ifOuter }) =>
    runsAlong(plane, [
      ...sure,
      ...ifOuter.filter(
        (span) => (!span.isLoose || isHeld(partOf(plane.line, span))) && isOuter(partOf(plane.line, span)),
      ),
    ]),
  );
}
