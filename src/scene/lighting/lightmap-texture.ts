import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { LightmapLayout } from '../../geometry/lightmap/layout.ts';
import type { Rgb } from '../../photometry/color.ts';
import { LayerSum } from '../../solver/bake/layer-sum.ts';
import type { Layer } from '../../solver/bake/layer.ts';

export function luxTexture(scene: Scene, texels: Uint16Array, width: number, height: number): RawTexture {
  const { TEXTURE_BILINEAR_SAMPLINGMODE: bilinear, TEXTURETYPE_HALF_FLOAT: half } = Constants;
  const texture = RawTexture.CreateRGBATexture(texels, width, height, scene, false, false, bilinear, half);
  texture.anisotropicFilteringLevel = 1;
  return texture;
}

/** A mesh's lightmap. It takes no memory until it has a layer, so a sofa that is being dragged costs none. */
export class LightmapTexture {
  texture: RawTexture | undefined;
  private sum: LayerSum | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly layout: LightmapLayout,
  ) {}

  weigh(weights: ReadonlyMap<Layer, Rgb>): void {
    if (!weights.size) return this.dispose();
    this.sum ??= new LayerSum(this.layout);
    if (!this.sum.weigh(weights)) return;
    if (this.texture) this.texture.update(this.sum.texels);
    else this.texture = luxTexture(this.scene, this.sum.texels, this.layout.width, this.layout.height);
  }

  dispose(): void {
    this.texture?.dispose();
    this.texture = this.sum = undefined;
  }
}
