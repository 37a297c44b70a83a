import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import type { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { CreateTorus } from '@babylonjs/core/Meshes/Builders/torusBuilder.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { TeleportArc } from '../../geometry/walking/teleport-arc.ts';
import { BODY_RADIUS_M } from '../../geometry/walking/walking.ts';
import { raised } from '../../plan/storeys.ts';
import { MovingCopies } from '../panels/moving-copies.ts';
import { rodBetween, rodMesh } from '../panels/rods.ts';
import { THEME } from '../panels/theme.ts';
import { makeUnlit } from '../panels/unlit.ts';
import { sceneFromPlan } from '../space.ts';

/** The teleport's arc, and the ring where it lands. A refused arc is red, broken and has no ring. */
export class TeleportMarks {
  private readonly arc: MovingCopies;
  private readonly arcMaterial: StandardMaterial;
  private readonly ring: Mesh;

  constructor(scene: Scene) {
    this.arc = new MovingCopies(rodMesh('teleport arc', scene), 64);
    this.arcMaterial = makeUnlit(this.arc.mesh, THEME.accent, 0);
    this.ring = CreateTorus('landing', { diameter: 2 * BODY_RADIUS_M, thickness: 0.03, tessellation: 32 }, scene);
    // Over everything, since it may lie behind a door.
    Object.assign(makeUnlit(this.ring, THEME.accent), { depthFunction: Constants.ALWAYS, disableDepthWrite: true });
    this.show(null);
  }

  show(teleport: TeleportArc | null): void {
    const { points = [], landing } = teleport ?? {};
    const rods = points.slice(1).map((point, i) => rodBetween(points[i], point, 0.006 + 0.0006 * i));
    this.arc.show(landing ? rods : rods.filter((_, i) => (rods.length - i) % 2 === 1));
    this.arcMaterial.emissiveColor = Color3.FromHexString(landing ? THEME.accent : THEME.refusal);
    this.ring.setEnabled(Boolean(landing));
    if (landing) this.ring.position = sceneFromPlan(raised(landing, 0.02));
  }

  dispose(): void {
    this.arc.mesh.dispose();
    this.ring.dispose();
  }
}
