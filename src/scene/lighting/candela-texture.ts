import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture2DArray } from '@babylonjs/core/Materials/Textures/rawTexture2DArray.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { candelaAt, maxCandela, type Distribution } from '../../photometry/distribution.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { toHalf } from '../../solver/bake/half.ts';

/** Half a degree of gamma by 2.5 degrees of C, as `live-lights.glsl` reads it. */
const GAMMAS = 361;
const PLANES = 145;

export const peakCandela = memoByRecord(maxCandela);

const layerOf = memoByRecord((distribution: Distribution) => {
  const peak = peakCandela(distribution) || 1;
  const axial = distribution.cDeg.length === 2;
  const layer = new Uint16Array(GAMMAS * PLANES);
  for (let plane = 0; plane < PLANES; plane++) {
    if (axial && plane > 0) layer.copyWithin(plane * GAMMAS, 0, GAMMAS);
    else
      for (let gamma = 0; gamma < GAMMAS; gamma++)
        layer[plane * GAMMAS + gamma] = toHalf(candelaAt(distribution, plane * 2.5, gamma / 2) / peak);
  }
  return layer;
});

/** Every distribution in use, one to a layer, as fractions of its peak. */
export class CandelaTexture {
  texture!: RawTexture2DArray;
  private layers = new Map<Distribution, number>();

  constructor(private readonly scene: Scene) {
    this.upload([]);
  }

  layerOf(distribution: Distribution): number {
    return this.layers.get(distribution) ?? 0;
  }

  hold(distributions: Iterable<Distribution>): void {
    const wanted = [...new Set(distributions)];
    if (wanted.some((distribution) => !this.layers.has(distribution))) this.upload(wanted);
  }

  private upload(distributions: Distribution[]): void {
    const depth = Math.max(1, distributions.length);
    const data = new Uint16Array(GAMMAS * PLANES * depth);
    distributions.forEach((distribution, i) => data.set(layerOf(distribution), i * GAMMAS * PLANES));
    this.layers = new Map(distributions.map((distribution, i) => [distribution, i]));
    this.texture?.dispose();
    const { TEXTUREFORMAT_R: red, TEXTURE_BILINEAR_SAMPLINGMODE: bilinear, TEXTURETYPE_HALF_FLOAT: half } = Constants;
    this.texture = new RawTexture2DArray(data, GAMMAS, PLANES, depth, red, this.scene, false, false, bilinear, half);
    this.texture.anisotropicFilteringLevel = 1;
  }
}
