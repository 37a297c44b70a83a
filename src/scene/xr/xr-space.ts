import { Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Ray } from '../../geometry/raycast.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { planFromScene } from '../space.ts';

// WebXR is right-handed, with y up and -z ahead. Babylon's scene is the same with z reversed.

export const scenePosition = ({ position: { x, y, z } }: XRRigidTransform): Vector3 => new Vector3(x, y, -z);

export const sceneRotation = ({ orientation: { x, y, z, w } }: XRRigidTransform): Quaternion =>
  new Quaternion(x, y, -z, -w);

/** One of a pose's own axes (y is up, z ahead), in plan space. */
export const axisOf = (pose: XRRigidTransform, axis: Vector3): Vec3 =>
  planFromScene(axis.applyRotationQuaternion(sceneRotation(pose)));

/** From a pose, straight ahead, in plan space. */
export const rayOf = (pose: XRRigidTransform): Ray => ({
  origin: planFromScene(scenePosition(pose)),
  direction: axisOf(pose, Vector3.Forward()),
});
