import type { AnyLight, Daylight } from '../../daylight/lights.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import { channelOf } from '../../geometry/light-sources.ts';
import { type Batch, isLoose } from '../../geometry/lightmap/batches.ts';
import { fingerprint } from '../../geometry/lightmap/fingerprint.ts';
import { boundsOfLight } from '../../geometry/bounds.ts';
import { mirrorsOf } from '../../geometry/mirrors.ts';
import { boxAround, type RoomId, type RoomVolume } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import { sightlinesFrom } from '../../geometry/rooms/sight.ts';
import type { Bounds, Surface } from '../../geometry/surface.ts';
import type { Rgb } from '../../photometry/color.ts';
import { groupBy } from '../../plan/group.ts';
import { memoByFirst, memoByRecord } from '../../plan/memo.ts';
import type { Obstacle } from '../../plan/records/site.ts';
import { sourceKey } from '../sources.ts';
import { arrivalsFrom, estimateDaylight } from './ambient.ts';

/** A fixture whose direct light may reach a room. */
export interface DirectSource {
  source: LightSource;
  /** Changes with anything that casts a shadow on its way there. */
  surroundings: number;
  /** Those that it may shine there by too, which only the bake can show. */
  mirrors: Bounds[];
}

/** The fixtures that light a room and are always dimmed and coloured alike: one circuit's, of one colour temperature. */
export interface Channel<Source extends AnyLight = AnyLight> {
  name: string;
  /** Changes with any of its fixtures, but not with their circuit or colour. */
  key: string;
  sources: Source[];
  /** Changes with anything that reflects a noticeable part of its light there. */
  surroundings: number;
  /** Also with what matters only because so little of it gets there. An edit lets that pass, but a new visit does not. */
  widerSurroundings: number;
  /** Of daylight: an estimate of the room's, by which an earlier hour's layer is scaled until this one is baked. */
  ambientLux?: Rgb;
}

/** A room's lightmaps, and the light that each needs a layer of. */
export interface LitRoom {
  roomId: RoomId;
  batches: Batch[];
  /** Changes with anything in the room that casts a shadow. */
  key: number;
  directSources: DirectSource[];
  channels: Channel<LightSource>[];
  /** All but the sun's beam, which the picture draws live. */
  daylight?: Channel<Daylight>;
}

export const channelsOf = ({ channels, daylight }: LitRoom): Channel[] =>
  daylight ? [daylight, ...channels] : channels;

/** A room that gets less than this share of a fixture's light, and none of it directly, is not baked for it. */
const FAINTEST_SHARE = 0.001;
/** An edit in one room bakes another again when this share of a fixture's light goes there by way of the first. */
const NOTICEABLE_SHARE = 0.02;
/** On a new visit it also does when this share of what gets there at all goes by way of the first. */
const MAIN_WAY_SHARE = 0.1;
/** What a room gets is compared in steps of this ratio, so that a door or a wall that changes it far away counts. */
const SHARE_STEP = 1.25;
/** Furniture that reaches this far into a neighbour's box may cast a shadow there. */
const STRADDLES_M = 0.05;

const isSolid = ({ sides }: Batch): boolean => sides.some(({ surface }) => !surface.decorative);

function straddles({ sides, bounds }: Batch, volume: RoomVolume | undefined): boolean {
  if (!volume || !isLoose(sides[0].surface)) return false;
  const box = boxAround(volume.room.outline, volume.bottom, volume.top);
  return [0, 1, 2].every(
    (axis) => bounds.max[axis] > box.min[axis] + STRADDLES_M && bounds.min[axis] < box.max[axis] - STRADDLES_M,
  );
}

const sightlinesOf = memoByFirst((source: LightSource, graph: RoomGraph) =>
  sightlinesFrom(graph, boundsOfLight(source), graph.roomsOf(source)),
);

type Sightlines = Map<RoomId, Set<RoomId>>;

const mirrorsAmong = memoByRecord((sides: Batch['sides']) => mirrorsOf(sides.map(({ surface }) => surface)));

const sightlinesOfMirror = memoByFirst((mirror: Surface, graph: RoomGraph) =>
  sightlinesFrom(graph, mirror.bounds, [mirror.roomId]),
);

/** Goes on from every mirror in a room that is reached. `mirrored` are the rooms that those may light. */
function pastMirrors(
  straight: Sightlines,
  mirrors: Surface[],
  graph: RoomGraph,
): { all: Sightlines; mirrored: Set<RoomId> } {
  const [all, mirrored] = [new Map(straight), new Set<RoomId>()];
  // A map's loop takes in what is added to it.
  for (const [roomId, before] of all)
    for (const mirror of mirrors.filter((own) => own.roomId === roomId))
      for (const [to, after] of sightlinesOfMirror(mirror, graph)) {
        all.set(to, new Set([...(all.get(to) ?? []), ...before, ...after]));
        mirrored.add(to);
      }
  return { all, mirrored };
}

/** A model's rooms, and what lies between them, have no known portals: all that is in one matters to the others. */
const modelledRooms = memoByRecord(
  ({ portals }: RoomGraph) => new Set(portals.flatMap(({ kind, rooms }) => (kind === 'model' ? rooms : []))),
);

/** Which lights each room needs layers of, and what each layer depends on. */
export function litRooms(batches: Batch[], graph: RoomGraph, sources: LightSource[]): LitRoom[] {
  const batchesIn = groupBy(batches, ({ roomId }) => roomId);
  const modelled = modelledRooms(graph);
  const mirrors = batches.flatMap(({ sides }) => mirrorsAmong(sides));
  const reachOf = memoByRecord((source: LightSource) => pastMirrors(sightlinesOf(source, graph), mirrors, graph));
  const keys = new Map(
    [...batchesIn].map(([roomId, own]) => {
      const beside = graph
        .waysOut(roomId)
        .flatMap(({ portal, to }) => (portal.kind === 'open-plan' ? (batchesIn.get(to) ?? []) : []));
      const solid = [...own, ...new Set(beside.filter((batch) => straddles(batch, graph.volumes.get(roomId))))].filter(
        isSolid,
      );
      return [
        roomId,
        { shape: fingerprint(solid.map(({ key }) => key)), look: fingerprint(solid.map(({ lookKey }) => lookKey)) },
      ];
    }),
  );
  const keyOf = (roomIds: RoomId[], part: 'shape' | 'look'): number[] => {
    const all = roomIds.some((roomId) => modelled.has(roomId)) ? [...roomIds, ...modelled] : roomIds;
    return [...new Set(all)].map((roomId) => keys.get(roomId)?.[part] ?? 0).sort((a, b) => a - b);
  };

  const reaching = groupBy(
    sources.flatMap((source) => {
      const homes = graph.roomsOf(source);
      const diffuse = homes.flatMap((home) =>
        [...arrivalsFrom(graph, home)].flatMap(([roomId, share]) => (share >= FAINTEST_SHARE ? [roomId] : [])),
      );
      return [...new Set([...reachOf(source).all.keys(), ...diffuse])].map((roomId) => ({ roomId, source }));
    }),
    ({ roomId }) => roomId,
  );

  function surroundingsOf(roomId: RoomId, own: LightSource[], mainWayShare = Infinity): number {
    const homes = [...new Set(own.flatMap((source) => graph.roomsOf(source)))];
    const shareFrom = (from: RoomId): number => arrivalsFrom(graph, from).get(roomId) ?? 0;
    const onTheWay = homes.flatMap((home) =>
      [...arrivalsFrom(graph, home)].flatMap(([via, share]) =>
        share * shareFrom(via) >= Math.min(NOTICEABLE_SHARE, mainWayShare * shareFrom(home) || Infinity) ? [via] : [],
      ),
    );
    const steps = homes.map((home) => Math.round(Math.log(shareFrom(home) + FAINTEST_SHARE) / Math.log(SHARE_STEP)));
    return fingerprint([...keyOf([roomId, ...onTheWay], 'look'), ...steps]);
  }

  return [...batchesIn].map(([roomId, own]) => {
    const lights = (reaching.get(roomId) ?? []).map(({ source }) => source);
    const directSources = lights.flatMap((source) => {
      const { all, mirrored } = reachOf(source);
      const crossed = all.get(roomId);
      if (!crossed) return [];

      const onTheWay = mirrored.has(roomId) ? mirrors.filter((mirror) => crossed.has(mirror.roomId)) : [];
      const glass = onTheWay.map(({ finish }) => finish.reflectance);
      return {
        source,
        mirrors: onTheWay.map(({ bounds }) => bounds),
        surroundings: fingerprint([...keyOf([...crossed], 'shape'), ...glass]),
      };
    });
    const channels = [...groupBy(lights, channelOf)].map(([name, members]) => ({
      name,
      key: members.map(sourceKey).join(),
      sources: members,
      surroundings: surroundingsOf(roomId, members),
      widerSurroundings: surroundingsOf(roomId, members, MAIN_WAY_SHARE),
    }));
    return {
      roomId,
      batches: own,
      key: fingerprint(own.filter(isSolid).map(({ key }) => key)),
      directSources,
      channels,
    };
  });
}

/** Gives the daylight to the rooms that it may reach. */
export function withDaylight(rooms: LitRoom[], graph: RoomGraph, lights: Daylight[], obstacles: Obstacle[]): LitRoom[] {
  if (!lights.length) return rooms;
  const batches = rooms.flatMap((room) => room.batches);
  const lookOf = (some: Batch[]): number[] => some.filter(isSolid).map(({ lookKey }) => lookKey);
  // Any wall may shade a window, but furniture matters only nearby.
  const outdoors = [
    ...lookOf(batches.filter(({ sides }) => !isLoose(sides[0].surface))),
    ...obstacles.flatMap(({ outline, bottom, top, finish }) => [...outline.flat(), bottom, top, finish.reflectance]),
  ];
  const innerPanes = batches.flatMap(({ sides }) =>
    sides.flatMap(({ surface: { glazing } }) =>
      glazing && !glazing.faces ? [glazing.transmittance, glazing.blind ?? -1] : [],
    ),
  );
  const widerSurroundings = fingerprint([...outdoors, ...innerPanes, ...lookOf(batches)]);
  const ambient = estimateDaylight(graph, lights);
  const key = lights.map(sourceKey).join();
  return rooms.map((room) => {
    const ambientLux = ambient.get(room.roomId);
    if (!ambientLux && !innerPanes.length && room.roomId !== undefined && !modelledRooms(graph).has(room.roomId))
      return room;
    const isNear = ({ roomId }: Batch): boolean =>
      (arrivalsFrom(graph, roomId).get(room.roomId) ?? 0) >= NOTICEABLE_SHARE;
    const surroundings = fingerprint([...outdoors, ...innerPanes, ...lookOf(batches.filter(isNear))]);
    return {
      ...room,
      daylight: {
        name: 'daylight',
        key,
        sources: lights,
        surroundings,
        widerSurroundings,
        ambientLux: ambientLux ?? [0, 0, 0],
      },
    };
  });
}
