import type { LightSource } from '../../geometry/light-source.ts';
import { type Batch, groupOf } from '../../geometry/lightmap/batches.ts';
import type { Surface } from '../../geometry/surface.ts';
import type { Rgb } from '../../photometry/color.ts';
import { sourceKey } from '../sources.ts';
import { type Baked, type Earlier, earlierLight } from './earlier.ts';
import type { Layer } from './layer.ts';
import { type Channel, channelsOf, type DirectSource, type LitRoom } from './lit-rooms.ts';

interface Shelf {
  batch: Batch;
  /** By source key. One that was baked for another batch is not shown, but saves baking what has not changed. */
  direct: Map<string, Baked & { surroundings: number }>;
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
  private surfaces: readonly Surface[] = [];

  /** Drops the layers of lightmaps, fixtures and channels that are gone. */
  keep(rooms: readonly LitRoom[], surfaces: readonly Surface[]): void {
    this.surfaces = surfaces;
    const keys = new Set(rooms.flatMap(({ batches }) => batches.map(({ key }) => key)));
    const gone = new Map(
      [...this.shelves.values()]
        .filter(({ batch }) => !keys.has(batch.key))
        .map((shelf) => [groupOf(shelf.batch.sides[0].surface), shelf]),
    );
    const before = new Map(this.shelves);
    this.shelves.clear();
    for (const room of rooms) {
      const [{ batches, directSources }, channels] = [room, channelsOf(room)];
      const surroundingsOf = new Map(
        directSources.map(({ source, surroundings }) => [sourceKey(source), surroundings]),
      );
      for (const batch of batches) {
        const { direct, reflected }: Omit<Shelf, 'batch'> = before.get(batch.key) ?? {
          direct: new Map(gone.get(groupOf(batch.sides[0].surface))?.direct),
          reflected: new Map(),
        };
        const byContent = new Map([...reflected.values()].map((entry) => [entry.channelKey, entry]));
        const kept = channels.flatMap(({ name, key }) => {
          const entry = byContent.get(key) ?? reflected.get(name);
          return entry ? [[name, entry] as const] : [];
        });
        for (const [source, entry] of direct) {
          if (!surroundingsOf.has(source)) direct.delete(source);
          else if (entry.batch.key === batch.key && entry.surroundings === surroundingsOf.get(source))
            direct.set(source, { ...entry, batch, surfaces });
        }
        this.shelves.set(batch.key, { batch, direct, reflected: new Map(kept) });
      }
    }
  }

  direct(batch: Batch, source: LightSource): Layer | undefined {
    const entry = this.directEntry(batch, source);
    return entry?.batch.key === batch.key ? entry.layer : undefined;
  }

  /** What of a stale layer can be used again. */
  earlier(batch: Batch, { source, mirrors }: DirectSource): Earlier | undefined {
    const entry = this.directEntry(batch, source);
    return entry && earlierLight(entry, { batch, surfaces: this.surfaces, mirrors });
  }

  reflected(batch: Batch, channel: Channel): Layer | undefined {
    return this.shelves.get(batch.key)?.reflected.get(channel.name)?.layer;
  }

  /** The channel's `ambientLux` when its layer was baked. */
  bakedAmbientLux(batch: Batch, channel: Channel): Rgb | undefined {
    return this.shelves.get(batch.key)?.reflected.get(channel.name)?.ambientLux;
  }

  needsDirect(batch: Batch, { source, surroundings }: DirectSource): boolean {
    const entry = this.directEntry(batch, source);
    return entry?.surroundings !== surroundings || entry.batch.key !== batch.key;
  }

  /** With `orRough`, a rough layer will do. */
  needsReflected(batch: Batch, { name, key, surroundings }: Channel, orRough = false): boolean {
    const entry = this.shelves.get(batch.key)?.reflected.get(name);
    return entry?.surroundings !== surroundings || entry.channelKey !== key || (entry.isRough && !orRough);
  }

  putDirect(batch: Batch, { source, surroundings, mirrors }: DirectSource, layer: Layer): void {
    this.shelves
      .get(batch.key)
      ?.direct.set(sourceKey(source), { layer, surroundings, batch, mirrors, surfaces: this.surfaces });
  }

  putReflected(batch: Batch, { name, key, surroundings, ambientLux }: Channel, layer: Layer, isRough = false): void {
    this.shelves.get(batch.key)?.reflected.set(name, { layer, surroundings, channelKey: key, ambientLux, isRough });
  }

  private directEntry(batch: Batch, source: LightSource): (Baked & { surroundings: number }) | undefined {
    return this.shelves.get(batch.key)?.direct.get(sourceKey(source));
  }
}
