import { groupBy } from '../../plan/group.ts';
import { roomAt } from '../../plan/lookup.ts';
import { memoByRecord, memoLatest } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { anticlockwise, containsPoint, distanceToOutline, distanceToSegment, edgesOf } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { along2, along3, distance2, left2, lerp2, sub2, unit2, type Vec3, type Xy } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import type { LightSource } from '../light-source.ts';
import { wallFootprints } from '../shell/footprints.ts';
import type { Bounds } from '../surface.ts';

/** `undefined` stands for everything that lies in no room. */
type RoomId = string | undefined;
export type RoomFilter = (roomId: RoomId) => boolean;

/** Rooms that light can pass between form a zone. No ray need be cast from one zone into another. */
export interface Zoning {
  rooms: Room[];
  bounds: Bounds;
  zones: RoomId[][];
  zoneOf(roomId: RoomId): number;
  roomOf(source: LightSource): RoomId;
  /** More than one only for a strip that runs through a wall. */
  zonesOf(source: LightSource): number[];
}

/** How far a room's outline may stop short of its wall or its neighbour. */
const REACH_M = 0.08;
const STEP_M = 0.1;

/** The pairs of rooms that light passes between. */
function connections(rooms: Room[], walls: Wall[], holes: Opening[], geometry: Geometry): [RoomId, RoomId][] {
  const roomsNear = indexByPlace(rooms, (room) => room.outline);
  const roomIdAt = (point: Xy): RoomId => roomAt(roomsNear([point], REACH_M), point, REACH_M / 4)?.id;
  const drawn = new Set(walls.map((wall) => wall.id));
  const footprintsNear = indexByPlace(
    geometry.wallFootprints.filter(({ wallId }) => drawn.has(wallId)),
    ({ outline }) => outline,
  );

  const openEdges = rooms.flatMap((room) =>
    edgesOf(anticlockwise(room.outline)).flatMap(([from, to]) => {
      const inward = left2(unit2(sub2(to, from)));
      const wallEdges = footprintsNear([from, to], REACH_M).flatMap(({ outline }) => edgesOf(outline));
      const steps = Math.min(Math.ceil(distance2(from, to) / STEP_M), 500);
      const beyond = Array.from({ length: steps }, (_, i) => lerp2(from, to, (i + 0.5) / steps))
        .filter((point) => !wallEdges.some((edge) => distanceToSegment(...edge, point) <= REACH_M))
        .map((point) => roomIdAt(along2(point, inward, -REACH_M)));
      return [...new Set(beyond)].map((other): [RoomId, RoomId] => [room.id, other]);
    }),
  );

  const passages = groupBy(
    holes.filter((hole) => hole.kind === 'passage'),
    ({ wall }) => wall,
  );
  const throughWalls = wallFootprints(walls).flatMap((leg) =>
    (passages.get(leg.wall.id) ?? []).flatMap((hole) => {
      const start = Math.max(hole.offset - leg.offset, 0);
      const end = Math.min(hole.offset + hole.width - leg.offset, leg.length);
      const beside = (offset: number, side: number): RoomId =>
        roomIdAt(
          along2(
            along2(leg.from, leg.direction, offset),
            left2(leg.direction),
            side * (leg.wall.thickness / 2 + REACH_M),
          ),
        );
      const offsets = end > start ? [0.15, 0.5, 0.85].map((share) => start + (end - start) * share) : [];
      return offsets.map((offset): [RoomId, RoomId] => [beside(offset, 1), beside(offset, -1)]);
    }),
  );

  const modelled = rooms.filter((room) => room.model).map((room): [RoomId, RoomId] => [room.id, undefined]);
  return [...openEdges, ...throughWalls, ...modelled];
}

export const zoningOf = memoLatest((rooms: Room[], walls: Wall[], holes: Opening[], geometry: Geometry): Zoning => {
  const members = new Map<RoomId, RoomId[]>([undefined, ...rooms.map((room) => room.id)].map((id) => [id, [id]]));
  for (const [a, b] of connections(rooms, walls, holes, geometry)) {
    const [first, second] = [members.get(a) ?? [], members.get(b) ?? []];
    if (first === second) continue;
    first.push(...second);
    for (const id of second) members.set(id, first);
  }
  const zones = [...new Set(members.values())];
  const zoneByRoom = new Map(zones.flatMap((ids, zone) => ids.map((id) => [id, zone] as const)));
  const zoneOf = (roomId: RoomId): number => zoneByRoom.get(roomId) ?? 0;

  const roomsNear = indexByPlace(rooms, (room) => room.outline);
  const roomsOf = memoByRecord((source: LightSource) => {
    const ids = source.emitters.flatMap(({ position, c0, sizeM }) =>
      (sizeM[0] > 0.5 ? [0, -0.45, 0.45] : [0]).map((share) => {
        const point = along3(position, c0, share * sizeM[0]);
        return roomAt(roomsNear([point], REACH_M), point, REACH_M / 4)?.id;
      }),
    );
    return [...new Set(ids)];
  });

  return {
    rooms,
    bounds: geometry.bounds,
    zones,
    zoneOf,
    roomOf: (source) => roomsOf(source)[0],
    zonesOf: memoByRecord((source: LightSource) => {
      const ids = roomsOf(source);
      // A lamp in no room may sit in a doorway or a window's reveal, and light the rooms beside it.
      const positions = source.emitters.map((emitter) => emitter.position);
      const beside = ids.includes(undefined) ? roomsNear(positions, 0.5).map((room) => room.id) : [];
      return [...new Set([...ids, ...beside].map(zoneOf))];
    }),
  };
});

/** Someone this near a room may be stepping through its door. */
const DOORWAY_M = 0.6;

export const EVERY_ROOM: RoomFilter = () => true;

const roomsOfZones = memoLatest(({ zoneOf }: Zoning, zoneList: string): RoomFilter => {
  const zones = new Set(zoneList.split(',').map(Number));
  return (roomId) => roomId === undefined || zones.has(zoneOf(roomId));
});

/**
 * From inside a room, only its zone can be seen. With no eye, or one outside every room, anything may be.
 * The result keeps its identity while the eye stays in the same zones.
 */
export function roomsInSight(zoning: Zoning, eye: Vec3 | undefined): RoomFilter {
  const { rooms, zoneOf } = zoning;
  const own = eye && rooms.find((room) => eye[2] > 0 && eye[2] < room.height && containsPoint(room.outline, eye));
  if (!eye || !own) return EVERY_ROOM;
  const near = rooms.filter((room) => room === own || distanceToOutline(room.outline, eye) < DOORWAY_M);
  return roomsOfZones(zoning, [...new Set(near.map((room) => zoneOf(room.id)))].join());
}
