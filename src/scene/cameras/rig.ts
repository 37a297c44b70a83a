import { FreeCamera } from '@babylonjs/core/Cameras/freeCamera.js';
import { sceneFromPlan } from '../space.ts';
import type { Stage } from '../stage.ts';

export function attachCameras(stage: Stage): void {
  new FreeCamera('camera', sceneFromPlan([4, -6, 10]), stage.scene).setTarget(sceneFromPlan([4, 3, 0]));
}
