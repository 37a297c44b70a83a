import type { WallFace } from '../../geometry/geometry.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import type { Side } from '../../geometry/lightmap/layout.ts';
import { arrayCache, type Cache } from '../cache.ts';
import type { PackedScene } from '../packed-scene.ts';
import { sourceKey } from '../sources.ts';
import { Tracer, type Bounce } from '../tracer.ts';
import { DirectBaker } from './direct.ts';
import type { Layer } from './layer.ts';
import type { BakeSettings } from './presets.ts';
import { ReflectedBaker } from './reflected.ts';
import { targetOf, type Target } from './target.ts';

const LEAST_PHOTONS = 2048;
const BOUNCE_MEGABYTES = 96;

/** What one worker does for the bake. Lightmaps are named by their batch's key. */
export class Oven {
  private tracer!: Tracer;
  private faces!: WallFace[];
  private settings!: BakeSettings;
  private bounces!: Cache<Bounce>;
  private readonly targets = new Map<number, Target>();
  private readonly directBakers = new Map<number, DirectBaker>();
  private readonly reflectedBakers = new Map<number, ReflectedBaker>();

  /** Forgets every lightmap but those in `keptKeys`. */
  setScene(scene: PackedScene, faces: WallFace[], settings: BakeSettings, keptKeys: number[]): void {
    this.tracer = new Tracer(scene);
    this.faces = faces;
    this.settings = settings;
    this.bounces = arrayCache(BOUNCE_MEGABYTES);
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
  reflected(key: number, groups: LightSource[][], raysPerLm: number): Layer[] {
    const baker =
      this.reflectedBakers.get(key) ?? new ReflectedBaker(this.tracer, this.targetOf(key), this.settings, this.faces);
    this.reflectedBakers.set(key, baker);
    return baker.bake(groups, (source) => {
      // Powers of two, so that adding a fixture seldom changes the others' rays.
      const rays = Math.max(LEAST_PHOTONS, 2 ** Math.round(Math.log2(raysPerLm * source.fluxLm)));
      const name = `${sourceKey(source)}/${rays}`;
      return this.bounces.get(name) ?? this.bounces.set(name, this.tracer.bounce(source, rays));
    });
  }

  private targetOf(key: number): Target {
    const target = this.targets.get(key);
    if (!target) throw new Error('The bake was asked for a lightmap that it was never given.');
    return target;
  }
}
