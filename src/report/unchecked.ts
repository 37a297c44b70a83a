import { uncheckedSource, uncheckedSources } from '../geometry/rooms/sides.ts';
import { nameOf } from '../plan/lookup.ts';
import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';

/** For a sheet's title block, if any of the rooms on it has dimensions that no tape has confirmed. */
export function uncheckedNote(plan: Plan, rooms: readonly Room[]): string | undefined {
  const sources = uncheckedSources(plan, rooms);
  const isAll = rooms.every((room) => uncheckedSource(plan, room));
  return sources && `${isAll ? 'Dimensions' : 'Some dimensions'} come from ${sources}: check on site`;
}

/** Names those rooms, for the summary and for whoever exports without reading the sheets. */
export function uncheckedWarnings(plan: Plan): string[] {
  const rooms = plan.rooms.filter((room) => uncheckedSource(plan, room));
  const which = rooms.length === plan.rooms.length && rooms.length > 1 ? 'all rooms' : rooms.map(nameOf).join(', ');
  return rooms.length
    ? [`The dimensions of ${which} come from ${uncheckedSources(plan, rooms)} and must be checked on site.`]
    : [];
}
