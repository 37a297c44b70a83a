import { type Area, differenceOf, intersectionOf, unionOf } from '../../geometry/clipping.ts';
import { indexByPlace } from '../../plan/near.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Void } from '../../plan/records/void.ts';
import { treadsOf } from '../../plan/treads.ts';
import { add2, left2, scale2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { Guesses } from '../building/guesses.ts';
import { filledAcross, shareWithin, withoutSlivers } from '../outlines.ts';
import { isShown } from './elements.ts';
import type { Layout } from './layout.ts';
import { simpleOutlines } from './spaces.ts';

/** Floor is kept this far beyond the head of stairs, to step onto. */
const LANDING_M = 0.6;
/** The gap between two flights, or around a post, is part of the well. */
const WELL_M = 0.4;
/** A missing strip of floor narrower than this is careless drawing. */
const NARROWEST_M = 0.3;

function landingOf(stairs: Stairs): Vec2[] {
  const [right, left] = treadsOf(stairs).at(-1)?.back ?? [stairs.to, stairs.to];
  const ahead = scale2(left2(unit2(sub2(right, left))), LANDING_M);
  return [left, right, add2(right, ahead), add2(left, ahead)];
}

/**
 * Where a storey has no floor over a room: a room whose floor is hidden, or a walled space with no room drawn over one
 * with no ceiling. A storey with no floor at all was only drawn that way.
 */
function missingFloor(layout: Layout, lower: Layout | undefined, guesses: Guesses): Area {
  const { storey, spaces, floor } = layout;
  const floorNear = indexByPlace(floor, (outline) => outline);
  return spaces.flatMap(({ name, outline, element }) => {
    if (element && isShown(element, 'floorVisible')) return [];
    const under = (lower?.spacesNear(outline, 0) ?? []).filter(
      ({ place, hasCeiling }) => place === 'indoors' && (element ?? hasCeiling === false),
    );
    const bare = differenceOf([outline], floorNear(outline, 0));
    const open = floor.length
      ? withoutSlivers(
          intersectionOf(
            bare,
            under.map((space) => space.outline),
          ),
          NARROWEST_M,
        )
      : [];
    if (open.length) guesses.note('void', name, storey.id);
    else if (element && withoutSlivers(bare, NARROWEST_M).length) guesses.note('addedFloor', name, storey.id);
    return open;
  });
}

/** The holes in a storey's floor: over the stairs that come up through it, and wherever the file leaves it open. */
export function voidsOf(
  layout: Layout,
  lower: Layout | undefined,
  arriving: Stairs[],
  guesses: Guesses,
): Omit<Void, 'id'>[] {
  const wells = arriving.map((stairs) => filledAcross(unionOf(treadsOf(stairs).map(({ outline }) => outline)), WELL_M));
  // A spiral's landing may lie over its own first steps, which are far enough below.
  const open = differenceOf([...wells.flat(), ...missingFloor(layout, lower, guesses)], arriving.map(landingOf));
  return simpleOutlines(withoutSlivers(open, 0.05)).map((outline) => {
    const stairs = arriving.find((_, i) => shareWithin(wells[i], [outline]) > 0.5);
    return { name: stairs ? 'Stairwell' : 'Void', outline, rail: true, ...(stairs && { stairs: stairs.id }) };
  });
}
