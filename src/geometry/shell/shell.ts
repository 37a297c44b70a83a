import { type CeilingPlane, ceilingPlanes } from '../../plan/ceiling.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Rooflight } from '../../plan/records/site.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { partUnder } from '../cut-surface.ts';
import type { Surface } from '../surface.ts';
import { trimSurfaces } from '../trim.ts';
import { withDoorsOpened } from './doors.ts';
import { wallFootprints } from './footprints.ts';
import { rooflightSurfaces } from './glazing.ts';
import { roomsOverHalfWalls, withoutIdleHeights } from './half-walls.ts';
import { droppedCeilingSurfaces, type Holes, roomSurfaces } from './rooms.ts';
import { buildWalls, type Shell } from './walls.ts';

export const DEFAULT_HEIGHT_M = 2.6;

/** What a storey's shell takes from the storeys above and below it. */
export interface Neighbours extends Holes {
  /** The thickness of the floor, down to the ceilings under it. */
  slabM: number;
}

/** A storey's floors, ceilings, walls, doors and trim. */
export function buildShell(
  drawnRooms: Room[],
  drawnWalls: Wall[],
  openings: Opening[],
  dropped: DroppedCeiling[],
  rooflights: Rooflight[],
  neighbours: Neighbours,
): Shell {
  const holes = { ...neighbours, inCeiling: [...neighbours.inCeiling, ...rooflights.map(({ outline }) => outline)] };
  const walls = withoutIdleHeights(drawnWalls, indexRooms(drawnRooms));
  const footprints = wallFootprints(walls);
  const rooms = roomsOverHalfWalls(drawnRooms, footprints);
  const roomsNear = indexRooms(rooms);
  const loneHeight = rooms.reduce((most, room) => Math.max(most, room.height), 0) || DEFAULT_HEIGHT_M;
  const shell = buildWalls(footprints, openings, roomsNear, loneHeight, neighbours.slabM);
  const slopesIn = new Map<string | undefined, CeilingPlane[]>(
    rooms.map((room) => [room.id, ceilingPlanes(room).slice(1)]),
  );
  const fitted = (surfaces: Surface[]): Surface[] =>
    surfaces.flatMap((surface) => partUnder(surface, slopesIn.get(surface.roomId) ?? []));
  const trimmed = [...shell.surfaces, ...trimSurfaces(shell.surfaces, walls, openings, holes.inFloor)];
  return {
    ...shell,
    surfaces: [
      ...rooms.flatMap((room) => roomSurfaces(room, roomsNear, holes)),
      ...rooflights.flatMap((rooflight) => rooflightSurfaces(rooflight, roomsNear)),
      ...fitted(withDoorsOpened(trimmed, walls, openings, roomsNear)),
      ...dropped.flatMap((ceiling) => droppedCeilingSurfaces(ceiling, roomsNear, holes)),
    ],
  };
}

export const indexRooms = memoByRecord((rooms: Room[]) => indexByPlace(rooms, (room) => room.outline));
