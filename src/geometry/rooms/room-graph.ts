import { groupBy } from '../../plan/group.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { along3, type Vec3 } from '../../plan/vector.ts';
import { buildGeometry } from '../build.ts';
import type { Geometry } from '../geometry.ts';
import type { Light } from '../light-source.ts';
import type { Bounds } from '../surface.ts';
import { findPortals, type Portal, type RoomId, type RoomVolume } from './portals.ts';

/** The rooms of every storey, and the portals between them: for baking, for culling and for finding the way in. */
export interface RoomGraph {
  volumes: Map<RoomId, RoomVolume>;
  /** Shut doors included. */
  portals: Portal[];
  bounds: Bounds;
  /** The portals of a room that light can pass, each with the room beyond it. */
  waysOut(roomId: RoomId): { portal: Portal; to: RoomId }[];
  /** The room that holds a point of building space, or has it within `reachM` of its outline. */
  roomAt(point: Vec3, reachM?: number): RoomVolume | undefined;
  /** More than one for a strip that runs through a wall, or for a lamp in a doorway. The first is where it is. */
  roomsOf(light: Light): RoomId[];
}

/** A fixture flush with a ceiling or a floor is still in the room. */
const FLUSH_M = 0.02;
/** A lamp in no room may sit in a doorway, a window's reveal or a void, and light the rooms this near. */
const BESIDE_M = 0.5;

function buildGraph(plan: Plan, geometry: Geometry): RoomGraph {
  const volumes = plan.rooms.map((room): RoomVolume => {
    const storey = storeyOf(plan, room);
    return { room, storey, bottom: storey.elevation, top: storey.elevation + room.height };
  });
  const volumesNear = indexByPlace(volumes, ({ room }) => room.outline);
  const portals = findPortals(plan, volumes, volumesNear);
  const ways = portals
    .filter(({ areaM2 }) => areaM2 > 0)
    .flatMap((portal) => [0, 1].map((side) => ({ portal, from: portal.rooms[side], to: portal.rooms[1 - side] })));
  const waysFrom = groupBy(ways, ({ from }) => from);

  function volumesAt(point: Vec3, reachM: number, overM: number): RoomVolume[] {
    const level = volumesNear([point], reachM).filter(
      ({ bottom, top }) => point[2] >= bottom - overM && point[2] <= top + overM,
    );
    const inside = level.filter(({ room }) => containsPoint(room.outline, point));
    return [
      ...inside,
      ...level.filter((volume) => !inside.includes(volume) && distanceToOutline(volume.room.outline, point) <= reachM),
    ];
  }

  const roomsOf = (light: Light): RoomId[] =>
    light.emitters.flatMap(({ position, c0, sizeM }) =>
      (sizeM[0] > 0.5 ? [0, -0.45, 0.45] : [0]).flatMap((share) => {
        const point = along3(position, c0, share * sizeM[0]);
        const own = volumesAt(point, FLUSH_M, FLUSH_M).map(({ room }) => room.id);
        return own.length ? own : [undefined, ...volumesAt(point, BESIDE_M, BESIDE_M).map(({ room }) => room.id)];
      }),
    );

  return {
    volumes: new Map(volumes.map((volume) => [volume.room.id, volume])),
    portals,
    bounds: geometry.bounds,
    waysOut: (roomId) => waysFrom.get(roomId) ?? [],
    roomAt: (point, reachM = FLUSH_M) => volumesAt(point, reachM, FLUSH_M).at(0),
    roomsOf: memoByRecord((light: Light) => [...new Set(roomsOf(light))]),
  };
}

const graphs = new WeakMap<Geometry, { rooms: Room[]; storeys: Storey[]; graph: RoomGraph }>();

/** Of a whole plan. It keeps its identity while the geometry, the rooms and the storeys do. */
export function roomGraphOf(plan: Plan): RoomGraph {
  const geometry = buildGeometry(plan);
  let known = graphs.get(geometry);
  if (known?.rooms !== plan.rooms || known.storeys !== plan.storeys)
    graphs.set(geometry, (known = { rooms: plan.rooms, storeys: plan.storeys, graph: buildGraph(plan, geometry) }));
  return known.graph;
}
