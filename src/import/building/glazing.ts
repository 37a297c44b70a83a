// What lets daylight into an imported home, besides the windows in its walls.

import { intersectionOf, unionOf } from '../../geometry/clipping.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { anticlockwise, interiorPoint, polygonArea } from '../../plan/polygon.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Rooflight } from '../../plan/records/site.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { outlinesOf } from '../outlines.ts';

/** Of clear double glazing, and of it after the usual dirt. */
const GLASS = { passes: 0.8, clean: 0.92 };
/** The share of each that is glass, where nothing else is known. */
export const USUAL_GLASS_SHARE = { window: 0.8, door: 0.6 };

export const transmittanceOfGlass = (glassShare: number, passes = GLASS.passes): number =>
  Math.round(100 * glassShare * passes * GLASS.clean) / 100;

export const GLAZED_DOOR = transmittanceOfGlass(USUAL_GLASS_SHARE.door);

/** By its name in lower case. Doors onto a balcony or a terrace are of glass almost everywhere. */
export const isGlazedDoor = (words: string): boolean =>
  /(?<!fib(er|re) ?)glass|glazed|\bglas|vitr|vidrio|french|patio|balcon|balkon|terra[cs]|altan|стекл|玻璃/.test(words);

/** A pane further over a ceiling than this lights a loft, and no room. */
const DEEPEST_SHAFT_M = 1.5;

/** The rooflight that a pane makes in the rooms under it, if there are any. `heightM` is that of its middle, over their floor. */
export function rooflightUnder(
  pane: Vec2[],
  heightM: number,
  rooms: Room[],
): Pick<Rooflight, 'outline' | 'depth'> | undefined {
  const roofed = rooms.filter(({ roofless }) => !roofless);
  const parts = outlinesOf(
    intersectionOf([anticlockwise(pane)], unionOf(roofed.map(({ outline }) => anticlockwise(outline)))),
  );
  if (!parts.length) return undefined;
  const outline = leastBy(parts, (part) => -polygonArea(part));
  const room = roomAt(roofed, interiorPoint(outline));
  const depth = room ? heightM - roomHeightAt(room, interiorPoint(pane)) : Infinity;
  return Math.abs(depth) > DEEPEST_SHAFT_M ? undefined : { outline, depth: roundToMm(Math.max(0, depth)) };
}
