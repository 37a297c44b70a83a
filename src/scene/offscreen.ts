import { FreeCamera } from '@babylonjs/core/Cameras/freeCamera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Vec3 } from '../plan/vector.ts';
import { pictureOf, type Shot } from './picture.ts';
import { sceneFromPlan } from './space.ts';
import type { Stage } from './stage.ts';

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 16));

/** A camera of its own that draws the scene into a texture, and leaves the live view as it is. */
export class Offscreen {
  readonly camera: FreeCamera;
  private readonly target: RenderTargetTexture;

  constructor(
    private readonly stage: Stage,
    width: number,
    height: number,
    private readonly shot: Shot,
    private readonly shows: (mesh: AbstractMesh) => boolean,
  ) {
    const { scene } = stage;
    const type = shot.linear ? Constants.TEXTURETYPE_FLOAT : Constants.TEXTURETYPE_UNSIGNED_BYTE;
    this.target = new RenderTargetTexture('offscreen', { width, height }, scene, {
      type,
      samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE,
      // For mirrors.
      generateStencilBuffer: true,
    });
    this.target.samples = shot.linear ? 1 : 4;
    this.camera = new FreeCamera('offscreen', Vector3.Zero(), scene, false);
    this.camera.outputRenderTarget = this.target;
  }

  /** A camera that looks straight up or down has north at the top. */
  aim(eye: Vec3, target: Vec3): void {
    const vertical = Math.hypot(eye[0] - target[0], eye[1] - target[1]) < 1e-6;
    const forward = sceneFromPlan(target).subtract(sceneFromPlan(eye));
    this.camera.position = sceneFromPlan(eye);
    this.camera.upVector = sceneFromPlan(vertical ? [0, 1, 0] : [0, 0, 1]);
    this.camera.rotation.set(
      Math.atan2(-forward.y, Math.hypot(forward.x, forward.z)),
      vertical ? 0 : Math.atan2(forward.x, forward.z),
      0,
    );
  }

  frameFlat(widthM: number, heightM: number): void {
    this.camera.mode = FreeCamera.ORTHOGRAPHIC_CAMERA;
    Object.assign(this.camera, {
      orthoLeft: -widthM / 2,
      orthoRight: widthM / 2,
      orthoBottom: -heightM / 2,
      orthoTop: heightM / 2,
    });
  }

  /** RGBA, the bottom row first. `around` may change the page's state for the instant of each drawing. */
  async read(around: (draw: () => void) => void = (draw) => draw()): Promise<ArrayBufferView> {
    around(() => this.draw());
    while (!this.stage.engine.areAllEffectsReady()) {
      await nextTask();
      if (this.stage.engine.areAllEffectsReady()) around(() => this.draw());
    }
    const pixels = await this.target.readPixels();
    if (!pixels) throw new Error('The picture could not be read back from the graphics driver.');
    return pixels;
  }

  dispose(): void {
    this.camera.dispose();
    this.target.dispose();
  }

  private draw(): void {
    const { scene, engine } = this.stage;
    const picture = pictureOf(this.stage);
    const liveCamera = scene.activeCamera;
    const masks = new Map(scene.meshes.filter((mesh) => !this.shows(mesh)).map((mesh) => [mesh, mesh.layerMask]));
    for (const mesh of masks.keys()) mesh.layerMask = 0;
    picture.shot = this.shot;
    scene.activeCamera = this.camera;
    try {
      scene.render(false);
      engine.restoreDefaultFramebuffer();
    } finally {
      scene.activeCamera = liveCamera;
      picture.shot = undefined;
      for (const [mesh, mask] of masks) mesh.layerMask = mask;
    }
  }
}
