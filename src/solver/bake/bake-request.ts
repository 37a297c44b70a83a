import { daylightsOf } from '../../daylight/lights.ts';
import { buildGeometry } from '../../geometry/build.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import { type Batch, batchSurfaces, texelWithin } from '../../geometry/lightmap/batches.ts';
import { levelSurface } from '../../geometry/make-surface.ts';
import { tracedSurfaces } from '../../geometry/obstacles.ts';
import type { RoomVolume } from '../../geometry/rooms/portals.ts';
import { type RoomGraph, roomGraphOf } from '../../geometry/rooms/room-graph.ts';
import type { Surface } from '../../geometry/surface.ts';
import { memoLatest } from '../../plan/memo.ts';
import type { Plan } from '../../plan/schema.ts';
import { WORKING_PLANE_M } from '../room-grid.ts';
import type { BakeRequest } from './baker.ts';
import { type LitRoom, litRooms, withDaylight } from './lit-rooms.ts';
import type { BakeSettings } from './presets.ts';

/** With nothing to bake, the lightmaps' layout is never used and may as well be tiny. */
const UNBAKED_TEXEL_M = 1;

/** It is lit like any surface, but casts no shadow. */
const workingPlaneOf = ({ room: { id, outline, height }, storey }: RoomVolume): Surface => ({
  storeyId: storey.id,
  ...levelSurface(
    { role: 'floor', owner: { list: 'rooms', id }, roomId: id, finish: { reflectance: 0.5 }, decorative: true },
    outline,
    // Just above, so that a table of that very height does not flicker through it.
    storey.elevation + Math.min(WORKING_PLANE_M, height / 2) + 0.002,
    'up',
  ),
});

/** Makes a function that gives a plan's lit rooms: the same list, for as long as only dimmers and names change. */
export function litRoomsMaker(): (plan: Plan, settings: BakeSettings | undefined, withPlanes: boolean) => LitRoom[] {
  const solidBatches = memoLatest(({ surfaces }: Geometry, bake: BakeSettings | undefined) => {
    const texelM = bake ? texelWithin(surfaces, bake.texelM, bake.texelBudget) : UNBAKED_TEXEL_M;
    return { texelM, batches: batchSurfaces(surfaces, texelM) };
  });
  const allBatches = memoLatest(
    (geometry: Geometry, bake: BakeSettings | undefined, planeRooms: RoomGraph | undefined): Batch[] => {
      const { texelM, batches } = solidBatches(geometry, bake);
      return [...batches, ...batchSurfaces([...(planeRooms?.volumes.values() ?? [])].map(workingPlaneOf), texelM)];
    },
  );
  const [byLamps, byDay] = [memoLatest(litRooms), memoLatest(withDaylight)];
  return (plan, settings, withPlanes) => {
    const graph = roomGraphOf(plan);
    const batches = allBatches(buildGeometry(plan), settings, withPlanes ? graph : undefined);
    return byDay(byLamps(batches, graph, lightSources(plan)), graph, daylightsOf(plan), plan.obstacles);
  };
}

export const bakeRequest = (plan: Plan, rooms: LitRoom[], settings: BakeSettings): BakeRequest => ({
  geometry: buildGeometry(plan),
  surfaces: tracedSurfaces(plan),
  sources: [...lightSources(plan), ...daylightsOf(plan)],
  rooms,
  settings,
});
