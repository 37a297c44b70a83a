import { differenceOf, offsetOf, overlaps, unionOf } from '../../geometry/clipping.ts';
import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToOutline, edgesOf, nearestOnSegment, polygonArea } from '../../plan/polygon.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { outlinesOf, withoutHoles } from '../outlines.ts';
import type { Segment } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { Masonry, spaceFinder } from './masonry.ts';
import { lengthOf, middleOf, partOf } from './segments.ts';

/** Walls that miss each other by less than this were meant to meet. */
const WIDEST_LEAK_M = 0.25;
const PLUG = { thicknessM: 0.06, bearingM: 0.03 };
/** Each is tried by finding all spaces again. */
const MOST_PLUGS = 24;

/** The spaces that the walls would close if they were a little fatter, but do not. */
function leakingSpaces(masonry: Masonry): Vec2[][] {
  const fattened = offsetOf(unionOf(masonry.pieces.map(({ outline }) => outline)), WIDEST_LEAK_M / 2);
  const spaceAt = spaceFinder(masonry.spaces());
  return outlinesOf(differenceOf(withoutHoles(fattened), fattened)).filter(
    (core) => polygonArea(core) > 0.3 && !spaceAt(core[0]),
  );
}

/** Short walls that close the cracks through which a room leaks, where ragged walls just miss each other. */
export function plugsFor(masonry: Masonry): FoundWall[] {
  const leaking = leakingSpaces(masonry);
  const pieces = masonry.pieces.filter(({ outline }) =>
    outline.some((corner) => leaking.some((core) => distanceToOutline(core, corner) < 3 * WIDEST_LEAK_M)),
  );
  const near = indexByPlace(pieces, ({ outline }) => outline);
  const shortestLink = (a: Vec2[], b: Vec2[]): Segment =>
    leastBy(
      a.flatMap((from) => edgesOf(b).map((edge) => ({ from, to: nearestOnSegment(...edge, from) }))),
      lengthOf,
    );
  let plugs = pieces
    .flatMap((a) =>
      near(a.outline, WIDEST_LEAK_M).flatMap((b) => {
        if (pieces.indexOf(b) <= pieces.indexOf(a) || overlaps(a.outline, b.outline)) return [];
        const link = leastBy([shortestLink(a.outline, b.outline), shortestLink(b.outline, a.outline)], lengthOf);
        const width = lengthOf(link);
        if (width < 0.001 || width > WIDEST_LEAK_M || masonry.covers(middleOf(link))) return [];
        const ends = partOf(link, { start: -PLUG.bearingM, end: width + PLUG.bearingM });
        return [{ ...ends, thickness: PLUG.thicknessM, confidence: a.wall.confidence }];
      }),
    )
    .sort((a, b) => lengthOf(a) - lengthOf(b))
    .slice(0, MOST_PLUGS);
  if (!plugs.length) return [];
  const closedBy = (walls: FoundWall[]): number => {
    const spaceAt = spaceFinder(new Masonry([...masonry.walls, ...walls]).spaces());
    return leaking.filter((core) => spaceAt(core[0])).length;
  };
  const most = closedBy(plugs);
  if (!most) return [];
  for (const plug of plugs.toReversed()) {
    const others = plugs.filter((other) => other !== plug);
    if (closedBy(others) === most) plugs = others;
  }
  return plugs;
}
