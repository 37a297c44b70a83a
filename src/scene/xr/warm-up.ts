import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { pictureOf } from '../picture.ts';
import type { Stage } from '../stage.ts';

/** Asking is what starts the compiler. */
function isCompiled(mesh: AbstractMesh): boolean {
  const { material, hasThinInstances } = mesh;
  // A mesh that has had nothing to show yet has no parts.
  const part = mesh.subMeshes?.at(0);
  if (material instanceof ShaderMaterial) return material.isReady(mesh, hasThinInstances, part);
  return !(material instanceof StandardMaterial && part) || material.isReadyForSubMesh(mesh, part, hasThinInstances);
}

/**
 * Compiles in a session's first frames all that it may come to draw: hidden panels and marks, the selection with its
 * shadow map, false colour and the day. A shader that is compiled later stops the picture with the head in mid-turn.
 */
export function warmUp(stage: Stage, camera: Camera): { remove(): void } {
  const { scene } = stage;
  const watcher = scene.onAfterRenderCameraObservable.add((drawn) => {
    if (drawn !== camera) return;
    const arePrepared = [pictureOf(stage).prepareForVr(), ...scene.meshes.map(isCompiled)];
    if (arePrepared.every(Boolean)) watcher.remove(true);
  });
  return watcher;
}
