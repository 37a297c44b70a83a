import type { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { LightmapLayout } from '../../geometry/lightmap/layout.ts';
import type { Rgb } from '../../photometry/color.ts';
import { LayerSum } from '../../solver/bake/layer-sum.ts';
import type { Layer } from '../../solver/bake/layer.ts';
import { blenderOf, type HeldLayers, luxTexture } from './blender.ts';

/** A mesh's lightmap. It takes no memory until it has a layer, so a sofa that is being dragged costs none. */
export class LightmapTexture {
  texture: RawTexture | undefined;
  /** A layer that is no longer shown stays until another comes, so selecting a fixture uploads nothing. */
  private known: Layer[] = [];
  /** For each layer that is shown, its place in `known`. */
  private places: number[] = [];
  private weights = new Float32Array(0);
  private hasOtherLayers = false;
  /** Absent where the graphics card cannot take the layers. */
  private held: HeldLayers | undefined;
  private sum: LayerSum | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly layout: LightmapLayout,
  ) {}

  /** Call `weigh` next. A layer may be there twice, as for two fixtures in one place. */
  show(layers: readonly Layer[]): void {
    if (!layers.length) return this.dispose();
    const known = new Set(this.known);
    if (layers.some((layer) => !known.has(layer))) {
      this.release();
      this.known = [...new Set(layers)];
      this.hasOtherLayers = true;
      this.held = blenderOf(this.scene).hold(this.layout, this.known);

      this.texture ??= luxTexture(this.scene, null, this.layout.width, this.layout.height);
    }
    const placeOf = new Map(this.known.map((layer, place) => [layer, place]));
    const places = layers.map((layer) => placeOf.get(layer) as number);
    this.hasOtherLayers ||= String(places) !== String(this.places);
    this.places = places;
  }

  /** `weightOf` is given the index of each layer that is shown. */
  weigh(weightOf: (index: number) => Rgb): void {
    const { texture, places, held, hasOtherLayers } = this;
    this.hasOtherLayers = false;
    if (!texture) return;
    const weights = new Float32Array(4 * this.known.length);
    for (let i = 0; i < places.length; i++) {
      const weight = weightOf(i);
      for (let channel = 0; channel < 3; channel++) weights[4 * places[i] + channel] += weight[channel];
    }
    if (weights.every((weight, i) => weight === this.weights[i])) return;
    this.weights = weights;
    const blender = blenderOf(this.scene);
    // A software renderer takes six times as long over the sum. That is worth it only to keep a dimmer's step off this thread.
    const isSummedHere = !held || (blender.isSoftware && hasOtherLayers);
    if (held) blender.weigh(held, weights, texture, isSummedHere);
    if (!isSummedHere) return;
    const sum = (this.sum ??= new LayerSum(this.layout));
    sum.weigh(new Map(this.known.map((layer, i) => [layer, [weights[4 * i], weights[4 * i + 1], weights[4 * i + 2]]])));
    texture.update(sum.texels);
  }

  dispose(): void {
    this.release();
    this.texture?.dispose();
    this.texture = this.sum = undefined;
    this.known = [];
  }

  private release(): void {
    if (this.held) blenderOf(this.scene).release(this.held);
    this.held = undefined;
    this.weights = new Float32Array(0);
  }
}
