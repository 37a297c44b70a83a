import { computed } from 'nanostores';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import { roomGraph, sky, sources, storeySources } from '../../workspace/home.ts';

/** The exposed light of the glow that shows what no lamp reaches. */
const FILL = { noFixtures: 0.14, roomWithout: 0.05, fromOutside: 0.009, inside: 0.002 };

const roomsWithFixtures = computed([roomGraph, sources], (graph, lights) => new Set(lights.flatMap(graph.roomsOf)));

/** A home, a storey or a room that has no light yet must still be seen well enough to draw in and furnish. */
export function fillLevel(roomId: RoomId, isInside: boolean): number {
  const isNight = !sky.get();
  if (isNight && !(isInside ? sources : storeySources).get().length) return FILL.noFixtures;
  if (isInside) return FILL.inside;
  return isNight && roomId !== undefined && !roomsWithFixtures.get().has(roomId) ? FILL.roomWithout : FILL.fromOutside;
}
