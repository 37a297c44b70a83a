import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture2DArray } from '@babylonjs/core/Materials/Textures/rawTexture2DArray.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { candelaAt, maxCandela, type Distribution } from '../../photometry/distribution.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { toHalf } from '../../solver/bake/half.ts';

/** Half a degree of gamma by 2.5 degrees of C, as `live-lights.glsl` reads it. */
const GAMMAS = 361;
const PLANES = 145;
/** What every WebGL2 device offers an array texture. */
const MOST_LAYERS = 256;
const MOST_ROWS = 2048;
const MOST_TABLES = MOST_LAYERS * Math.floor(MOST_ROWS / PLANES);

export const peakCandela = memoByRecord(maxCandela);

const tableOf = memoByRecord((distribution: Distribution) => {
  const peak = peakCandela(distribution) || 1;
  const axial = distribution.cDeg.length === 2;
  const table = new Uint16Array(GAMMAS * PLANES);
  for (let plane = 0; plane < PLANES; plane++) {
    if (axial && plane > 0) table.copyWithin(plane * GAMMAS, 0, GAMMAS);
    else
      for (let gamma = 0; gamma < GAMMAS; gamma++)
        table[plane * GAMMAS + gamma] = toHalf(candelaAt(distribution, plane * 2.5, gamma / 2) / peak);
  }
  return table;
});

/** Every distribution in use, as fractions of its peak. The tables lie end to end, several to a layer if need be. */
export class CandelaTexture {
  texture!: RawTexture2DArray;
  private firstRows = new Map<Distribution, number>();

  constructor(private readonly scene: Scene) {
    this.upload([]);
  }

  /** Counted through all the layers. Undefined for a distribution that there is no room for. */
  firstRowOf(distribution: Distribution): number | undefined {
    return this.firstRows.get(distribution);
  }

  hold(distributions: Iterable<Distribution>): void {
    const wanted = [...new Set(distributions)].slice(0, MOST_TABLES);
    if (wanted.some((distribution) => !this.firstRows.has(distribution))) this.upload(wanted);
  }

  private upload(distributions: Distribution[]): void {
    const count = Math.max(1, distributions.length);
    const perLayer = Math.ceil(count / MOST_LAYERS);
    const [rows, layers] = [perLayer * PLANES, Math.ceil(count / perLayer)];
    const data = new Uint16Array(GAMMAS * rows * layers);
    distributions.forEach((distribution, i) => data.set(tableOf(distribution), i * PLANES * GAMMAS));
    this.firstRows = new Map(distributions.map((distribution, i) => [distribution, i * PLANES]));
    this.texture?.dispose();
    const { TEXTUREFORMAT_R: red, TEXTURE_BILINEAR_SAMPLINGMODE: bilinear, TEXTURETYPE_HALF_FLOAT: half } = Constants;
    this.texture = new RawTexture2DArray(data, GAMMAS, rows, layers, red, this.scene, false, false, bilinear, half);
    this.texture.anisotropicFilteringLevel = 1;
  }
}
