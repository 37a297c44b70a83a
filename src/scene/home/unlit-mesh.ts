import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Surface } from '../../geometry/surface.ts';
import { dot3 } from '../../plan/vector.ts';
import project from '../project.glsl?raw';
import { mergedIndices, mergedPositions, vertexCount } from './merge.ts';
import fragmentSource from './unlit.fragment.glsl?raw';
import vertexSource from './unlit.vertex.glsl?raw';

export interface Tinted {
  surface: Surface;
  /** As shown, whatever the exposure. */
  hex: string;
}

/** Surfaces that no lamp lights, in flat colours shaded a little by the way they face. */
export class UnlitMesh {
  private readonly mesh: Mesh;

  constructor(name: string, scene: Scene) {
    this.mesh = new Mesh(name, scene);
    this.mesh.isPickable = false;
    this.mesh.material = new ShaderMaterial(
      name,
      scene,
      { vertexSource: project + vertexSource, fragmentSource },
      { attributes: ['position', 'tint'], uniforms: ['viewProjection'] },
    );
  }

  show(items: readonly Tinted[]): void {
    this.mesh.setEnabled(items.length > 0);
    if (!items.length) return;
    const sides = items.map(({ surface }) => ({ surface, back: false }));
    const tints = new Float32Array(3 * vertexCount(sides));
    let at = 0;
    for (const { surface, hex } of items) {
      const shade = 0.72 + dot3(surface.chart.normal, [0.06, -0.1, 0.28]);
      const tint = Color3.FromHexString(hex).scale(shade).asArray();
      for (let vertex = 0; vertex < surface.positions.length / 3; vertex++) tints.set(tint, 3 * at++);
    }
    this.mesh.geometry?.releaseForMesh(this.mesh, true);
    this.mesh.setVerticesData('position', mergedPositions(sides), false, 3);
    this.mesh.setVerticesData('tint', tints, false, 3);
    this.mesh.setIndices(mergedIndices(sides));
  }
}
