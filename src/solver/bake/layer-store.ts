import type { LightSource } from '../../geometry/light-source.ts';
import { channelOf } from '../../geometry/light-sources.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import { groupByZone, type Zone } from '../../geometry/lightmap/zone-batches.ts';
import type { Zoning } from '../../geometry/lightmap/zones.ts';
import { groupBy } from '../../plan/group.ts';
import { sourceKey } from '../sources.ts';
import type { Layer } from './layer.ts';

/** The fixtures of a zone that are always dimmed and coloured alike: one circuit's, of one colour temperature. */
export interface Channel {
  name: string;
  /** Changes with any of its fixtures, but not with their circuit or colour. */
  key: string;
  sources: LightSource[];
}

export interface LitZone extends Zone {
  sources: LightSource[];
  channels: Channel[];
}

function withSources(zone: Zone, sources: LightSource[]): LitZone {
  const channels = [...groupBy(sources, channelOf)].map(([name, sources]) => ({
    name,
    key: sources.map(sourceKey).join(),
    sources,
  }));
  return { ...zone, sources, channels };
}

export function litZones(batches: Batch[], zoning: Zoning, sources: LightSource[]): LitZone[] {
  const members = zoning.zones.map((): LightSource[] => []);
  for (const source of sources) for (const zone of zoning.zonesOf(source)) members[zone].push(source);
  return groupByZone(batches, zoning).map((zone, i) => withSources(zone, members[i]));
}

interface Shelf {
  /** By source key. */
  direct: Map<string, { layer: Layer; zoneKey: number }>;
  /** By channel name. */
  reflected: Map<string, { layer: Layer; zoneKey: number; channelKey: string }>;
}

/**
 * The baked layers of every lightmap. One whose surroundings have changed is stale: it is baked again,
 * and shown meanwhile, so that moving a chair does not put out the room's shadows.
 */
export class LayerStore {
  private readonly shelves = new Map<number, Shelf>();

  /** Drops the layers of lightmaps, fixtures and channels that are gone. */
  keep(zones: readonly LitZone[]): void {
    const before = new Map(this.shelves);
    this.shelves.clear();
    for (const { batches, sources, channels } of zones) {
      const sourceKeys = new Set(sources.map(sourceKey));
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

  needsDirect(zone: Zone, batch: Batch, source: LightSource): boolean {
    return this.shelves.get(batch.key)?.direct.get(sourceKey(source))?.zoneKey !== zone.key;
  }

  needsReflected(zone: Zone, batch: Batch, channel: Channel): boolean {
    const entry = this.shelves.get(batch.key)?.reflected.get(channel.name);
    return entry?.zoneKey !== zone.lookKey || entry.channelKey !== channel.key;
  }

  putDirect(zone: Zone, batch: Batch, source: LightSource, layer: Layer): void {
    this.shelves.get(batch.key)?.direct.set(sourceKey(source), { layer, zoneKey: zone.key });
  }

  putReflected(zone: Zone, batch: Batch, { name, key }: Channel, layer: Layer): void {
    this.shelves.get(batch.key)?.reflected.set(name, { layer, zoneKey: zone.lookKey, channelKey: key });
  }
}
