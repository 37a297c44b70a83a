import type { LightSource } from '../../geometry/light-source.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { groupBy } from '../../plan/group.ts';
import { clamp } from '../../plan/vector.ts';
import type { LayerStore } from '../../solver/bake/layer-store.ts';
import type { LitRoom } from '../../solver/bake/lit-rooms.ts';
import type { Way } from '../../workspace/view/display.ts';
import { chooseWays, type RealLightPool } from './ways.ts';

/** One fixture's direct light on one batch, and the way that it takes. */
export interface Share {
  source: LightSource;
  room: LitRoom;
  batch: Batch;
  way: Way;
}

function importanceOf({ fluxLm, emitters: [{ position }] }: LightSource, { min, max }: Bounds): number {
  const gaps = position.map((value, axis) => value - clamp(value, min[axis], max[axis]));
  return fluxLm / (1 + gaps[0] ** 2 + gaps[1] ** 2 + gaps[2] ** 2);
}

/** A longer opening casts shadows too soft for a shadow map to stand for them once the bake has them. */
const SHARP_SHADOW_M = 0.3;

/** The shares of each fixture that lights anything. */
export function shareOut(
  rooms: readonly LitRoom[],
  store: LayerStore,
  editedIds: ReadonlySet<string>,
  pool: RealLightPool,
): Share[][] {
  const targets = rooms.flatMap((room) =>
    room.directSources.flatMap(({ source }) => room.batches.map((batch) => ({ source, room, batch }))),
  );
  const mirrored = new Set(
    rooms.flatMap((room) => room.directSources.flatMap(({ source, mirrors }) => (mirrors.length ? source : []))),
  );
  const entries = [...groupBy(targets, ({ source }) => source)];
  const candidates = entries.map(([source, lit]) => {
    const reaches = lit.map(({ batch }) => ({
      mesh: batch,
      baked: store.direct(batch, source) !== undefined,
      importance: importanceOf(source, batch.bounds),
    }));
    const isAsGood = Math.max(...source.emitters[0].sizeM) <= SHARP_SHADOW_M && !mirrored.has(source);
    return {
      edited: editedIds.has(source.fixtureId) && (isAsGood || reaches.some((reach) => !reach.baked)),
      compact: source.emitters.length === 1,
      reaches,
    };
  });
  const ways = chooseWays(candidates, pool);
  return entries.map(([, lit], i) => lit.map((target, k) => ({ ...target, way: ways[i][k] })));
}
