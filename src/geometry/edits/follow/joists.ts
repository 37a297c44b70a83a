import { byId, roomAt } from '../../../plan/lookup.ts';
import { interiorPoint } from '../../../plan/polygon.ts';
import { sameJoistsIn } from '../../joists.ts';
import { isSame, type StoreyChange, type Update } from './storey-change.ts';
import { largestMoveM, reshapingsOf } from './wall-contacts.ts';

/**
 * Joists are measured from a side of their room, and go with the wall there. When a room is only divided or joined
 * they stay where they are, and a part that is cut from a room has the same structure over it.
 */
export function joistsStay(change: StoreyChange): Update[] {
  const { before, after } = change;
  if (!before.rooms.some(({ joists, solidCeiling }) => joists ?? solidCeiling)) return [];
  if (largestMoveM(reshapingsOf(before.walls, after.walls))) return [];
  const rooms = byId(before.rooms);
  return after.rooms.flatMap(({ id, outline, joists, solidCeiling }): Update[] => {
    const was = rooms.get(id) ?? roomAt(before.rooms, interiorPoint(outline), 0);
    const isChosen = rooms.has(id) ? !isSame(was?.joists, joists) : joists !== undefined;
    if (!was || isChosen || (rooms.has(id) && isSame(was.outline, outline))) return [];
    const fields = {
      joists: was.joists && sameJoistsIn(outline, was.joists, was.outline),
      solidCeiling: rooms.has(id) ? solidCeiling : was.solidCeiling,
    };
    return [{ list: 'rooms', id, fields }];
  });
}
