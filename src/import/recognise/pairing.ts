import { groupBy } from '../../plan/group.ts';
import { SURE } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { type ParallelRails, type Rail, segmentAt } from './rails.ts';
import { joinSpans, linkedGroups, sharedLength, type Span, spansWithout, spanTotal } from './segments.ts';

/** The floor between two neighbouring rails. */
export interface Strip extends Span {
  low: Rail;
  high: Rail;
}

const THINNEST_M = 0.035;
const THICKEST_M = 1.1;
/** Thicker strips are as often cupboards or worktops as walls. */
export const STOUT_M = 0.45;
/** A cavity, a lining or one pane of a window is no wider than this. */
const LAYER_M = 0.16;
/** This many equal strips side by side are stairs or tiles. */
const TREADS = 4;
/** A gap no wider than this is where walls meet, and no opening. */
export const JOINT_M = 0.35;

export const widthOf = ({ low, high }: Strip): number => high.offset - low.offset;

/** A strip's length with any corner at its ends: the outer face of a short return runs on a little further than the inner. */
function withCorner({ low, high, start, end }: Strip): number {
  const overhangs = [start - Math.min(low.start, high.start), Math.max(low.end, high.end) - end];
  return overhangs.reduce((sum, overhang) => sum + (overhang <= JOINT_M ? Math.max(0, overhang) : 0), end - start);
}

/** Each stretch of each rail, with the next rail to its left. The rails must be in order of offset. */
export function stripsBetween(rails: Rail[], widest: number): Strip[] {
  const strips: Strip[] = [];
  rails.forEach((low, i) => {
    let open: Span[] = low.side < 0 ? [] : [low];
    for (let j = i + 1; j < rails.length && open.length && rails[j].offset - low.offset <= widest; j++) {
      const high = rails[j];
      if (sharedLength(low, high) <= 0) continue;
      for (const span of high.side > 0 ? [] : open)
        if (sharedLength(span, high) > 0)
          strips.push({ low, high, start: Math.max(span.start, high.start), end: Math.min(span.end, high.end) });
      open = spansWithout(open, high);
    }
  });
  return strips;
}

/** Of the strips between drawn lines, those that are wall. The likeliest claim their lines first. */
function likelyWalls(strips: Strip[]): Strip[] {
  const [byLow, byHigh] = [groupBy(strips, ({ low }) => low), groupBy(strips, ({ high }) => high)];
  const beside = (strip: Strip): Strip[] =>
    [...(byLow.get(strip.high) ?? []), ...(byHigh.get(strip.low) ?? [])].filter(
      (other) => sharedLength(strip, other) > Math.min(spanTotal([strip]), spanTotal([other])) / 2,
    );
  const equalBeside = (strip: Strip): Strip[] =>
    widthOf(strip) > LAYER_M
      ? beside(strip).filter((other) => Math.abs(widthOf(other) / widthOf(strip) - 1) < 0.1)
      : [];
  const likelihood = (strip: Strip): number =>
    spanTotal([strip]) * (widthOf(strip) > STOUT_M ? 0.1 : widthOf(strip) < THINNEST_M ? 0.3 : 1);
  const candidates = linkedGroups(strips, equalBeside).flatMap((run) => (run.length < TREADS ? run : []));
  const [walls, layers] = [new Set<Strip>(), new Set<Strip>()];
  for (const strip of candidates.sort((a, b) => likelihood(b) - likelihood(a))) {
    const isSure = Math.min(strip.low.confidence, strip.high.confidence) >= SURE;
    const neighbours = beside(strip).filter((other) => widthOf(other) >= THINNEST_M);
    if (neighbours.some((other) => walls.has(other))) {
      if (widthOf(strip) <= LAYER_M) layers.add(strip);
    } else if (widthOf(strip) <= (isSure && !neighbours.some((other) => layers.has(other)) ? THICKEST_M : STOUT_M))
      walls.add(strip);
  }
  return [...walls, ...layers];
}

/** Makes one of strips that lie side by side, as the leaves and the cavity of a wall do. */
function stacked(strips: Strip[]): Strip[] {
  const [byLow, byHigh] = [groupBy(strips, ({ low }) => low), groupBy(strips, ({ high }) => high)];
  const upward = (strip: Strip): Strip[] => {
    const above = (byLow.get(strip.high) ?? []).filter((other) => sharedLength(strip, other) > 0);
    if (widthOf(strip) > THICKEST_M) return [];
    return [
      ...above.reduce<Span[]>(spansWithout, [strip]).map((span) => ({ ...strip, ...span })),
      ...above.flatMap(({ high, start, end }) =>
        upward({ low: strip.low, high, start: Math.max(start, strip.start), end: Math.min(end, strip.end) }),
      ),
    ];
  };
  return strips.flatMap((strip) =>
    (byHigh.get(strip.low) ?? [])
      .reduce<Span[]>(spansWithout, [strip])
      .flatMap((span) => upward({ ...strip, ...span })),
  );
}

/** The walls between parallel faces. They stop where either face does, so corners are still open. */
export function pairedWalls({ direction, rails }: ParallelRails): FoundWall[] {
  const strips = stripsBetween(rails, THICKEST_M);
  const isBacked = ({ low, high }: Strip): boolean => low.side !== 0 && high.side !== 0;
  // The jambs of a doorway face each other too, but over less than the space between them.
  const drawn = strips.filter((strip) => !isBacked(strip) && withCorner(strip) > widthOf(strip) / 2);
  const walls = [...strips.filter(isBacked), ...stacked(likelyWalls(drawn))];
  return [...groupBy(walls, ({ low, high }) => `${low.offset} ${high.offset}`).values()]
    .flatMap((line) => joinSpans(line, JOINT_M))
    .filter(
      (strip) =>
        widthOf(strip) >= THINNEST_M && spanTotal([strip]) >= THINNEST_M && withCorner(strip) >= 0.7 * widthOf(strip),
    )
    .map((strip) => ({
      ...segmentAt(direction, strip.low.offset + widthOf(strip) / 2, strip),
      thickness: widthOf(strip),
      confidence: Math.min(strip.low.confidence, strip.high.confidence),
    }));
}
