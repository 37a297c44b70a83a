import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';

/** `texelAt` in `live-lights.glsl` counts on this. */
const WIDTH = 2048;

/** A list of vec4 in a float texture, which grows as needed. */
export class FloatTable {
  texture!: RawTexture;
  private data = new Float32Array(0);

  constructor(private readonly scene: Scene) {
    this.write([]);
  }

  /** Replaces the contents with these runs of numbers, end to end. */
  write(runs: readonly ArrayLike<number>[]): void {
    const length = runs.reduce((sum, run) => sum + run.length, 0);
    const rows = 2 ** Math.ceil(Math.log2(Math.max(1, length / (4 * WIDTH))));
    const resized = this.data.length !== 4 * WIDTH * rows;
    if (resized) this.data = new Float32Array(4 * WIDTH * rows);
    let at = 0;
    for (const run of runs) {
      this.data.set(run, at);
      at += run.length;
    }
    if (!resized) return this.texture.update(this.data);
    this.texture?.dispose();
    const { TEXTURE_NEAREST_SAMPLINGMODE: nearest, TEXTURETYPE_FLOAT: float } = Constants;
    this.texture = RawTexture.CreateRGBATexture(this.data, WIDTH, rows, this.scene, false, false, nearest, float);
  }
}
