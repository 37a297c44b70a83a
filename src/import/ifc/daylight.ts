import type { Room } from '../../plan/records/room.ts';
import type { Rooflight } from '../../plan/records/site.ts';
import { isGlazedDoor, rooflightUnder, transmittanceOfGlass, USUAL_GLASS_SHARE } from '../building/glazing.ts';
import { plainName } from './contents.ts';
import { boxAlong, boxRound, type IfcElement } from './model.ts';

// What lets daylight into an IFC building, besides its windows.

/** Undefined for a solid door, and for a window of which the file says nothing. */
export function transmittanceOf({ kind, words, glazing: { share, passes } = {} }: IfcElement): number | undefined {
  // Programs write 0 for a window's properties that nobody filled in.
  const isTold = Boolean(share || passes) || (kind === 'door' && share === undefined && isGlazedDoor(words));
  if (!isTold || (kind === 'door' && share === 0)) return undefined;
  return transmittanceOfGlass(share || USUAL_GLASS_SHARE[kind === 'door' ? 'door' : 'window'], passes || undefined);
}

/** A window that is wider both ways than a wall is thick lies in a roof. */
export const isLying = (element: IfcElement): boolean =>
  element.kind === 'window' && Math.min(...boxAlong(element, element.axis).size) > 0.5;

/** The rooflight that a window in the roof makes in the rooms under it, if there are any. */
export function rooflightOf(element: IfcElement, rooms: Room[], floorM: number): Omit<Rooflight, 'id'> | undefined {
  const shaft = rooflightUnder(boxRound(element), (element.bounds.min[2] + element.bounds.max[2]) / 2 - floorM, rooms);
  const transmittance = transmittanceOf(element);
  return shaft && { name: plainName(element), ...shaft, ...(transmittance && { transmittance }) };
}
