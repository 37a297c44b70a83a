import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Vec3 } from '../../plan/vector.ts';
import { makeUnlit } from '../panels/unlit.ts';
import { sceneFromPlan } from '../space.ts';

const FADE_IN_S = 0.22;

/** Darkens the view at a jump and lets it return, which is easier on the stomach than a cut. */
export class Blink {
  private readonly mesh: Mesh;
  private readonly material: StandardMaterial;
  private darkness = 0;

  constructor(scene: Scene) {
    this.mesh = CreateBox('blink', { size: 1 }, scene);
    this.material = makeUnlit(this.mesh, '#000000');
    Object.assign(this.material, { backFaceCulling: false, depthFunction: Constants.ALWAYS });
    this.mesh.setEnabled(false);
  }

  close(): void {
    this.darkness = 1;
  }

  update(eye: Vec3, seconds: number): void {
    this.darkness = Math.max(0, this.darkness - seconds / FADE_IN_S);
    this.mesh.setEnabled(this.darkness > 0);
    this.mesh.position = sceneFromPlan(eye);
    // Below 1 throughout, or Babylon would switch to an opaque pass.
    this.material.alpha = Math.min(this.darkness, 0.999);
  }

  dispose(): void {
    this.mesh.dispose();
  }
}
