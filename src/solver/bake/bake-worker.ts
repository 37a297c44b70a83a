import type { WallFace } from '../../geometry/geometry.ts';
import type { Side } from '../../geometry/lightmap/layout.ts';
import type { PackedScene } from '../packed-scene.ts';
import { type Delivery, type KeyedLight, SolverWorker } from '../solver-worker.ts';
import { DirectBaker, type DirectLight } from './direct.ts';
import type { Layer } from './layer.ts';
import type { BakeSettings } from './presets.ts';
import { ReflectedBaker } from './reflected.ts';
import { placesIn, type Target, targetOf } from './target.ts';

/** What the bake needs beside the scene's surfaces. */
export interface BakeScene {
  faces: WallFace[];

  /** The keys of the lightmaps that are still in use. */
  lightmaps: number[];
}

/** A solver's thread that fills lightmaps too. They are named by their batch's key. */
export class BakeWorker extends SolverWorker {
  private bakeScene!: BakeScene;
  private readonly targets = new Map<number, Target>();
  private handedOn = placesIn([]);
  private readonly directBakers = new Map<number, DirectBaker>();
  private readonly reflectedBakers = new Map<string, ReflectedBaker>();

  override load(scene: PackedScene): void {
    super.load(scene);
    this.directBakers.clear();
    this.reflectedBakers.clear();
  }

  /** Forgets every other lightmap. */
  setBakeScene(bakeScene: BakeScene): void {
    this.bakeScene = bakeScene;
    this.reflectedBakers.clear();
    const kept = new Set(bakeScene.lightmaps);
    this.handedOn = placesIn([...this.targets].flatMap(([key, target]) => (kept.has(key) ? [] : target)));
    for (const known of [this.targets, this.directBakers])
      for (const key of known.keys()) if (!kept.has(key)) known.delete(key);
  }

  addLightmap(key: number, sides: Side[], texelM: number): void {
    this.targets.set(key, targetOf(sides, texelM, this.handedOn));
  }

  /** A layer for each light. */
  bakeDirect(key: number, lights: DirectLight[], settings: BakeSettings): Layer[] {
    const baker = this.directBakers.get(key) ?? new DirectBaker(this.tracer, this.targetOf(key));
    this.directBakers.set(key, baker);
    return lights.map((light) => baker.bake(light, settings));
  }

  /** A layer for each group. */
  bakeReflected(
    key: number,
    groups: KeyedLight[][],
    delivery: Delivery,
    { probeM, quality }: Pick<BakeSettings, 'probeM' | 'quality'>,
  ): Layer[] {
    const name = `${key} ${probeM}`;
    const baker =
      this.reflectedBakers.get(name) ??
      new ReflectedBaker(this.tracer, this.targetOf(key), probeM, this.bakeScene.faces);
    this.reflectedBakers.set(name, baker);
    return baker.bake(this.traced(groups, delivery), quality);
  }

  private targetOf(key: number): Target {
    const target = this.targets.get(key);
    if (!target) throw new Error('The bake was asked for a lightmap that it was never given.');
    return target;
  }
}
