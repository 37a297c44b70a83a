import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Engine } from '@babylonjs/core/Engines/engine.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { mergedIndices, mergedPositions } from '../home/merge.ts';
import project from '../project.glsl?raw';
import fragmentSource from './mask.fragment.glsl?raw';
import vertexSource from './mask.vertex.glsl?raw';
import type { ViewPart } from './mirror-view.ts';
import type { Reflector } from './reflectors.ts';

const { ALWAYS, EQUAL, KEEP, LEQUAL, REPLACE, INVERT } = Constants;
const MARK = 0xff;

/** Confines drawing to what is seen of a mirror, by the stencil buffer. It needs no texture, so both eyes get theirs at once. */
export class MirrorMask {
  private readonly material: ShaderMaterial;
  private readonly meshes = new Map<Reflector, Mesh>();

  constructor(private readonly scene: Scene) {
    this.material = new ShaderMaterial(
      'mirror mask',
      scene,
      { vertexSource: project + vertexSource, fragmentSource },
      { attributes: ['position'], uniforms: ['viewProjection', 'opened', 'background'] },
    );
    const { r, g, b } = scene.clearColor;
    this.material.setColor3('background', new Color3(r, g, b));
  }

  /** Call it in every frame, which compiles the shader before any mirror comes into view. Returns whether it is ready. */
  prepare(reflectors: Reflector[]): boolean {
    for (const [reflector, mesh] of this.meshes) {
      if (reflectors.includes(reflector)) continue;
      mesh.dispose();
      this.meshes.delete(reflector);
    }
    if (!reflectors.length) return false;
    const mesh = this.meshOf(reflectors[0]);
    return this.material.isReadyForSubMesh(mesh, mesh.subMeshes[0], false);
  }

  /** `viewParts` hold the mirror in each eye. Cutting to them spares the rest of the view even the stencil test. */
  within(reflector: Reflector, viewParts: ViewPart[], draw: () => void): void {
    const engine = this.scene.getEngine() as Engine;
    const mesh = this.meshOf(reflector);
    this.scissor(viewParts);
    engine.setStencilBuffer(true);
    this.stencil(ALWAYS, REPLACE);
    this.cover(mesh, 'mark');
    this.stencil(EQUAL, KEEP);
    this.cover(mesh, 'open');
    draw();
    this.stencil(EQUAL, INVERT);
    this.cover(mesh, 'close');
    engine.setStencilBuffer(false);
    engine.disableScissor();
  }

  private scissor(viewParts: ViewPart[]): void {
    const engine = this.scene.getEngine() as Engine;
    const { x, y, width, height } = engine.currentViewport ?? { x: 0, y: 0, width: 1, height: 1 };
    const [left, right, bottom, top] = [0, 1, 2, 3].map((end) => {
      const share = ((end % 2 ? Math.max : Math.min)(...viewParts.map((part) => part[end])) + 1) / 2;
      return (end % 2 ? Math.ceil : Math.floor)(
        end < 2 ? (x + share * width) * engine.getRenderWidth() : (y + share * height) * engine.getRenderHeight(),
      );
    });
    engine.enableScissor(left, bottom, right - left, top - bottom);
  }

  private stencil(test: number, onPass: number): void {
    Object.assign(this.scene.getEngine().stencilState, {
      stencilFunc: test,
      stencilBackFunc: test,
      stencilFuncRef: MARK,
      stencilOpStencilDepthPass: onPass,
      stencilBackOpStencilDepthPass: onPass,
    });
  }

  /** Closing puts the mirror's own depth back, for the haloes and panels that are still to be drawn. */
  private cover(mesh: Mesh, step: 'mark' | 'open' | 'close'): void {
    const { material, scene } = this;
    material.setFloat('opened', Number(step === 'open'));
    material.disableColorWrite = step !== 'open';
    material.depthFunction = step === 'mark' ? LEQUAL : ALWAYS;
    // The home's mesh has drawn the same triangles, a little larger.
    [material.zOffset, material.zOffsetUnits] = step === 'mark' ? [-1, -4] : [0, 0];
    scene.resetCachedMaterial();
    // As its own replacement, a mesh is drawn though it is not enabled.
    mesh.render(mesh.subMeshes[0], false, mesh);
  }

  private meshOf(reflector: Reflector): Mesh {
    let mesh = this.meshes.get(reflector);
    if (mesh) return mesh;
    const { sides } = reflector;
    this.meshes.set(reflector, (mesh = new Mesh('mirror mask', this.scene)));
    mesh.setVerticesData('position', mergedPositions(sides), false, 3);
    mesh.setIndices(mergedIndices(sides));
    mesh.setEnabled(false);
    return Object.assign(mesh, { material: this.material, isPickable: false });
  }
}
