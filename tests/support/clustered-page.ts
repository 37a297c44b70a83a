// Runs in a page: the same home and view, lit by Babylon's clustered lighting, as the benchmark's peer.
import { FreeCamera } from '@babylonjs/core/Cameras/freeCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { ClusteredLightContainer } from '@babylonjs/core/Lights/Clustered/clusteredLightContainer.js';
import '@babylonjs/core/Lights/Clustered/clusteredLightingSceneComponent.js';
import { SpotLight } from '@babylonjs/core/Lights/spotLight.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import { buildGeometry } from '../../src/geometry/build.ts';
import { mergedIndices, mergedPositions } from '../../src/scene/home/merge.ts';
import { sceneFromPlan } from '../../src/scene/space.ts';

/** The least that lights the floor below a ceiling lamp: a longer range would cost the peer more. */
const RANGE_M = 4;

window.drawClustered = async ({ plan, eye, target, fov, width, height }) => {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const engine = new Engine(canvas, true);
  engine.setSize(width, height);
  const scene = new Scene(engine);
  const camera = Object.assign(new FreeCamera('eye', sceneFromPlan(eye), scene), { fov, minZ: 0.05, maxZ: 30 });
  camera.setTarget(sceneFromPlan(target));

  // It gets the same help: only the viewer's own room is drawn.
  const sides = buildGeometry(plan)
    .surfaces.filter(({ roomId }) => roomId === plan.rooms[0].id)
    .map((surface) => ({ surface, back: false }));
  const normals = sides.flatMap(({ surface: { positions, chart } }) =>
    Array.from({ length: positions.length / 3 }, () => sceneFromPlan(chart.normal).asArray()).flat(),
  );
  const mesh = new Mesh('home', scene);
  mesh.setVerticesData('position', mergedPositions(sides));
  mesh.setVerticesData('normal', normals);
  mesh.setIndices(mergedIndices(sides));
  mesh.material = Object.assign(new StandardMaterial('matt', scene), { specularColor: Color3.Black() });

  const lights = plan.fixtures.map(({ position }) => {
    const light = new SpotLight('', sceneFromPlan(position), sceneFromPlan([0, 0, -1]), 2, 1, scene, true);
    return Object.assign(light, { range: RANGE_M, intensity: 0.05 });
  });
  const container = new ClusteredLightContainer('lights', lights, scene);
  await scene.whenReadyAsync();
  window.luxwalk = { stage: { engine, scene } };
  return container.lights.length;
};
