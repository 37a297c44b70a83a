import { byId, findRecord, roomAt } from '../lookup.ts';
import type { Plan } from '../schema.ts';

/** A light with no stated mounting this near the ceiling is taken to hang from it. */
const ON_CEILING_M = 0.3;

/** Changes a room's height. The lights in and under its ceiling go along, so that none is left buried or floating. */
export function setRoomHeight(plan: Plan, id: string, height: number): void {
  const room = findRecord(plan, 'rooms', id);
  if (!room) return;
  const luminaires = byId(plan.luminaires);
  for (const { position, luminaire } of plan.fixtures) {
    if (roomAt(plan.rooms, position) !== room) continue;
    const dropM = room.height - position[2];
    const hangs = dropM < ON_CEILING_M && luminaires.get(luminaire)?.mounting !== 'wall';
    position[2] = hangs ? height - dropM : Math.min(position[2], height);
  }
  room.height = height;
}
