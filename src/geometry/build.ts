import { roomAt } from '../plan/lookup.ts';
import { memoByRecord, memoLatest, keepWhileEqual, keepWhileSameItems } from '../plan/memo.ts';
import { indexByPlace } from '../plan/near.ts';
import type { Plan } from '../plan/schema.ts';
import { furnitureSurfaces } from './furniture/surfaces.ts';
import type { Geometry, WallFace } from './geometry.ts';
import { boundsOf } from './make-surface.ts';
import { checkPlacedTriangles, meshFurnitureSurfaces, modelSurfaces, modelWallFaces } from './models/surfaces.ts';
import { droppedCeilingSurfaces, roomSurfaces } from './shell/rooms.ts';
import { buildWalls, type Shell } from './shell/walls.ts';
import type { Bounds, Surface } from './surface.ts';
import { trimSurfaces } from './trim.ts';

export const DEFAULT_HEIGHT_M = 2.6;

/** Fields that change no surface: editing them must not cost a new solve. */
const LABELS = ['name', 'targetLux'];

const indexRooms = memoLatest((rooms: Plan['rooms']) => indexByPlace(rooms, (room) => room.outline));

const buildShell = memoLatest(
  (rooms: Plan['rooms'], walls: Plan['walls'], openings: Plan['openings'], dropped: Plan['droppedCeilings']): Shell => {
    const roomsNear = indexRooms(rooms);
    const loneHeight = rooms.reduce((most, room) => Math.max(most, room.height), 0) || DEFAULT_HEIGHT_M;
    const shell = buildWalls(walls, openings, roomsNear, loneHeight);
    const overhead = dropped.flatMap((ceiling) => droppedCeilingSurfaces(ceiling, roomsNear));
    return {
      ...shell,
      surfaces: [
        ...rooms.flatMap((room) => roomSurfaces(room, roomsNear)),
        ...shell.surfaces,
        ...overhead,
        ...trimSurfaces(shell.surfaces, walls, openings),
      ],
    };
  },
);

const inRoom = memoByRecord((surfaces: Surface[]) =>
  memoLatest((roomId: string | undefined) => surfaces.map((surface): Surface => ({ ...surface, roomId }))),
);
const drawnPiece = memoByRecord(furnitureSurfaces);

function boundsOfAll(surfaces: Surface[]): Bounds {
  return boundsOf(surfaces.length ? surfaces.flatMap(({ bounds }) => [...bounds.min, ...bounds.max]) : [0, 0, 0]);
}

const assemble = memoLatest((shell: Shell, parts: Surface[][], modelFaces: WallFace[][]): Geometry => {
  const surfaces = [...shell.surfaces, ...parts.flat()];
  return { ...shell, surfaces, wallFaces: [...shell.wallFaces, ...modelFaces.flat()], bounds: boundsOfAll(surfaces) };
});

const shaping = {
  rooms: keepWhileEqual<Plan['rooms']>([...LABELS, 'kind']),
  walls: keepWhileEqual<Plan['walls']>(LABELS),
  openings: keepWhileEqual<Plan['openings']>(LABELS),
  droppedCeilings: keepWhileEqual<Plan['droppedCeilings']>(LABELS),
  furniture: keepWhileEqual<Plan['furniture']>(LABELS),
  parts: keepWhileSameItems<Surface[]>(),
  modelFaces: keepWhileSameItems<WallFace[]>(),
};

/** The plan's surfaces. The result, and each surface in it, keeps its identity until something that shapes it changes. */
export function buildGeometry(plan: Plan): Geometry {
  checkPlacedTriangles(plan);
  const rooms = shaping.rooms(plan.rooms);
  const roomsNear = indexRooms(rooms);
  const shell = buildShell(
    rooms,
    shaping.walls(plan.walls),
    shaping.openings(plan.openings),
    shaping.droppedCeilings(plan.droppedCeilings),
  );
  const pieces = shaping.furniture(plan.furniture).map((piece) => {
    const room = roomAt(roomsNear([piece.position], 0.1), piece.position, 0.1);
    return inRoom(piece.kind === 'model' ? meshFurnitureSurfaces(plan, piece) : drawnPiece(piece))(room?.id);
  });
  const models = plan.models.map((model) => modelSurfaces(plan, model));
  return assemble(
    shell,
    shaping.parts([...pieces, ...models]),
    shaping.modelFaces(plan.models.map((model) => modelWallFaces(plan, model))),
  );
}
