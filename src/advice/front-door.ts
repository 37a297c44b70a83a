import { type RoomGraph, roomGraphOf } from '../geometry/rooms/room-graph.ts';
import { groupBy, leastBy } from '../plan/group.ts';
import { byId } from '../plan/lookup.ts';
import type { Room, RoomKind } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { type StoreyView, storeyViews } from '../plan/storey-view.ts';
import { storeyOf } from '../plan/storeys.ts';
import { distance2, lerp2, type Xy } from '../plan/vector.ts';
import { roomKind } from './room-kind.ts';
import { endsOf } from './stairs/flight.ts';

/**
 * Any door to the outside may be the front door, so each starts the walk with a handicap, in metres: a home is
 * entered by its hall if it has such a door, and by its bedroom or its garage only if it has no other.
 */
const OUTER_DOOR_M: Record<RoomKind, number> = {
  hall: 0,
  stairs: 10,
  living: 30,
  other: 30,
  dining: 40,
  kitchen: 40,
  study: 60,
  store: 80,
  bedroom: 100,
  bath: 120,
};
/** A door to the outside on another storey than the entrance's leads to a balcony that is not drawn, or to a cellar's steps. */
const OTHER_STOREY_M = 200;
/** Nobody takes a short cut through a bedroom or a bathroom. */
const THROUGH_M: Partial<Record<RoomKind, number>> = { bedroom: 15, bath: 25, study: 8, store: 8 };
const FLIGHT_M = 5;

/** Where a room is first entered, and after how long a walk. */
interface Arrival {
  room: Room;
  point: Xy;
  walkM: number;
}

/** The storey that a home is entered on: of those with rooms, the nearest to the ground. */
export const entranceStorey = (plan: Plan): StoreyView =>
  leastBy(storeyViews(plan), ({ storey, rooms }) => (rooms.length ? Math.abs(storey.elevation) : Number.MAX_VALUE));

/** A terrace at the front door is no room to be entered by, so its doors count as outer ones too. */
const isOutdoors = (room: Room | undefined): boolean => !room || Boolean(room.roofless);

function outerDoorM(plan: Plan, room: Room, from: Room | undefined): number {
  const isUpstairs = storeyOf(plan, room).id !== entranceStorey(plan).storey.id;
  const byTerraceM = from ? OUTER_DOOR_M.bath : 0;
  return OUTER_DOOR_M[roomKind(plan, room)] + (isUpstairs ? OTHER_STOREY_M : 0) + byTerraceM;
}

const onwardM = (plan: Plan, { room, point, walkM }: Arrival, to: Xy): number =>
  walkM + (THROUGH_M[roomKind(plan, room)] ?? 0) + distance2(point, to);

/** Dijkstra's search of the room graph and the stairs, from the doors to the outside. */
function findArrivals(plan: Plan): Map<string, Arrival> {
  const rooms = byId(plan.rooms);
  const doorways = roomGraphOf(plan)
    .portals.filter(({ kind }) => kind === 'doorway' || kind === 'open-plan')
    .flatMap(({ kind, rooms: ids, bounds }) =>
      [0, 1].map((side) => {
        const [from, to] = [ids[side], ids[1 - side]].map((id) => rooms.get(id ?? ''));
        return { from, to, point: lerp2(bounds.min, bounds.max, 0.5), extraM: 0, isDoor: kind === 'doorway' };
      }),
    );
  const flights = plan.stairs.flatMap((stairs) =>
    endsOf(plan, stairs).map(({ room, point }, i, ends) => ({
      from: ends[1 - i].room,
      to: room,
      point,
      extraM: FLIGHT_M,
    })),
  );
  const stepsFrom = groupBy([...doorways, ...flights], ({ from }) => from);
  const waiting = doorways.flatMap(({ from, to, point, isDoor }): Arrival[] =>
    isDoor && to && !to.roofless && isOutdoors(from) ? [{ room: to, point, walkM: outerDoorM(plan, to, from) }] : [],
  );
  const arrivals = new Map<string, Arrival>();
  while (waiting.length) {
    const next = leastBy(waiting, ({ walkM }) => walkM);
    waiting.splice(waiting.indexOf(next), 1);
    if (arrivals.has(next.room.id)) continue;
    arrivals.set(next.room.id, next);
    for (const { to, point, extraM } of stepsFrom.get(next.room) ?? [])
      if (to && !arrivals.has(to.id)) waiting.push({ room: to, point, walkM: onwardM(plan, next, point) + extraM });
  }
  return arrivals;
}

const known = new WeakMap<RoomGraph, { lists: unknown[]; arrivals: Map<string, Arrival> }>();

function arrivalsOf(plan: Plan): Map<string, Arrival> {
  const [graph, lists] = [roomGraphOf(plan), [plan.stairs, plan.furniture]];
  let entry = known.get(graph);
  if (!entry?.lists.every((list, i) => list === lists[i]))
    known.set(graph, (entry = { lists, arrivals: findArrivals(plan) }));
  return entry.arrivals;
}

/**
 * How far someone has come from the front door when they enter a room at a point, out of the room `from` or from
 * outside. It only ranks ways in. Infinite where no door leads there from outside. The plan is the whole of it.
 */
export function walkTo(plan: Plan, room: Room, from: Room | undefined, point: Xy): number {
  if (!from || (from.roofless && !room.roofless)) return outerDoorM(plan, room, from);
  const arrival = arrivalsOf(plan).get(from.id);
  if (!arrival) return Infinity;
  return onwardM(plan, arrival, point) + (storeyOf(plan, from).id === storeyOf(plan, room).id ? 0 : FLIGHT_M);
}
