import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import { CreateCylinder } from '@babylonjs/core/Meshes/Builders/cylinderBuilder.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { computed } from 'nanostores';
import { memoByRecord } from '../plan/memo.ts';
import { positionInBuilding, storeyOf } from '../plan/storeys.ts';
import { plan } from '../workspace/document.ts';
import { building } from '../workspace/home.ts';
import { hiddenStoreyIds } from '../workspace/view/cutaway.ts';
import { makeUnlit, paintShaded } from './panels/unlit.ts';
import { sceneFromPlan } from './space.ts';
import type { Stage } from './stage.ts';

const MARKER_COLOUR = '#ff5fa2';

/** A ball with a spike each way, so that it shows on a floor, a wall or a ceiling alike. */
function markerMesh({ scene }: Readonly<Stage>): Mesh {
  const ball = paintShaded(CreateSphere('markers', { diameter: 0.09, segments: 10 }, scene), MARKER_COLOUR);
  const spikes = [0, 1, 2].map((axis) => {
    const spike = CreateCylinder('spike', { diameter: 0.012, height: 0.26, tessellation: 6 }, scene);
    spike.rotation.set(axis === 1 ? Math.PI / 2 : 0, 0, axis === 2 ? Math.PI / 2 : 0);
    return paintShaded(spike, MARKER_COLOUR);
  });
  return Mesh.MergeMeshes([ball, ...spikes]) ?? ball;
}

/** Draws the plan's markers in every view, from the first call on. */
export const showMarkers = memoByRecord((stage: Readonly<Stage>): void => {
  const mesh = markerMesh(stage);
  makeUnlit(mesh, '#ffffff', 0);
  computed([computed(plan, ({ markers }) => markers), building, hiddenStoreyIds], (all, _, hidden) =>
    all.filter((marker) => !hidden.includes(storeyOf(plan.get(), marker).id)),
  ).subscribe((markers) => {
    const matrices = markers.flatMap((marker) => [
      ...Matrix.Translation(...sceneFromPlan(positionInBuilding(plan.get(), marker)).asArray()).m,
    ]);
    mesh.setEnabled(markers.length > 0);
    if (markers.length) mesh.thinInstanceSetBuffer('matrix', new Float32Array(matrices));
    stage.requestFrame();
  });
});
