import { intersectionOf } from '../../geometry/clipping.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import { anticlockwise } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Rooflight } from '../../plan/records/site.ts';
import { roundToMm } from '../../plan/units.ts';
import { outlinesOf } from '../outlines.ts';
import { plainName } from './contents.ts';
import { boxAlong, boxRound, type IfcElement, middleOfElement } from './model.ts';

// What lets daylight into an IFC building, besides its windows.

/** Of clear double glazing, and of it after the usual dirt. */
const GLASS = { passes: 0.8, clean: 0.92 };
const USUAL_SHARE = { window: 0.8, door: 0.6 };
const GLAZED = /glass|glazed|\bglas|vitr|french/;

/** Undefined for a solid door, and for a window of which the file says nothing. */
export function transmittanceOf({ kind, words, glazing: { share, passes } = {} }: IfcElement): number | undefined {
  // Programs write 0 for a window's properties that nobody filled in.
  const isTold = Boolean(share || passes) || (kind === 'door' && share === undefined && GLAZED.test(words));
  if (!isTold || (kind === 'door' && share === 0)) return undefined;
  const glassShare = share || USUAL_SHARE[kind === 'door' ? 'door' : 'window'];
  return Math.round(100 * glassShare * (passes || GLASS.passes) * GLASS.clean) / 100;
}

/** A window that is wider both ways than a wall is thick lies in a roof. */
export const isLying = (element: IfcElement): boolean =>
  element.kind === 'window' && Math.min(...boxAlong(element, element.axis).size) > 0.5;

/** A window further over a ceiling than this lights a loft, and no room. */
const DEEPEST_SHAFT_M = 1.5;

/** The rooflight that a window in the roof makes in the room under it, if there is one. */
export function rooflightOf(element: IfcElement, rooms: Room[], floorM: number): Omit<Rooflight, 'id'> | undefined {
  const middle = middleOfElement(element);
  const room = roomAt(rooms, middle, 0);
  const outline = room && outlinesOf(intersectionOf([boxRound(element)], [anticlockwise(room.outline)])).at(0);
  if (!room || room.roofless || !outline) return undefined;
  const depth = (element.bounds.min[2] + element.bounds.max[2]) / 2 - floorM - roomHeightAt(room, middle);
  if (Math.abs(depth) > DEEPEST_SHAFT_M) return undefined;
  const transmittance = transmittanceOf(element);
  return {
    name: plainName(element),
    outline,
    depth: roundToMm(Math.max(0, depth)),
    ...(transmittance && { transmittance }),
  };
}
