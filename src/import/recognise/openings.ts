import { groupBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { polygonArea } from '../../plan/polygon.ts';
import { distance2 } from '../../plan/vector.ts';
import { type Evidence, type Segment, SURE } from './evidence.ts';
import type { FoundOpening, FoundRoom, FoundWall } from './found.ts';
import { type Closure, DOORWAY_M, signFinder } from './gap-reasons.ts';
import { Masonry, sidesOf, spaceFinder } from './masonry.ts';
import {
  areParallel,
  endsOf,
  joinSpans,
  lengthOf,
  middleOf,
  partOf,
  placeBeside,
  sharedLength,
  type Span,
  spanBeside,
} from './segments.ts';
import { clearOfHatching, doorsAgainst, glazingWithin, isHatched } from './symbols.ts';

/** A wider door is a pair, or slides. With no symbol, a wider gap in an outer wall is taken for a window. */
const WIDEST_DOOR_M = 2.6;
const LARGEST_DUCT_M2 = 1;
const NARROWEST_M = { window: 0.3, door: 0.5 };

function kindOf(
  { gap, reason, sign, swing, lines }: Closure,
  isOuter: boolean,
  drawsDoors: boolean,
): Omit<FoundOpening, keyof Segment> {
  const width = lengthOf(gap);
  // Between two ends that are not in line, the arc is as often a basin's or a table's.
  if (swing) return { kind: 'door', swing, ...(gap.skew && { guessed: true }) };
  if (sign) {
    // One layer often holds both, and glazing is called a door if it slides.
    const kind =
      sign.confidence < SURE && sign.kind === 'window' && !isOuter && width <= DOORWAY_M.framed ? 'door' : sign.kind;
    return { kind, sill: sign.sill, height: sign.height };
  }
  if (isOuter) {
    if (lines) return { kind: 'window' };
    return { kind: reason === 'doorway' && width >= 0.7 && width <= 1.1 ? 'door' : 'window', guessed: true };
  }
  if (lines >= 2) return { kind: width <= WIDEST_DOOR_M ? 'door' : 'window', guessed: true };
  // Where other doors are drawn, a gap without one has none.
  return { kind: (drawsDoors && !lines) || width > DOORWAY_M.framed ? 'passage' : 'door', guessed: true };
}

/** The openings in the gaps that were closed, and those that the source shows in unbroken walls. */
export function openingsOf(
  walls: FoundWall[],
  closures: Closure[],
  rooms: FoundRoom[],
  { ink, signs = [] }: Evidence,
): FoundOpening[] {
  const roomAt = spaceFinder(rooms.flatMap(({ outline, roofless }) => (roofless ? [] : [outline])));
  const roomsBeside = (band: Segment & { thickness: number }): number => sidesOf(band, 0.15).filter(roomAt).length;
  const drawsDoors = closures.some(({ swing, sign }) => swing || sign?.kind === 'door');
  const masonry = new Masonry(walls);
  const outlines = new Set(rooms.map(({ outline }) => `${outline[0]}`));
  const ductAt = spaceFinder(
    masonry.spaces().filter((space) => !outlines.has(`${space[0]}`) && polygonArea(space) < LARGEST_DUCT_M2),
  );
  // A rail has no windows, and nothing opens into a duct or the corner behind a sink.
  const leadsSomewhere = (band: Segment & { thickness: number }): boolean =>
    roomsBeside(band) > 0 && !sidesOf(band).some(ductAt);
  // Hatching is fainter than a wall's outline, so a stretch of it may have been taken for a gap.
  const isWall = ({ reason, gap, swing, sign }: Closure): boolean =>
    reason === 'joint' || Boolean(ink && !swing && !sign && isHatched(ink, gap));
  const inGaps = closures
    .filter(
      (closure) =>
        !isWall(closure) &&
        masonry.covers(middleOf(closure.gap)) &&
        (closure.sign || !rooms.length || leadsSomewhere(closure.gap)),
    )
    .map((closure) => ({
      from: closure.gap.from,
      to: closure.gap.to,
      ...kindOf(closure, roomsBeside(closure.gap) < 2, drawsDoors),
    }));

  const near = indexByPlace(inGaps, endsOf);
  const signsAlong = signFinder(signs);
  const swings = inGaps.flatMap(({ swing }) => swing ?? []);
  const inWalls = walls.flatMap((wall) => {
    const taken: Span[] = near(endsOf(wall), wall.thickness)
      .filter(
        (opening) => areParallel(wall, opening) && Math.abs(placeBeside(wall, middleOf(opening))[1]) <= wall.thickness,
      )
      .map((opening) => spanBeside(wall, opening));
    const bandOf = (span: Span): FoundWall => ({ ...wall, ...partOf(wall, span) });
    const isOuter = (span: Span): boolean =>
      roomsBeside(bandOf(span)) === 1 &&
      leadsSomewhere(bandOf(span)) &&
      !sidesOf(bandOf(span), 0.15).some((point) => masonry.covers(point));
    const doors = (ink ? doorsAgainst(ink, wall) : []).filter(
      ({ swing }) => !swings.some((other) => distance2(other.middle, swing.middle) < 0.3),
    );
    const signed = [...groupBy(signsAlong(wall), ({ sign }) => sign.kind).values()].flatMap((spans) =>
      joinSpans(spans, 0.1),
    );
    // Where the silhouette alone closes a room, it is most often a bay's glazing.
    const glazed =
      wall.guessed === 'wall'
        ? [{ start: 0.1, end: lengthOf(wall) - 0.1 }]
        : ink
          ? [...glazingWithin(ink, wall), ...clearOfHatching(ink, wall)]
          : [];
    const shown: (Span & Omit<FoundOpening, keyof Segment>)[] = [
      ...doors.map((door) => ({ ...door, kind: 'door' as const })),
      ...signed.map(({ sign: { kind, sill, height }, ...span }) => ({ ...span, kind, sill, height })),
      ...glazed.filter(isOuter).map((span) => ({ ...span, kind: 'window' as const })),
    ];
    return shown.flatMap(({ start, end, ...opening }) => {
      const span = { start, end };
      if (
        end - start < (opening.kind === 'window' ? NARROWEST_M.window : NARROWEST_M.door) ||
        taken.some((other) => sharedLength(span, other) > 0.05)
      )
        return [];
      taken.push(span);
      if (opening.swing) swings.push(opening.swing);
      return [{ ...partOf(wall, span), ...opening }];
    });
  });
  return [...inGaps, ...inWalls];
}
