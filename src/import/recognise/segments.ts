import { along2, cross2, distance2, dot2, left2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from './evidence.ts';

export const endsOf = ({ from, to }: Segment): [Vec2, Vec2] => [from, to];
export const lengthOf = ({ from, to }: Segment): number => distance2(from, to);
export const directionOf = ({ from, to }: Segment): Vec2 => unit2(sub2(to, from));
export const middleOf = ({ from, to }: Segment): Vec2 => lerp2(from, to, 0.5);
export const totalLength = (segments: Segment[]): number => segments.reduce((sum, each) => sum + lengthOf(each), 0);

/** The sine of about 8°. */
const PARALLEL_SINE = 0.14;

export const areParallel = (a: Segment, b: Segment): boolean =>
  Math.abs(cross2(directionOf(a), directionOf(b))) < PARALLEL_SINE;

/** Whether two directions are neither parallel nor square, within about 8°. */
export const isSlanted = (a: Vec2, b: Vec2): boolean =>
  Math.min(Math.abs(cross2(a, b)), Math.abs(dot2(a, b))) >= PARALLEL_SINE;

/** A point as how far it lies along a segment from its start, and how far to its left. */
export function placeBeside(segment: Segment, point: Vec2): Vec2 {
  const [direction, offset] = [directionOf(segment), sub2(point, segment.from)];
  return [dot2(offset, direction), dot2(offset, left2(direction))];
}

export function pointBeside(segment: Segment, along: number, left = 0): Vec2 {
  const direction = directionOf(segment);
  return along2(along2(segment.from, direction, along), left2(direction), left);
}

/** A stretch of a line. */
export interface Span {
  start: number;
  end: number;
}

export const sharedLength = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

export const partOf = (segment: Segment, { start, end }: Span): Segment => ({
  from: pointBeside(segment, start),
  to: pointBeside(segment, end),
});

/** The stretch of a segment's line that another lies beside. */
export function spanBeside(segment: Segment, other: Segment): Span {
  const [a, b] = endsOf(other).map((end) => placeBeside(segment, end)[0]);
  return { start: Math.min(a, b), end: Math.max(a, b) };
}

/** In order, with those that overlap or leave at most `gap` made one. Each keeps the other fields of its first. */
export function joinSpans<Item extends Span>(spans: Item[], gap: number): Item[] {
  const joined: Item[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && span.start <= last.end + gap) last.end = Math.max(last.end, span.end);
    else joined.push({ ...span });
  }
  return joined;
}

export const spansWithout = (spans: Span[], cut: Span): Span[] =>
  spans
    .flatMap(({ start, end }) => [
      { start, end: Math.min(end, cut.start) },
      { start: Math.max(start, cut.end), end },
    ])
    .filter(({ start, end }) => end > start);

/** The stretches of a segment where a test holds, tried about every `stepM`. */
export function spansWhere(segment: Segment, stepM: number, holds: (point: Vec2) => boolean): Span[] {
  const length = lengthOf(segment);
  const steps = Math.ceil(length / stepM);
  const spans: Span[] = [];
  for (let i = 0; i < steps; i++) {
    if (holds(lerp2(segment.from, segment.to, (i + 0.5) / steps)))
      spans.push({ start: (length * i) / steps, end: (length * (i + 1)) / steps });
  }
  return joinSpans(spans, 1e-9);
}

export const spanTotal = (spans: Span[]): number => spans.reduce((sum, { start, end }) => sum + end - start, 0);

/** The value with half of the weight on either side. Undefined when there are no items. */
export function medianOf<Item>(
  items: Item[],
  valueOf: (item: Item) => number,
  weightOf: (item: Item) => number = () => 1,
): number | undefined {
  let rest = items.reduce((sum, item) => sum + weightOf(item), 0) / 2;
  const median = items.toSorted((a, b) => valueOf(a) - valueOf(b)).find((item) => (rest -= weightOf(item)) <= 0);
  return median === undefined ? undefined : valueOf(median);
}

/** The groups in which each item is linked to another, in the order of their first items. */
export function linkedGroups<Item>(items: Item[], linkedTo: (item: Item) => Item[]): Item[][] {
  const seen = new Set<Item>();
  return items.flatMap((first) => {
    if (seen.has(first)) return [];
    const group = [first];
    seen.add(first);
    for (const item of group)
      for (const other of linkedTo(item)) if (!seen.has(other) && seen.add(other)) group.push(other);
    return [group];
  });
}
