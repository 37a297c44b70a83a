import type { AnyLight } from '../../daylight/lights.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import { keyFor } from '../keeper.ts';
import { sourceKey } from '../sources.ts';
import type { LayerStore } from './layer-store.ts';
import type { Layer } from './layer.ts';
import type { Channel, DirectSource, LitRoom } from './lit-rooms.ts';
import type { BakeSettings } from './presets.ts';

/** Daylight is baked twice: roughly, to keep up with the hour, and then well. */
export type LayerKind = 'direct' | 'reflected' | 'rough' | 'daylit';

/** A layer that the store lacks, or has only for other surroundings. */
export interface Lack {
  kind: LayerKind;
  room: LitRoom;
  batch: Batch;
  sources: AnyLight[];
  /** Of a layer of direct light. */
  direct?: DirectSource;
  /** Names all that the layer depends on, alike in every page and on every visit. */
  key(): string;
  put(layer: Layer): void;
}

export function lacksOf(rooms: readonly LitRoom[], settings: BakeSettings, store: LayerStore): Lack[] {
  const effort = `${settings.edgeSamples} ${settings.probeM} ${settings.quality}`;
  return rooms.flatMap((room) =>
    room.batches.flatMap((batch) => {
      const lack = (kind: LayerKind, sources: AnyLight[], surroundings: number, put: Lack['put']): Lack => {
        let key: string | undefined;
        const describe = (): string => `${kind} ${effort} ${batch.key} ${surroundings} ${sources.map(sourceKey)}`;
        return { kind, room, batch, sources, put, key: () => (key ??= keyFor(describe())) };
      };
      const reflected = (kind: LayerKind, channel: Channel | undefined): Lack[] =>
        channel && store.needsReflected(batch, channel, kind === 'rough')
          ? [
              lack(kind, channel.sources, channel.widerSurroundings, (layer) =>
                store.putReflected(batch, channel, layer, kind === 'rough'),
              ),
            ]
          : [];
      return [
        ...reflected('rough', room.daylight),
        ...room.directSources
          .filter((lit) => store.needsDirect(batch, lit))
          .map((lit) => ({
            ...lack('direct', [lit.source], lit.surroundings, (layer) => store.putDirect(batch, lit, layer)),
            direct: lit,
          })),
        ...room.channels.flatMap((channel) => reflected('reflected', channel)),
        ...reflected('daylit', room.daylight),
      ];
    }),
  );
}
