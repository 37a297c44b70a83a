import { differenceOf, offsetOf, unionOf } from '../../geometry/clipping.ts';
import { anticlockwise, containsPoint, edgesOf, polygonArea } from '../../plan/polygon.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { outlinesOf, withoutHoles } from '../outlines.ts';
import type { Segment } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { USUAL_THICKNESS_M } from './lone-faces.ts';
import { Masonry } from './masonry.ts';
import { lengthOf, partOf, spansWhere, totalLength } from './segments.ts';

/** Narrower strips of the footprint are sills, door swings and the margins of lines. */
const NARROWEST_M = 0.5;
const SMALLEST_M2 = 1.5;
/** An outline this near a wall runs along it. */
const WALLED_M = 0.12;
/** A space with walls along this much of its outline is indoors. A balcony has them along a half at most. */
const INDOORS_SHARE = 0.58;
/** With less, it is not part of the home at all: a frame, a table, or the space between dimension lines. */
const ATTACHED_SHARE = 0.2;

const openStretches = (outline: Vec2[], masonry: Masonry): Segment[] =>
  edgesOf(anticlockwise(outline)).flatMap(([from, to]) =>
    spansWhere({ from, to }, 0.05, (point) => !masonry.covers(point, WALLED_M)).map((span) =>
      partOf({ from, to }, span),
    ),
  );

function walledShare(outline: Vec2[], masonry: Masonry): number {
  const perimeter = totalLength(edgesOf(outline).map(([from, to]) => ({ from, to })));
  return 1 - totalLength(openStretches(outline, masonry)) / perimeter;
}

/** The parts of the footprint that lie along walls, but in no closed space. */
export function unclosedSpaces(footprint: Vec2[][], masonry: Masonry): Vec2[][] {
  if (!footprint.length) return [];
  const built = withoutHoles(offsetOf(unionOf(masonry.pieces.map(({ outline }) => outline)), 0.004));
  const rest = differenceOf(unionOf(footprint.map(anticlockwise)), built);
  return outlinesOf(offsetOf(offsetOf(rest, -NARROWEST_M / 2), NARROWEST_M / 2), 0.05).filter(
    (outline) => polygonArea(outline) >= SMALLEST_M2 && walledShare(outline, masonry) >= ATTACHED_SHARE,
  );
}

export const isIndoors = (outline: Vec2[], masonry: Masonry): boolean => walledShare(outline, masonry) >= INDOORS_SHARE;

/** Walls along the stretches of an outline that have none, each reaching into whatever it meets. */
export function wallsToClose(outline: Vec2[], masonry: Masonry): FoundWall[] {
  const overrun = (end: Vec2): number => (masonry.covers(end, 2 * WALLED_M) ? WALLED_M + 0.06 : 0);
  return openStretches(outline, masonry).map((stretch) => ({
    ...partOf(stretch, { start: -overrun(stretch.from), end: lengthOf(stretch) + overrun(stretch.to) }),
    thickness: USUAL_THICKNESS_M,
    confidence: 0,
    guessed: 'wall',
  }));
}

/** The space round a point that the walls would close if the narrowest of their gaps were shut. */
export function spaceAround(point: Vec2, masonry: Masonry): Vec2[] | undefined {
  const built = unionOf(masonry.pieces.map(({ outline }) => outline));
  for (const halfGapM of [0.3, 0.6, 1, 1.5, 2.2]) {
    const thickened = offsetOf(built, halfGapM);
    const cores = differenceOf(withoutHoles(thickened), thickened);
    const space = outlinesOf(differenceOf(offsetOf(cores, halfGapM), built), 0.02).find((each) =>
      containsPoint(each, point),
    );
    if (space) return space;
  }
  return undefined;
}
