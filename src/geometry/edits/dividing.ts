import { updateRecord } from '../../plan/edits/records.ts';
import { removeRecords } from '../../plan/edits/remove.ts';
import { findRecord, roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { edgesOf, lineCrossing, polygonArea, selfCrossing } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { along2, clamp, distance2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { joinPolygons } from '../clipping.ts';
import { indexRooms } from '../shell/shell.ts';
import { addRoomRecord, sharedEdges, sharedLength, SMALLEST_ROOM_M2 } from './fit-rooms.ts';
import { withFixedThings } from './fixed.ts';

/** Longer than any room. */
const REACH_M = 1000;
const SAME_M = 1e-4;

interface Crossing {
  point: Vec2;
  /** How far along the line and along the outline it is, counted in their legs. */
  onLine: number;
  onOutline: number;
}

const tidy = (outline: Vec2[]): Vec2[] =>
  edgesOf(outline).flatMap(([point, next]): Vec2[] =>
    distance2(point, next) > SAME_M ? [[Number(point[0].toFixed(6)), Number(point[1].toFixed(6))]] : [],
  );

/** The two parts of an outline on either side of a line, whose ends run on or back to it. Undefined if it cuts nothing off. */
export function splitOutline(outline: Vec2[], drawn: Vec2[]): [Vec2[], Vec2[]] | undefined {
  const last = drawn.length - 1;
  const beyond = (end: Vec2, before: Vec2): Vec2 => along2(end, unit2(sub2(end, before)), REACH_M);
  const line = [beyond(drawn[0], drawn[1]), ...drawn, beyond(drawn[last], drawn[last - 1])];
  const crossings = edgesOf(line)
    .slice(0, -1)
    .flatMap((leg, i) =>
      edgesOf(outline).flatMap((edge, k): Crossing[] => {
        const shares = lineCrossing(...leg, ...edge);
        const isWithin = shares?.every(
          (share, n) => Math.abs(share - 0.5) <= 0.5 + SAME_M / distance2(...(n ? edge : leg)),
        );
        return shares && isWithin
          ? [{ point: lerp2(...edge, shares[1]), onLine: i + shares[0], onOutline: k + clamp(shares[1], 0, 1) }]
          : [];
      }),
    )
    .sort((a, b) => a.onLine - b.onLine);

  const middle = (line.length - 1) / 2;
  const [entry, exit] = [
    crossings.findLast(({ onLine }) => onLine < middle),
    crossings.find(({ onLine }) => onLine >= middle),
  ];
  if (!entry || !exit) return undefined;

  const cut = [entry.point, ...line.filter((_, i) => i > entry.onLine && i < exit.onLine), exit.point];
  const cornersBetween = (from: Crossing, to: Crossing): Vec2[] => {
    const end = to.onOutline + (to.onOutline < from.onOutline ? outline.length : 0);
    return [...outline, ...outline].filter((_, i) => i > from.onOutline && i < end);
  };
  const parts: [Vec2[], Vec2[]] = [
    tidy([...cut, ...cornersBetween(exit, entry)]),
    tidy([...cut.toReversed(), ...cornersBetween(entry, exit)]),
  ];
  const isSound = parts.every(
    (part) => !selfCrossing(part) && polygonArea(part) >= SMALLEST_ROOM_M2 && polygonArea(part) < polygonArea(outline),
  );
  return isSound ? parts : undefined;
}

/** The room that a line divides, with its larger part first. */
export function divisionBy({ rooms }: StoreyView, drawn: Vec2[]): { room: Room; parts: Vec2[][] } | undefined {
  const half = (drawn.length - 1) / 2;
  const room = roomAt(rooms, lerp2(drawn[Math.floor(half)], drawn[Math.ceil(half)], 0.5));
  const parts = room && splitOutline(room.outline, drawn);
  return parts && { room, parts: parts.sort((a, b) => polygonArea(b) - polygonArea(a)) };
}

/** Divides a room with no wall. It keeps the larger part, and the id of the other is returned. */
export function divideRoom(view: StoreyView, drawn: Vec2[]): string | undefined {
  const division = divisionBy(view, drawn);
  if (!division) return undefined;
  const { room, parts } = division;
  room.outline = parts[0];
  const id = addRoomRecord(view, parts[1], room);
  updateRecord(view, 'rooms', id, { model: room.model });
  return id;
}

/** The lines along which a storey's rooms meet with no wall between. */
export const divisionsOf = memoByRecord((rooms: Room[]): [Vec2, Vec2][] =>
  rooms.flatMap((room) =>
    indexRooms(rooms)(room.outline, SAME_M).flatMap((other) =>
      other.id > room.id ? sharedEdges(room.outline, other.outline) : [],
    ),
  ),
);

/** The rooms that open into a room with no wall between. */
export const openNeighbours = ({ rooms }: StoreyView, room: Room): Room[] =>
  rooms.filter(
    (other) => other.id !== room.id && other.model === room.model && sharedLength(room.outline, other.outline) > 0.1,
  );

/** Makes one room of two that are open to each other. The first keeps its name, ceiling and finishes. */
export function joinRooms(view: StoreyView, id: string, otherId: string): void {
  const [room, other] = [id, otherId].map((each) => findRecord(view, 'rooms', each));
  const joined = room && other ? joinPolygons([room.outline, other.outline]) : [];
  if (!room || joined.length !== 1) return;
  withFixedThings(view, () => {
    [room.outline] = joined;
    removeRecords(view, [{ list: 'rooms', id: otherId }]);
  });
}
