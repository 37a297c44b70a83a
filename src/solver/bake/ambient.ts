import { type Daylight, daylightRgb, unshadedFlux } from '../../daylight/lights.ts';
import { globalLux } from '../../daylight/sky.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { luminance, reflectanceRgb, type Rgb, scaleRgb } from '../../photometry/color.ts';
import { downwardFraction } from '../../photometry/distribution.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { edgesOf, polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { add3, distance2, sub3 } from '../../plan/vector.ts';

/** Reflected lux by room id; `undefined` is whatever lies in no room. */
export type Ambient = Map<string | undefined, Rgb>;

interface Cavity {
  /** Area times absorptance. */
  absorptionM2: Rgb;
  /** The reflectance that light meets first on its way down, and on its way up. */
  below: Rgb;
  above: Rgb;
}

/** The share of a lamp's light that meets a wall before the floor or the ceiling. */
const WALL_SHARE = 0.35;
/** Less than this share of a room's light is not followed on through the portals. */
const NEGLIGIBLE = 1e-5;

const perChannel = (value: (channel: number) => number): Rgb => [value(0), value(1), value(2)];

function cavityOf(floorM2: number, wallsM2: number, floor: Rgb, walls: Rgb, ceiling: Rgb): Cavity {
  return {
    // Doors, windows and furniture absorb a little even in a perfectly white room.
    absorptionM2: perChannel((c) => floorM2 * (2.15 - floor[c] - ceiling[c]) + wallsM2 * (1.03 - walls[c])),
    below: perChannel((c) => floor[c] + (walls[c] - floor[c]) * WALL_SHARE),
    above: perChannel((c) => ceiling[c] + (walls[c] - ceiling[c]) * WALL_SHARE),
  };
}

const roomCavity = memoByRecord((room: Room) => {
  const perimeterM = edgesOf(room.outline).reduce((sum, edge) => sum + distance2(...edge), 0);
  const [floor, walls, ceiling] = [room.floor, room.walls, room.ceiling].map(reflectanceRgb);
  return cavityOf(polygonArea(room.outline), perimeterM * room.height, floor, walls, ceiling);
});

function boxCavity({ min, max }: Bounds): Cavity {
  const [width, depth, height] = sub3(max, min).map((extent) => Math.max(extent, 2));
  return cavityOf(width * depth, 2 * (width + depth) * height, [0.3, 0.3, 0.3], [0.5, 0.5, 0.5], [0.5, 0.5, 0.5]);
}

const cavityIn = ({ volumes, bounds }: RoomGraph, roomId: RoomId): Cavity => {
  const room = volumes.get(roomId)?.room;
  return room ? roomCavity(room) : boxCavity(bounds);
};

const openM2 = (graph: RoomGraph, roomId: RoomId): number =>
  graph.waysOut(roomId).reduce((sum, { portal }) => sum + portal.areaM2, 0);

function spread(graph: RoomGraph, from: RoomId): Map<RoomId, number> {
  const arrived = new Map<RoomId, number>();
  const waiting = new Map([[from, 1]]);
  // A map's iterator comes to what is added while it runs.
  for (const [roomId, share] of waiting) {
    waiting.delete(roomId);
    arrived.set(roomId, (arrived.get(roomId) ?? 0) + share);
    const sinkM2 = luminance(cavityIn(graph, roomId).absorptionM2) + openM2(graph, roomId);
    for (const { portal, to } of graph.waysOut(roomId)) {
      const passed = (share * portal.areaM2) / sinkM2;
      if (passed > NEGLIGIBLE) waiting.set(to, (waiting.get(to) ?? 0) + passed);
    }
  }
  return arrived;
}

const spreadsOf = memoByRecord((graph: RoomGraph) => {
  const known = new Map<RoomId, Map<RoomId, number>>();
  return (from: RoomId) => known.get(from) ?? (known.set(from, spread(graph, from)).get(from) as Map<RoomId, number>);
});

/**
 * Of the diffuse light in one room, the share that gets into each room, its own included. Rooms are coupled cavities:
 * light leaves by each portal, or is absorbed, in proportion to the portal's area and the room's absorption.
 */
export const arrivalsFrom = (graph: RoomGraph, from: RoomId): ReadonlyMap<RoomId, number> => spreadsOf(graph)(from);

const downwardOf = memoByRecord(downwardFraction);

/**
 * An instant estimate of reflected light, which stands in until the bake has it and sets the automatic exposure.
 * It is Sumpner's principle: E = first reflected flux / (area x absorptance + open portals).
 */
export function estimateAmbient(
  graph: RoomGraph,
  sources: readonly LightSource[],
  weightOf: (source: LightSource) => Rgb,
): Ambient {
  const fluxLm: Ambient = new Map();
  for (const source of sources) {
    const [roomId] = graph.roomsOf(source);
    const { below, above } = cavityIn(graph, roomId);
    const down = 0.5 + (0.5 - downwardOf(source.distribution)) * (source.emitters[0]?.nadir[2] ?? -1);
    const weight = weightOf(source);
    const before = fluxLm.get(roomId) ?? [0, 0, 0];
    fluxLm.set(
      roomId,
      perChannel((c) => before[c] + source.fluxLm * weight[c] * (down * below[c] + (1 - down) * above[c])),
    );
  }

  return ambientFrom(graph, fluxLm);
}

/** Reveals and neighbours keep out about this much of what an open field would send to a window. */
const UNSHADED_SHARE = 0.7;
/** On a balcony, walls and floor send back about this share of the light on open ground. */
const OUTDOOR_SHARE = 0.4;

/** The same for daylight. */
export function estimateDaylight(graph: RoomGraph, lights: readonly Daylight[]): Ambient {
  const fluxLm: Ambient = new Map();
  const addTo = (sums: Ambient, roomId: RoomId, rgb: Rgb): unknown =>
    sums.set(roomId, add3(sums.get(roomId) ?? [0, 0, 0], rgb));
  const skies = lights.flatMap((light) =>
    typeof light.sky === 'number' ? [] : { light, sky: light.sky, rgb: daylightRgb(light) },
  );
  for (const { light, sky, rgb } of skies) {
    for (const aperture of light.exterior.apertures) {
      const lumens = UNSHADED_SHARE * unshadedFlux(aperture, sky)[light.lightClass];
      const { below } = cavityIn(graph, aperture.roomId);
      addTo(
        fluxLm,
        aperture.roomId,
        perChannel((c) => lumens * rgb[c] * below[c]),
      );
    }
  }
  const ambient = ambientFrom(graph, fluxLm);
  for (const { sky, rgb } of skies.slice(0, 1))
    for (const [roomId, { room }] of graph.volumes)
      if (room.roofless) addTo(ambient, roomId, scaleRgb(rgb, OUTDOOR_SHARE * globalLux(sky)));
  return ambient;
}

/** From the flux that each room's surfaces first reflect. */
function ambientFrom(graph: RoomGraph, fluxLm: Ambient): Ambient {
  const ambient: Ambient = new Map();
  for (const [from, lumens] of fluxLm) {
    for (const [roomId, share] of arrivalsFrom(graph, from)) {
      const [{ absorptionM2 }, portalsM2] = [cavityIn(graph, roomId), openM2(graph, roomId)];
      const before = ambient.get(roomId) ?? [0, 0, 0];
      ambient.set(
        roomId,
        perChannel((c) => before[c] + (lumens[c] * share) / (absorptionM2[c] + portalsM2)),
      );
    }
  }
  return ambient;
}

export const ambientSum = (a: Ambient, b: Ambient): Ambient =>
  b.size
    ? new Map([...a.keys(), ...b.keys()].map((id) => [id, add3(a.get(id) ?? [0, 0, 0], b.get(id) ?? [0, 0, 0])]))
    : a;
