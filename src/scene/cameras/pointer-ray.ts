import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Ray } from '../../geometry/raycast.ts';
import { unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { planFromScene, sceneFromPlan } from '../space.ts';
import type { Stage } from '../stage.ts';

type View = Pick<Stage, 'canvas' | 'scene'>;

/** The ray under a pointer in plan space, from the camera's near plane. It is right even before the next frame is drawn. */
export function cameraRayAt(camera: Camera, canvas: HTMLElement, clientX: number, clientY: number): Ray {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const [x, y] = [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height];
  const viewFromClip = Matrix.Invert(camera.getProjectionMatrix());
  const sceneFromView = Matrix.Invert(camera.getViewMatrix());
  const [near, far] = [-1, 0.99].map((depth) => Vector3.TransformCoordinates(new Vector3(x, y, depth), viewFromClip));
  return {
    origin: planFromScene(Vector3.TransformCoordinates(near, sceneFromView)),
    direction: unit3(planFromScene(Vector3.TransformNormal(far.subtract(near), sceneFromView))),
  };
}

export const rayAt = (stage: View, clientX: number, clientY: number): Ray =>
  cameraRayAt(activeCamera(stage), stage.canvas, clientX, clientY);

/** Where a point shows, in pixels from the canvas's corner; null behind the camera. */
export function onCanvas(stage: View, point: Vec3): Vec2 | null {
  const camera = activeCamera(stage);
  const inView = Vector3.TransformCoordinates(sceneFromPlan(point), camera.getViewMatrix());
  if (inView.z <= 0) return null;
  const { x, y } = Vector3.TransformCoordinates(inView, camera.getProjectionMatrix());
  const { width, height } = stage.canvas.getBoundingClientRect();
  return [((1 + x) * width) / 2, ((1 - y) * height) / 2];
}

function activeCamera({ scene }: View): Camera {
  if (!scene.activeCamera) throw new Error('The scene has no camera yet.');
  return scene.activeCamera;
}
