import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { onStorey } from '../../plan/storey-view.ts';
import { storeyAbove, storeyOf } from '../../plan/storeys.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { polygonWithout } from '../clipping.ts';
import { wallFootprints } from '../shell/footprints.ts';
import { SMALLEST_ROOM_M2 } from './fit-rooms.ts';
import { addVoid } from './voids.ts';
import { addRoom } from './walls.ts';

/** Opens a room of a whole plan to the storey above. Where that storey has nothing over it, it gets walls and a ceiling. */
export function makeDoubleHeight(plan: Plan, roomId: string): void {
  const room = findRecord(plan, 'rooms', roomId);
  const above = room && storeyAbove(plan, storeyOf(plan, room));
  if (!above) return;

  const outline = room.outline.map(([x, y]): Vec2 => [x, y]);
  const name = `Over ${nameOf(room)}`;
  onStorey(plan, above.id, (view) => {
    const built = [...view.rooms, ...wallFootprints(view.walls)].map((part) => part.outline);
    for (const open of polygonWithout(outline, built).filter((part) => polygonArea(part) >= SMALLEST_ROOM_M2))
      updateRecord(view, 'rooms', addRoom(view, open), {
        name,
        walls: { ...room.walls },
        ceiling: { ...room.ceiling },
      });
  });
  addVoid(plan, above, outline, name);
}
