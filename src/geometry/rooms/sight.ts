import { memoByFirst } from '../../plan/memo.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { liesBetween } from '../bounds.ts';
import type { Bounds } from '../surface.ts';
import { boxAround, REACH_M, type RoomId } from './portals.ts';
import type { RoomGraph } from './room-graph.ts';

export type RoomFilter = (roomId: RoomId) => boolean;

export const EVERY_ROOM: RoomFilter = () => true;

/** A home with many loops has more paths than are worth trying. Past this many, all that is connected counts as seen. */
const MOST_PATHS = 3000;

function connectedTo(graph: RoomGraph, starts: RoomId[]): Set<RoomId> {
  const found = new Set(starts);
  for (const roomId of found) for (const { to } of graph.waysOut(roomId)) found.add(to);
  return found;
}

/** The rooms that a straight line from a box may reach, each with the rooms that such a line may cross. It errs towards seen. */
export function sightlinesFrom(graph: RoomGraph, origin: Bounds, starts: RoomId[]): Map<RoomId, Set<RoomId>> {
  const seen = new Map<RoomId, Set<RoomId>>();
  let paths = 0;
  function look(rooms: RoomId[], gates: Bounds[]): void {
    const here = rooms[rooms.length - 1];
    seen.set(here, new Set([...(seen.get(here) ?? []), ...rooms]));
    for (const { portal, to } of graph.waysOut(here)) {
      if (rooms.includes(to) || !gates.every((gate) => liesBetween(origin, portal.bounds, gate))) continue;
      if (++paths <= MOST_PATHS) look([...rooms, to], [...gates, portal.bounds]);
    }
  }
  for (const start of starts) look([start], []);
  if (paths <= MOST_PATHS) return seen;
  const connected = connectedTo(graph, starts);
  return new Map([...connected].map((roomId) => [roomId, connected]));
}

/** Someone this near a room may be stepping through its door. */
const DOORWAY_M = 0.6;

const filterOf = memoByFirst((_graph: RoomGraph, roomList: string): RoomFilter => {
  const rooms = new Set(JSON.parse(roomList) as string[]);
  return (roomId) => roomId === undefined || rooms.has(roomId);
});

/**
 * The rooms that can be seen from about a place in building space. With no eye, or one outside every room, any may be.
 * The result keeps its identity while the same rooms are seen.
 */
export function roomsInSight(graph: RoomGraph, eye: Vec3 | undefined): RoomFilter {
  if (!eye || !graph.roomAt(eye, 0)) return EVERY_ROOM;
  const near = [...graph.volumes.values()].filter(
    ({ room, bottom, top }) =>
      eye[2] >= bottom &&
      eye[2] <= top + REACH_M &&
      (containsPoint(room.outline, eye) || distanceToOutline(room.outline, eye) < DOORWAY_M),
  );
  const head = boxAround(
    [eye.map((part) => part - DOORWAY_M) as Vec3, eye.map((part) => part + DOORWAY_M) as Vec3],
    eye[2] - DOORWAY_M,
    eye[2] + DOORWAY_M,
  );
  const seen = sightlinesFrom(
    graph,
    head,
    near.map(({ room }) => room.id),
  );
  return filterOf(graph, JSON.stringify([...seen.keys()].sort()));
}
