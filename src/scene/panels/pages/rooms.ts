import { nameOf } from '../../../plan/lookup.ts';
import type { Room } from '../../../plan/records/room.ts';
import { storeysOf } from '../../../plan/storeys.ts';
import { showStorey } from '../../../workspace/storey.ts';
import { wearerRoom } from '../../../workspace/tools/vr-tools.ts';
import { walkerStorey } from '../../../workspace/walking/walker.ts';
import type { Group, Page } from '../page.ts';

export function roomsPage(goTo: (room: Room) => void): Page {
  const { rooms, storey, building } = walkerStorey.get();
  const rows = rooms.map((room) => ({
    label: nameOf(room),
    checked: room.id === wearerRoom.get()?.id,
    set: () => goTo(room),
  }));
  const storeys = storeysOf(building)
    .toReversed()
    .map((other) => ({
      label: nameOf(other),
      checked: other.id === storey.id,
      set() {
        // Letting go of what is selected on another storey, which would otherwise be the active one already.
        showStorey(storey.id);
        showStorey(other.id);
      },
    }));
  const roomColumn: Group[] = [{ kind: 'radio', heading: 'Go to a room', rows }];
  return {
    columns:
      storeys.length > 1 ? [roomColumn, [{ kind: 'radio', heading: 'Go to a storey', rows: storeys }]] : [roomColumn],
    hint: rows.length
      ? 'Or teleport through a door, or on to the stairs.'
      : 'No rooms here yet. Draw them on the desktop.',
  };
}
