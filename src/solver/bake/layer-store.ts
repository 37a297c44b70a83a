import type { LightSource } from '../../geometry/light-source.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { Rgb } from '../../photometry/color.ts';
import { sourceKey } from '../sources.ts';
import type { Layer } from './layer.ts';
import { type Channel, channelsOf, type DirectSource, type LitRoom } from './lit-rooms.ts';

interface Shelf {
  /** By source key. */
  direct: Map<string, { layer: Layer; surroundings: number }>;
  /** By channel name. */
  reflected: Map<
    string,
    { layer: Layer; surroundings: number; channelKey: string; ambientLux?: Rgb; isRough: boolean }
  >;
}

/**
 * The baked layers of every lightmap. One whose surroundings have changed is stale: it is baked again,
 * and shown meanwhile, so that moving a chair does not put out the room's shadows.
 */
export class LayerStore {
  private readonly shelves = new Map<number, Shelf>();

  /** Drops the layers of lightmaps, fixtures and channels that are gone. */
  keep(rooms: readonly LitRoom[]): void {
    const before = new Map(this.shelves);
    this.shelves.clear();
    for (const room of rooms) {
      const [{ batches, directSources }, channels] = [room, channelsOf(room)];
      const sourceKeys = new Set(directSources.map(({ source }) => sourceKey(source)));
      for (const { key } of batches) {
        const { direct, reflected }: Shelf = before.get(key) ?? { direct: new Map(), reflected: new Map() };
        const byContent = new Map([...reflected.values()].map((entry) => [entry.channelKey, entry]));
        const kept = channels.flatMap(({ name, key }) => {
          const entry = byContent.get(key) ?? reflected.get(name);
          return entry ? [[name, entry] as const] : [];
        });
        for (const source of direct.keys()) if (!sourceKeys.has(source)) direct.delete(source);
        this.shelves.set(key, { direct, reflected: new Map(kept) });
      }
    }
  }

  direct(batch: Batch, source: LightSource): Layer | undefined {
    return this.shelves.get(batch.key)?.direct.get(sourceKey(source))?.layer;
  }

  reflected(batch: Batch, channel: Channel): Layer | undefined {
    return this.shelves.get(batch.key)?.reflected.get(channel.name)?.layer;
  }

  /** The channel's `ambientLux` when its layer was baked. */
  bakedAmbientLux(batch: Batch, channel: Channel): Rgb | undefined {
    return this.shelves.get(batch.key)?.reflected.get(channel.name)?.ambientLux;
  }

  needsDirect(batch: Batch, { source, surroundings }: DirectSource): boolean {
    return this.shelves.get(batch.key)?.direct.get(sourceKey(source))?.surroundings !== surroundings;
  }

  /** With `orRough`, a rough layer will do. */
  needsReflected(batch: Batch, { name, key, surroundings }: Channel, orRough = false): boolean {
    const entry = this.shelves.get(batch.key)?.reflected.get(name);
    return entry?.surroundings !== surroundings || entry.channelKey !== key || (entry.isRough && !orRough);
  }

  putDirect(batch: Batch, { source, surroundings }: DirectSource, layer: Layer): void {
    this.shelves.get(batch.key)?.direct.set(sourceKey(source), { layer, surroundings });
  }

  putReflected(batch: Batch, { name, key, surroundings, ambientLux }: Channel, layer: Layer, isRough = false): void {
    this.shelves.get(batch.key)?.reflected.set(name, { layer, surroundings, channelKey: key, ambientLux, isRough });
  }
}
