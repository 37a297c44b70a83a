import { Matrix, Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateCylinder } from '@babylonjs/core/Meshes/Builders/cylinderBuilder.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { distance3, type Vec3 } from '../../plan/vector.ts';
import { sceneFromPlan } from '../space.ts';

/** A thin rod from one point to another, as a copy of a unit cylinder. */
export function rodBetween(from: Vec3, to: Vec3, widthM: number): Matrix {
  const [start, end] = [sceneFromPlan(from), sceneFromPlan(to)];
  const rotation = Quaternion.FromUnitVectorsToRef(Vector3.Up(), end.subtract(start).normalize(), new Quaternion());
  return Matrix.Compose(new Vector3(widthM, distance3(from, to), widthM), rotation, Vector3.Center(start, end));
}

export const rodMesh = (name: string, scene: Scene): Mesh =>
  CreateCylinder(name, { height: 1, diameter: 1, tessellation: 6 }, scene);
