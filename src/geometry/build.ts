import { groupBy } from '../plan/group.ts';
import { roomAt } from '../plan/lookup.ts';
import { keepWhileEqual, keepWhileSameItems, memoByFirst, memoByRecord, memoLatest } from '../plan/memo.ts';
import { interiorPoint } from '../plan/polygon.ts';
import type { EmbeddedFile } from '../plan/records/embedded-file.ts';
import type { Room } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Storey } from '../plan/records/storey.ts';
import type { Plan } from '../plan/schema.ts';
import { isStoreyView, perStorey, storeyView, type StoreyView, storeyViews, wholePlan } from '../plan/storey-view.ts';
import { raised, storeyBelow } from '../plan/storeys.ts';
import type { Vec2 } from '../plan/vector.ts';
import { furnitureSurfaces } from './furniture/surfaces.ts';
import type { Geometry, WallFace } from './geometry.ts';
import { boundsOf } from './bounds.ts';
import { textureFilesOf, withFinishTextures } from './models/finish-textures.ts';
import { checkPlacedTriangles, meshFurnitureSurfaces, modelSurfaces, modelWallFaces } from './models/surfaces.ts';
import { buildShell, indexRooms, type Neighbours } from './shell/shell.ts';
import type { Shell } from './shell/walls.ts';
import { stairSurfaces } from './stairs.ts';
import type { Bounds, Surface } from './surface.ts';
import { type Shaft, shaftsOf, voidSurfaces } from './voids.ts';

/** Fields that change no surface: editing them must not cost a new solve. */
const LABELS = ['name', 'targetLux'];
/** A wider gap between two storeys is no floor slab, but a storey that is missing. */
const THICKEST_SLAB_M = 1;

const inRoom = memoByFirst((surfaces: Surface[], roomId: string | undefined) =>
  surfaces.map((surface): Surface => ({ ...surface, roomId })),
);
const drawnPiece = memoByRecord(furnitureSurfaces);
const builtStairs = memoByFirst((stairs: Stairs, rooms: Room[]) => stairSurfaces(stairs, indexRooms(rooms)));

function boundsOfAll(surfaces: Surface[]): Bounds {
  return boundsOf(surfaces.length ? surfaces.flatMap(({ bounds }) => [...bounds.min, ...bounds.max]) : [0, 0, 0]);
}

const cachesOf = perStorey(() => ({
  rooms: keepWhileEqual<Plan['rooms']>([...LABELS, 'kind', 'daylightLux']),
  walls: keepWhileEqual<Plan['walls']>(LABELS),
  openings: keepWhileEqual<Plan['openings']>(LABELS),
  droppedCeilings: keepWhileEqual<Plan['droppedCeilings']>(LABELS),
  furniture: keepWhileEqual<Plan['furniture']>(LABELS),
  stairs: keepWhileEqual<Plan['stairs']>(LABELS),
  rooflights: keepWhileEqual<Plan['rooflights']>(LABELS),
  neighbours: keepWhileEqual<Neighbours>([]),
  voidParts: keepWhileSameItems<Surface[]>(),
  voids: keepWhileEqual<Surface[][]>([]),
  parts: keepWhileSameItems<Surface[]>(),
  modelFaces: keepWhileSameItems<WallFace[]>(),
  overhead: keepWhileSameItems<Surface>(),
  shell: memoLatest(buildShell),
  textureFiles: keepWhileSameItems<EmbeddedFile>(),
  textured: memoLatest(withFinishTextures),
  assemble: memoLatest((shell: Shell, parts: Surface[][], modelFaces: WallFace[][]): Geometry => {
    const surfaces = [...shell.surfaces, ...parts.flat()];
    return { ...shell, surfaces, wallFaces: [...shell.wallFaces, ...modelFaces.flat()], bounds: boundsOfAll(surfaces) };
  }),
}));

function neighboursOf({ storey, building, rooms }: StoreyView): Neighbours {
  const holesOf = (shafts: Shaft[]): Vec2[][] => shafts.flatMap(({ regions }) => regions.map(([outer]) => outer));
  const below = storeyBelow(building, storey);
  const ceilingM = below
    ? storeyView(building, below.id).rooms.reduce((most, { height }) => Math.max(most, height), 0)
    : 0;
  const gapM = below ? storey.elevation - below.elevation - ceilingM : 0;
  const throughTerrace = (below ? storeyView(building, below.id).rooflights : []).flatMap(({ outline }) =>
    roomAt(rooms, interiorPoint(outline))?.roofless ? [outline] : [],
  );
  return {
    inFloor: [...holesOf(shaftsOf(building).filter(({ upper }) => upper.storey === storey)), ...throughTerrace],
    inCeiling: holesOf(shaftsOf(building).filter(({ lower }) => lower?.storey === storey)),
    slabM: gapM > 1e-6 && gapM <= THICKEST_SLAB_M ? gapM : 0,
  };
}

/** One storey's own surfaces, with its floor at z = 0. */
const storeyGeometry = memoByRecord((view: StoreyView): Geometry => {
  const cache = cachesOf(view.storey.id);
  const rooms = cache.rooms(view.rooms);
  const roomsNear = indexRooms(rooms);
  const shell = cache.shell(
    rooms,
    cache.walls(view.walls),
    cache.openings(view.openings),
    cache.droppedCeilings(view.droppedCeilings),
    cache.rooflights(view.rooflights),
    cache.neighbours(neighboursOf(view)),
  );
  const pieces = cache.furniture(view.furniture).map((piece) => {
    const room = roomAt(roomsNear([piece.position], 0.1), piece.position, 0.1);
    return inRoom(piece.mesh !== undefined ? meshFurnitureSurfaces(view, piece) : drawnPiece(piece), room?.id);
  });
  const shafts = shaftsOf(view.building).filter(({ upper }) => upper === view);
  const voids = cache.voids(cache.voidParts(shafts.map(voidSurfaces)));
  const stairs = cache.stairs(view.stairs).map((flight) => builtStairs(flight, rooms));
  const models = view.models.map((model) => modelSurfaces(view, model));
  return cache.assemble(
    cache.textured(shell, rooms, cache.textureFiles(textureFilesOf(view))),
    cache.parts([...pieces, ...models, ...stairs, ...voids]),
    cache.modelFaces(view.models.filter(({ contents }) => !contents).map((model) => modelWallFaces(view, model))),
  );
});

function raisedSurface(surface: Surface, storeyId: string, byM: number): Surface {
  const { positions, chart, bounds } = surface;
  return {
    ...surface,
    storeyId,
    positions: byM ? positions.map((value, i) => (i % 3 === 2 ? value + byM : value)) : positions,
    chart: { ...chart, origin: raised(chart.origin, byM) },
    bounds: { min: raised(bounds.min, byM), max: raised(bounds.max, byM) },
  };
}

// Two caches, as one ceiling may be wanted at both heights.
const [inBuilding, seenFromBelow] = [memoByFirst(raisedSurface), memoByFirst(raisedSurface)];

/** Takes a surface from its storey's space to the building's. */
export const surfaceInBuilding = (surface: Surface, { id, elevation }: Pick<Storey, 'id' | 'elevation'>): Surface =>
  inBuilding(surface, id, elevation);

const raisedGeometry = memoByFirst((own: Geometry, storeyId: string, elevation: number): Omit<Geometry, 'bounds'> => {
  return {
    surfaces: own.surfaces.map((surface) => surfaceInBuilding(surface, { id: storeyId, elevation })),
    wallFaces: own.wallFaces.map((face) => ({ ...face, elevation })),
    wallFootprints: own.wallFootprints.map((footprint) => ({ ...footprint, elevation })),
  };
});

const sameStoreys = keepWhileSameItems<Omit<Geometry, 'bounds'>>();

const stack = memoByRecord((storeys: Omit<Geometry, 'bounds'>[]): Geometry => {
  const surfaces = storeys.flatMap((storey) => storey.surfaces);
  return {
    surfaces,
    wallFaces: storeys.flatMap(({ wallFaces }) => wallFaces),
    wallFootprints: storeys.flatMap(({ wallFootprints }) => wallFootprints),
    bounds: boundsOfAll(surfaces),
  };
});

/** The ceilings that are seen up through voids, in the space of the storey that they are seen from. */
function ceilingsThroughVoids(view: StoreyView, fromM = view.storey.elevation): Surface[] {
  const shafts = shaftsOf(view.building).filter(({ lower }) => lower === view);
  return [...groupBy(shafts, ({ upper }) => upper)].flatMap(([upper, own]) => {
    const roomIds = new Set(
      own.flatMap(({ hole }) => indexRooms(upper.rooms)(hole.outline, 0).map(({ id }): string | undefined => id)),
    );

    const ceilings = storeyGeometry(upper).surfaces.filter(
      ({ role, roomId }) => role === 'ceiling' && roomIds.has(roomId),
    );
    return [
      ...ceilings.map((surface) => seenFromBelow(surface, upper.storey.id, upper.storey.elevation - fromM)),
      ...ceilingsThroughVoids(upper, fromM),
    ];
  });
}

const withOverhead = memoByFirst((own: Geometry, overhead: Surface[]): Geometry =>
  overhead.length ? { ...own, surfaces: [...own.surfaces, ...overhead] } : own,
);

/**
 * A whole plan's surfaces in building space; or a storey view's in its own, with the ceilings that a light could hang
 * from through a void. The result, and each surface in it, keeps its identity until something that shapes it changes.
 * Give it a finished plan, never one that is still being changed in place.
 */
export const buildGeometry = memoByRecord((plan: Plan): Geometry => {
  checkPlacedTriangles(wholePlan(plan));
  if (isStoreyView(plan)) {
    const view = storeyView(plan);
    return withOverhead(storeyGeometry(view), cachesOf(view.storey.id).overhead(ceilingsThroughVoids(view)));
  }
  const views = storeyViews(plan);
  if (views.length === 1 && views[0].storey.elevation === 0) return storeyGeometry(views[0]);
  return stack(
    sameStoreys(views.map((view) => raisedGeometry(storeyGeometry(view), view.storey.id, view.storey.elevation))),
  );
});
