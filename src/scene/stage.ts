import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Effect } from '@babylonjs/core/Materials/effect.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Scene } from '@babylonjs/core/scene.js';

const BACKGROUND = '#111317';
const CONTEXT: WebGLContextAttributes = {
  alpha: false,
  antialias: true,
  stencil: true,
  powerPreference: 'high-performance',
};

/** The engine and its scene. On the desktop a frame is drawn only when something asks for one. */
export class Stage {
  readonly engine: Engine;
  readonly scene: Scene;
  /** Drawn in place of the home for as long as it is set. */
  standIn: Scene | undefined;
  private frameWanted = true;
  private holds = 0;
  private maxPixelRatio = 1;
  private isDraft = false;

  constructor(readonly canvas: HTMLCanvasElement) {
    // Babylon would fall back to WebGL1, and then fail on the first shader.
    if (!canvas.getContext('webgl2', CONTEXT))
      throw new Error(
        'This browser gives no WebGL2, which the picture needs. Turn on hardware acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari. Your plan is safe, and can still be downloaded.',
      );
    // Meshes swap between a few materials, and Babylon would drop a program that none of them has for a moment.
    Effect.PersistentMode = true;
    this.engine = new Engine(canvas, true, { ...CONTEXT, xrCompatible: false });
    // Babylon's own choice, 1, would put the picture ahead of the top bar in the tab order.
    this.engine.canvasTabIndex = 0;
    this.scene = new Scene(this.engine);
    this.scene.skipPointerMovePicking = true;
    this.scene.clearColor = Color4.FromHexString(BACKGROUND);
    new ResizeObserver(() => {
      this.resize();
      // Resizing empties the canvas, and the browser paints before the next animation frame.
      if (this.holds === 0) this.tick();
    }).observe(canvas);
    this.engine.onContextRestoredObservable.add(() => this.requestFrame());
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

  limitPixelRatio(ratio: number): void {
    this.maxPixelRatio = ratio;
    this.resize();
  }

  /** A draft has a quarter of the pixels. Call it just before a frame, since a change empties the canvas. */
  drawAsDraft(isDraft: boolean): void {
    if (isDraft === this.isDraft) return;
    this.isDraft = isDraft;
    this.scale();
  }

  private scale(): void {
    this.engine.setHardwareScalingLevel(
      (this.isDraft ? 2 : 1) / Math.min(window.devicePixelRatio || 1, this.maxPixelRatio),
    );
  }

  private resize(): void {
    this.scale();
    this.requestFrame();
  }

  private tick(): void {
    if (this.standIn) return this.standIn.render();
    if (!this.scene.activeCamera || (!this.frameWanted && this.holds === 0)) return;
    this.frameWanted = false;
    this.scene.render();
    // A mesh whose shader is still compiling was left out of that frame.
    if (!this.engine.areAllEffectsReady()) this.requestFrame();
  }
}
