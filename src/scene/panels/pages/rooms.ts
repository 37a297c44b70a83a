import { nameOf } from '../../../plan/lookup.ts';
import type { Room } from '../../../plan/records/room.ts';
import { plan } from '../../../workspace/document.ts';
import { wearerRoom } from '../../../workspace/tools/vr-tools.ts';
import type { Page } from '../page.ts';

export function roomsPage(goTo: (room: Room) => void): Page {
  const rows = plan.get().rooms.map((room) => ({
    label: nameOf(room),
    checked: room.id === wearerRoom.get()?.id,
    set: () => goTo(room),
  }));
  return {
    columns: [[{ kind: 'radio', heading: 'Go to a room', rows }]],
    hint: rows.length ? 'Or point at a door to step through it.' : 'No rooms yet. Draw them on the desktop.',
  };
}
