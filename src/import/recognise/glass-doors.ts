import { distanceToOutline } from '../../plan/polygon.ts';
import type { Found, FoundOpening, FoundRoom } from './found.ts';
import { lengthOf, middleOf } from './segments.ts';

/** From a room's face to the middle of its thickest wall. */
const REACH_M = 0.35;

export const isBeside = ({ outline }: FoundRoom, opening: FoundOpening): boolean =>
  distanceToOutline(outline, middleOf(opening)) < REACH_M;

/** A wider door in an outer wall is a French door, or slides. */
const WIDEST_SOLID_DOOR_M = 1.4;

/** The doors that are taken to be of glass, of those whose source states nothing of them, not even their heights. */
export function glassDoors({ openings, rooms }: Found): FoundOpening[] {
  return openings.filter((door) => {
    if (door.kind !== 'door' || door.height !== undefined) return false;
    const beside = rooms.filter((room) => isBeside(room, door));
    const isOuter = beside.length === 1 && !/gara[gjž]|autotalli|гараж/i.test(beside[0].name ?? '');
    return beside.some(({ roofless }) => roofless) || (isOuter && lengthOf(door) > WIDEST_SOLID_DOOR_M);
  });
}

/** What `addFound` supposes about daylight, for the user to read. */
export const glazingNotes = (found: Found): string[] =>
  glassDoors(found).length ? ['Balcony doors and wide outer doors were made of glass.'] : [];
