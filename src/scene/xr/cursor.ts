import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { distance3, type Vec3 } from '../../plan/vector.ts';
import { MovingCopies } from '../panels/moving-copies.ts';
import { rodBetween, rodMesh } from '../panels/rods.ts';
import { THEME } from '../panels/theme.ts';
import { makeUnlit } from '../panels/unlit.ts';
import { sceneFromPlan } from '../space.ts';

const SEGMENTS = 48;
const INDICES_PER_RING = 6 * SEGMENTS;
/** Inner and outer radius at one metre, and colour, in drawing order: the dot on a dark rim, the track, the dwell. */
const RINGS: [number, number, string][] = [
  [0, 0.008, THEME.panel],
  [0, 0.005, THEME.text],
  [0.02, 0.032, THEME.panel],
  [0.022, 0.03, THEME.accent],
];

function ringsMesh(scene: Scene): Mesh {
  const [positions, colors, indices]: number[][] = [[], [], []];
  for (const [inner, outer, hex] of RINGS) {
    const first = positions.length / 3;
    for (let i = 0; i <= SEGMENTS; i++) {
      const angle = (2 * Math.PI * i) / SEGMENTS;
      for (const radius of [inner, outer]) {
        positions.push(radius * Math.sin(angle), radius * Math.cos(angle), 0);
        colors.push(...Color3.FromHexString(hex).asArray(), 1);
      }
      if (i < SEGMENTS) indices.push(...[0, 1, 2, 2, 1, 3].map((corner) => first + 2 * i + corner));
    }
  }
  const mesh = new Mesh('cursor', scene);
  Object.assign(new VertexData(), { positions, colors, indices }).applyToMesh(mesh);
  return mesh;
}

/** The dot where the wearer points, the ring that fills as a gaze dwells, and the beam from a hand. */
export class Cursor {
  private readonly rings: Mesh;
  private readonly beam: MovingCopies;

  constructor(scene: Scene) {
    this.rings = ringsMesh(scene);
    // Blended and sorted last, so that it lies on top of the panel that it points at.
    Object.assign(makeUnlit(this.rings), { alpha: 0.95, backFaceCulling: false, depthFunction: Constants.ALWAYS });
    this.rings.alphaIndex = Infinity;
    // Babylon sorts by a part's own bounds once it is less than the whole mesh.
    this.rings.subMeshes[0].setBoundingInfo(this.rings.getBoundingInfo());
    this.beam = new MovingCopies(rodMesh('beam', scene), 1);
    makeUnlit(this.beam.mesh, THEME.text).alpha = 0.55;
    this.beam.mesh.alphaIndex = Infinity;
    this.hide();
  }

  show(eye: Vec3, point: Vec3, dwellProgress: number, beamFrom?: Vec3): void {
    this.rings.setEnabled(true);
    this.rings.position = sceneFromPlan(point);
    this.rings.setDirection(this.rings.position.subtract(sceneFromPlan(eye)));
    this.rings.scaling.setAll(distance3(eye, point));
    const dwellIndices = dwellProgress > 0 ? INDICES_PER_RING + 6 * Math.round(SEGMENTS * dwellProgress) : 0;
    this.rings.subMeshes[0].indexCount = 2 * INDICES_PER_RING + dwellIndices;
    this.beam.show(beamFrom ? [rodBetween(beamFrom, point, 0.003)] : []);
  }

  hide(): void {
    this.rings.setEnabled(false);
    this.beam.show([]);
  }

  dispose(): void {
    this.rings.dispose();
    this.beam.mesh.dispose();
  }
}
