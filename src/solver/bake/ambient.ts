import type { LightSource } from '../../geometry/light-source.ts';
import type { Zoning } from '../../geometry/lightmap/zones.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { reflectanceRgb, type Rgb } from '../../photometry/color.ts';
import { downwardFraction } from '../../photometry/distribution.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { edgesOf, polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { distance2, sub3 } from '../../plan/vector.ts';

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
/** The share of a room's reflected light that it pools with the rooms open to it. */
const POOLED = 0.35;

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

const cavitiesOf = memoByRecord(({ rooms, bounds }: Zoning) =>
  new Map<string | undefined, Cavity>(rooms.map((room) => [room.id, roomCavity(room)])).set(
    undefined,
    boxCavity(bounds),
  ),
);

const downwardOf = memoByRecord(downwardFraction);

/**
 * An instant estimate of reflected light, which stands in until the bake has it and sets the automatic exposure.
 * It is Sumpner's principle: E = first reflected flux / (area x absorptance).
 */
export function estimateAmbient(
  zoning: Zoning,
  sources: readonly LightSource[],
  weightOf: (source: LightSource) => Rgb,
  zones = zoning.zones,
): Ambient {
  const cavities = cavitiesOf(zoning);
  const cavityIn = (roomId: string | undefined): Cavity => cavities.get(roomId) as Cavity;

  const fluxLm: Ambient = new Map();
  for (const source of sources) {
    const roomId = zoning.roomOf(source);
    const { below, above } = cavityIn(roomId);
    const down = 0.5 + (0.5 - downwardOf(source.distribution)) * (source.emitters[0]?.nadir[2] ?? -1);
    const weight = weightOf(source);
    const before = fluxLm.get(roomId) ?? [0, 0, 0];
    fluxLm.set(
      roomId,
      perChannel((c) => before[c] + source.fluxLm * weight[c] * (down * below[c] + (1 - down) * above[c])),
    );
  }

  const luxIn = (roomIds: (string | undefined)[]): Rgb =>
    perChannel(
      (c) =>
        roomIds.reduce((sum, id) => sum + (fluxLm.get(id)?.[c] ?? 0), 0) /
        roomIds.reduce((sum, id) => sum + cavityIn(id).absorptionM2[c], 0),
    );
  return new Map(
    zones.flatMap((roomIds) => {
      const inner = roomIds.filter((id) => id !== undefined);
      const pooled = luxIn(inner.length ? inner : roomIds);
      return roomIds.map((id) => {
        const own = luxIn([id]);
        return [id, perChannel((c) => own[c] + (pooled[c] - own[c]) * POOLED)] as const;
      });
    }),
  );
}
