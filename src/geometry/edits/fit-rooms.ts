import { leastBy } from '../../plan/group.ts';
import { newId } from '../../plan/lookup.ts';
import { numberedName } from '../../plan/names.ts';
import { distanceToOutline, edgesOf, polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import { distance2, type Vec2 } from '../../plan/vector.ts';
import { enclosedBy, joinPolygons, overlapOf, overlaps, polygonWithout } from '../clipping.ts';
import { wallFootprints } from '../shell/footprints.ts';
import { DEFAULT_HEIGHT_M } from '../shell/shell.ts';
import { stretchesAlong } from '../shell/stretches.ts';

/** Smaller than this is a duct or a sliver, not a room. */
export const SMALLEST_ROOM_M2 = 0.25;

const TOUCHING_M = 0.003;

export const NEW_ROOM: Omit<Room, 'id' | 'name' | 'outline' | 'height'> = {
  floor: { reflectance: 0.25, color: '#b08a5e', material: 'wood' },
  walls: { reflectance: 0.7, color: '#ece6dc', material: 'paint' },
  ceiling: { reflectance: 0.8 },
};

const spacesWithin = (walls: Wall[]): Vec2[][] =>
  enclosedBy(wallFootprints(walls).map(({ outline }) => outline)).filter(
    (space) => polygonArea(space) >= SMALLEST_ROOM_M2,
  );

/** The spaces that the walls close, by their finished faces. A half wall divides no room, but closes a balcony. */
export function closedSpaces({ walls }: Plan): Vec2[][] {
  const closing = walls.filter(({ kind }) => kind !== 'column');
  const indoors = spacesWithin(closing.filter((wall) => !isHalfWall(wall)));
  if (!closing.some(isHalfWall)) return indoors;
  return [...indoors, ...spacesWithin(closing).filter((space) => !indoors.some((other) => overlaps(space, other)))];
}

/** Adds a room with the finishes of `like`, or with ordinary ones, and returns its id. */
export function addRoomRecord(plan: Plan, outline: Vec2[], like?: Room): string {
  const { floor, walls, ceiling } = like ?? NEW_ROOM;
  const height = (like ?? plan.rooms.at(-1))?.height ?? DEFAULT_HEIGHT_M;
  const id = newId('room');
  plan.rooms.push({
    id,
    name: numberedName('Room', plan.rooms, plan.rooms.length + 1),
    outline,
    height,
    floor: { ...floor },
    walls: { ...walls },
    ceiling: { ...ceiling },
    ...(like?.slopes && { slopes: like.slopes.map((slope) => ({ ...slope })) }),
    ...(like?.roofless && { roofless: true }),
    ...(like?.dimensionsFrom && { dimensionsFrom: like.dimensionsFrom }),
  });
  return id;
}

const sameOutline = (a: Vec2[], b: Vec2[]): boolean =>
  a.every((corner) => distanceToOutline(b, corner) < 1e-4) && b.every((corner) => distanceToOutline(a, corner) < 1e-4);

/** The stretches of an outline that lie against another. */
export const sharedEdges = (outline: Vec2[], other: Vec2[]): [Vec2, Vec2][] =>
  edgesOf(outline)
    .flatMap(([from, to]) =>
      stretchesAlong(from, to, [other], TOUCHING_M, (point) => distanceToOutline(other, point) < TOUCHING_M),
    )
    .flatMap(({ from, to, kind }): [Vec2, Vec2][] => (kind ? [[from, to]] : []));

export const sharedLength = (outline: Vec2[], other: Vec2[]): number =>
  sharedEdges(outline, other).reduce((sum, edge) => sum + distance2(...edge), 0);

interface Part {
  room?: Room;
  outline: Vec2[];
}

/** Divides a space among the rooms that lie in it. What none covers, such as a removed wall's floor, joins a neighbour. */
function partsOf(space: Vec2[], rooms: Room[]): Part[] {
  const parts = rooms
    .flatMap((room) => overlapOf(room.outline, space).map((outline) => ({ room, outline })))
    .filter(({ outline }) => polygonArea(outline) >= SMALLEST_ROOM_M2)
    .sort((a, b) => polygonArea(b.outline) - polygonArea(a.outline));
  if (parts.length <= 1) return [{ room: parts.at(0)?.room, outline: space }];
  // Where a moved wall has carried one room over another, the smaller one keeps the floor.
  parts.forEach((part, i) => {
    const over = parts
      .slice(i + 1)
      .map(({ outline }) => outline)
      .filter((other) => overlaps(part.outline, other));
    const rest = over.length ? polygonWithout(part.outline, over) : [];
    if (rest.length === 1) [part.outline] = rest;
  });
  for (const leftover of polygonWithout(
    space,
    parts.map(({ outline }) => outline),
  )) {
    const touching = parts.filter(({ outline }) => joinPolygons([outline, leftover]).length === 1);
    const neighbour = touching.length
      ? leastBy(touching, ({ outline }) => -sharedLength(leftover, outline))
      : undefined;
    if (neighbour) [neighbour.outline] = joinPolygons([neighbour.outline, leftover]);
  }
  return parts;
}

/**
 * Changes the walls, then fits rooms to the spaces that changed: a new space gets a room, and a divided room keeps its
 * larger part. Other spaces are left alone, so a courtyard whose room was deleted stays without one.
 */
export function withRoomsFitted<Result>(plan: Plan, changeWalls: () => Result): Result {
  const before = closedSpaces(plan);
  const result = changeWalls();
  const rooms = plan.rooms.filter((room) => !room.model);
  const parts = closedSpaces(plan)
    .filter((space) => !before.some((old) => sameOutline(old, space)))
    .flatMap((space) => partsOf(space, rooms))
    .sort((a, b) => polygonArea(b.outline) - polygonArea(a.outline));
  const fitted = new Set<Room>();
  for (const { room, outline } of parts) {
    if (!room || fitted.has(room)) addRoomRecord(plan, outline, room);
    else if (!sameOutline(room.outline, outline)) room.outline = outline;
    if (room) fitted.add(room);
  }
  return result;
}
