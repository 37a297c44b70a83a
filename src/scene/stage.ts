import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Scene } from '@babylonjs/core/scene.js';

/** The engine and its scene. On the desktop a frame is drawn only when something asks for one. */
export class Stage {
  readonly engine: Engine;
  readonly scene: Scene;
  private frameWanted = true;
  private holds = 0;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.engine = new Engine(canvas, true, { stencil: true, xrCompatible: false }, true);
    this.scene = new Scene(this.engine);
    this.scene.skipPointerMovePicking = true;
    new ResizeObserver(() => {
      this.engine.resize();
      this.requestFrame();
    }).observe(canvas);
    this.engine.runRenderLoop(() => this.tick());
  }

  requestFrame(): void {
    this.frameWanted = true;
  }

  /** Draws every frame, as a held key or a headset needs, until the returned function is called. */
  holdFrames(): () => void {
    let held = true;
    this.holds++;
    return () => {
      if (held) this.holds--;
      held = false;
      this.requestFrame();
    };
  }

  private tick(): void {
    if (!this.scene.activeCamera || (!this.frameWanted && this.holds === 0)) return;
    this.frameWanted = false;
    this.scene.render();
  }
}
