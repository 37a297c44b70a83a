import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { computed } from 'nanostores';
import { PROBE_LENGTH } from '../../solver/probes.ts';
import { roomGraph } from '../../workspace/home.ts';
import { hiddenStoreyIds } from '../../workspace/view/cutaway.ts';
import { colourOfLux, luxSteps, showCalculationPoints } from '../../workspace/view/display.ts';
import { daylightGrids, roomGrids } from '../../workspace/light/lux.ts';
import project from '../project.glsl?raw';
import type { Stage } from '../stage.ts';
import fragmentSource from './points.fragment.glsl?raw';
import vertexSource from './points.vertex.glsl?raw';

const POINT_PIXELS = 10;
/** Keeps a point from sinking into a table or the working plane at its very height. */
const LIFT_M = 0.03;

function pointMaterial(scene: Scene): ShaderMaterial {
  const material = new ShaderMaterial(
    'calculation points',
    scene,
    { vertexSource: project + vertexSource, fragmentSource },
    { attributes: ['position', 'tint'], uniforms: ['viewProjection', 'pointPixels'] },
  );
  material.pointsCloud = true;
  return material;
}

/** The points at which the rooms are measured, as a cloud in the colours of the lux scale. */
export function attachCalculationPoints(stage: Stage): void {
  let material: ShaderMaterial | undefined;
  let cloud: Mesh | undefined;
  computed([showCalculationPoints, roomGrids, hiddenStoreyIds, daylightGrids, luxSteps], (shown, grids, hidden) =>
    shown ? grids.filter(({ roomId }) => !hidden.includes(roomGraph.get().volumes.get(roomId)?.storey.id ?? '')) : null,
  ).listen((grids) => {
    cloud?.dispose();
    stage.requestFrame();
    if (!grids?.length) return;
    const [positions, tints]: number[][] = [[], []];
    for (const { roomId, probes, lux } of grids) {
      const byDay = daylightGrids.get().get(roomId);
      lux.forEach((value, i) => {
        const [x, y, z] = probes.subarray(i * PROBE_LENGTH);
        positions.push(x, z + LIFT_M, y);
        tints.push(...Color3.FromHexString(colourOfLux(value + (byDay?.[i] ?? 0))).asArray());
      });
    }
    cloud = new Mesh('calculation points', stage.scene);
    cloud.isUnIndexed = true;
    cloud.isPickable = false;
    cloud.setVerticesData('position', positions, false, 3);
    cloud.setVerticesData('tint', tints, false, 3);
    cloud.material = material ??= pointMaterial(stage.scene);
    material.setFloat('pointPixels', POINT_PIXELS / stage.engine.getHardwareScalingLevel());
  });
}
