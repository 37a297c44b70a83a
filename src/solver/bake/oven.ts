import type { LightSource } from '../../geometry/light-source.ts';
import type { Side } from '../../geometry/lightmap/layout.ts';
import type { PackedScene } from '../packed-scene.ts';
import { Tracer } from '../tracer.ts';
import { DirectBaker } from './direct.ts';
import type { Layer } from './layer.ts';
import type { BakeSettings } from './presets.ts';
import { ReflectedBaker } from './reflected.ts';
import { targetOf, type Target } from './target.ts';

/** What one worker does for the bake. Lightmaps are named by their batch's key. */
export class Oven {
  private tracer!: Tracer;
  private settings!: BakeSettings;
  private readonly targets = new Map<number, Target>();
  private readonly directBakers = new Map<number, DirectBaker>();
  private readonly reflectedBakers = new Map<number, ReflectedBaker>();

  /** Forgets every lightmap but those in `keptKeys`. */
  setScene(scene: PackedScene, settings: BakeSettings, keptKeys: number[]): void {
    this.tracer = new Tracer(scene);
    this.settings = settings;
    this.directBakers.clear();
    this.reflectedBakers.clear();
    const kept = new Set(keptKeys);
    for (const key of this.targets.keys()) if (!kept.has(key)) this.targets.delete(key);
  }

  addLightmap(key: number, sides: Side[], texelM: number): void {
    this.targets.set(key, targetOf(sides, texelM));
  }

  /** A layer for each source. */
  direct(key: number, sources: LightSource[]): Layer[] {
    const baker = this.directBakers.get(key) ?? new DirectBaker(this.tracer, this.targetOf(key));
    this.directBakers.set(key, baker);
    return sources.map((source) => baker.bake(source, this.settings));
  }

  /** A layer for each group. */
  reflected(key: number, groups: LightSource[][]): Layer[] {
    const baker = this.reflectedBakers.get(key) ?? new ReflectedBaker(this.tracer, this.targetOf(key), this.settings);
    this.reflectedBakers.set(key, baker);
    return baker.bake(groups);
  }

  private targetOf(key: number): Target {
    const target = this.targets.get(key);
    if (!target) throw new Error('The bake was asked for a lightmap that it was never given.');
    return target;
  }
}
