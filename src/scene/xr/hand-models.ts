import { Matrix, Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateCapsule } from '@babylonjs/core/Meshes/Builders/capsuleBuilder.js';
import { CreateCylinder } from '@babylonjs/core/Meshes/Builders/cylinderBuilder.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { MovingCopies } from '../panels/moving-copies.ts';
import { THEME } from '../panels/theme.ts';
import { makeUnlit, paintShaded } from '../panels/unlit.ts';
import { isBareHand, type Hand } from './hands.ts';
import { scenePosition, sceneRotation } from './xr-space.ts';

const MAX_CONTROLLERS = 4;
const MAX_BONES = 64;

/** A controller of no particular make, built about the origin of its ray, which runs along +z. */
function controllerMesh(scene: Scene): Mesh {
  const disc = (diameter: number, height: number, at: [number, number, number], hex: string): Mesh => {
    const part = CreateCylinder('part', { diameter, height, tessellation: 24 }, scene);
    part.position.set(...at);
    return paintShaded(part, hex);
  };
  const handle = CreateCapsule('handle', { radius: 0.017, height: 0.115, tessellation: 16 }, scene);
  handle.position.set(0, -0.04, -0.062);
  handle.rotation.x = 0.75;
  const parts = [
    paintShaded(handle, '#d8dbe0'),
    disc(0.06, 0.018, [0, 0, -0.028], '#d8dbe0'),
    disc(0.054, 0.002, [0, 0.01, -0.028], THEME.raised),
    disc(0.017, 0.012, [0, 0.016, -0.018], THEME.track),
    disc(0.01, 0.004, [-0.011, 0.012, -0.041], THEME.accent),
    disc(0.01, 0.004, [0.011, 0.012, -0.041], THEME.accent),
  ];
  return Mesh.MergeMeshes(parts) ?? handle;
}

/** From each joint of a tracked hand to the next, a rounded bone as thick as the headset says the joint is. */
function bonesOf(hand: XRHand, frame: XRFrame, space: XRReferenceSpace): Matrix[] {
  const joints = [...hand.entries()].map(([name, joint]) => ({ name, pose: frame.getJointPose?.(joint, space) }));
  return joints.flatMap(({ name, pose }, i) => {
    // The joints come wrist first, then each finger from its metacarpal to its tip.
    const parent = joints[name.endsWith('metacarpal') ? 0 : i - 1]?.pose;
    if (!pose || !parent) return [];
    const [from, to] = [scenePosition(parent.transform), scenePosition(pose.transform)];
    const widthM = 2.1 * (pose.radius ?? 0.008);
    const along = to.subtract(from);
    const size = new Vector3(widthM, along.length() + 1.8 * widthM, widthM);
    const rotation = Quaternion.FromUnitVectorsToRef(Vector3.Up(), along.normalize(), new Quaternion());
    return [Matrix.Compose(size, rotation, Vector3.Center(from, to))];
  });
}

/** Draws the controllers and the hands. They are built here, so no model is fetched from anywhere. */
export class HandModels {
  private readonly controllers: MovingCopies;
  private readonly bones: MovingCopies;

  constructor(scene: Scene) {
    const bone = paintShaded(CreateSphere('hands', { diameter: 1, segments: 6 }, scene), '#e4e7ec');
    // The shading must run round a bone and not along it, or a finger looks like a string of beads.
    bone.rotation.x = Math.PI / 2;
    bone.bakeCurrentTransformIntoVertices();
    this.controllers = new MovingCopies(Object.assign(controllerMesh(scene), { name: 'controllers' }), MAX_CONTROLLERS);
    this.bones = new MovingCopies(bone, MAX_BONES);
    for (const { mesh } of [this.controllers, this.bones]) makeUnlit(mesh);
  }

  show(hands: Hand[], frame: XRFrame, space: XRReferenceSpace): void {
    const sources = hands
      .map(({ source }) => source)
      // With `skipRendering` the headset shows it already.
      .filter(
        (source) => source.targetRayMode === 'tracked-pointer' && !('skipRendering' in source && source.skipRendering),
      );
    this.bones.show(sources.flatMap(({ hand }) => (hand ? bonesOf(hand, frame, space) : [])));
    this.controllers.show(
      sources.flatMap((source) => {
        const pose = isBareHand(source) ? undefined : frame.getPose(source.targetRaySpace, space)?.transform;
        return pose ? [Matrix.Compose(Vector3.One(), sceneRotation(pose), scenePosition(pose))] : [];
      }),
    );
  }

  dispose(): void {
    for (const { mesh } of [this.controllers, this.bones]) mesh.dispose();
  }
}
