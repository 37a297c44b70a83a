import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Engine } from '@babylonjs/core/Engines/engine.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { AdvancedDynamicTexture } from '@babylonjs/gui/2D/advancedDynamicTexture.js';
import { clamp, type Vec2 } from '../../plan/vector.ts';

/** Antialiasing reaches a little beyond what a control says that it has changed. */
const MARGIN_PX = 2;

/** A GUI that uploads only what it has redrawn. The whole menu is 4 MB, and a dimmer changes it at every step. */
export class PanelTexture extends AdvancedDynamicTexture {
  private changed?: { min: Vec2; max: Vec2 };
  /** The texture has no storage before that. */
  private wasUploaded = false;
  private readonly patch = document.createElement('canvas');

  constructor(name: string, [width, height]: Vec2, scene: Scene) {
    super(name, width, height, scene, true, Constants.TEXTURE_TRILINEAR_SAMPLINGMODE);
  }

  override invalidateRect(minX: number, minY: number, maxX: number, maxY: number): void {
    super.invalidateRect(minX, minY, maxX, maxY);
    const { min, max } = this.changed ?? { min: [minX, minY], max: [maxX, maxY] };
    this.changed = {
      min: [Math.min(min[0], minX), Math.min(min[1], minY)],
      max: [Math.max(max[0], maxX), Math.max(max[1], maxY)],
    };
  }

  override update(...options: Parameters<AdvancedDynamicTexture['update']>): void {
    const { changed, patch, wasUploaded } = this;
    [this.changed, this.wasUploaded] = [undefined, true];
    const texture = this.getInternalTexture();
    if (!changed || !texture || !wasUploaded) return super.update(...options);
    const size = [texture.width, texture.height];
    const [left, top] = changed.min.map((px, axis) => clamp(Math.floor(px) - MARGIN_PX, 0, size[axis] - 1));
    const [right, bottom] = changed.max.map((px, axis) => clamp(Math.ceil(px) + MARGIN_PX, 1, size[axis]));
    Object.assign(patch, { width: right - left, height: bottom - top });
    patch.getContext('2d')?.drawImage(this.getContext().canvas as HTMLCanvasElement, -left, -top);
    // WebGL takes a canvas here as it takes an array, and copies it without reading it back.
    const pixels = patch as unknown as ArrayBufferView;
    const engine = this.getScene()?.getEngine() as Engine;
    engine.updateTextureData(texture, pixels, left, texture.height - bottom, patch.width, patch.height, 0, 0, true);
  }
}
