import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { isLoose } from '../../geometry/lightmap/batches.ts';
import type { Bounds } from '../../geometry/surface.ts';
import type { Rgb } from '../../photometry/color.ts';
import { add2, along3, dot3, headingDeg, lerp2, rotate2, sub2, sub3, type Vec3 } from '../../plan/vector.ts';
import type { Part } from '../home/part.ts';
import bakedLight from '../lighting/material/baked-light.glsl?raw';
import type { Bindings } from '../lighting/material/home-material.ts';
import lightmapFilter from '../lighting/material/lightmap-filter.glsl?raw';
import place from '../lighting/material/place.glsl?raw';
import { declarationsIn } from '../lighting/material/shader-block.ts';
import varyings from '../lighting/material/varyings.glsl?raw';
import project from '../project.glsl?raw';
import type { ProbeBox } from './probe-box.ts';
import probeFragment from './probe.fragment.glsl?raw';

const NEAR_M = 0.05;
/** Furniture within this of a wall, and a rug, lie near enough to the room's box to be drawn. */
const BY_WALL_M = 0.75;
const ON_FLOOR_M = 0.05;

/** OpenGL's cube faces, in plan space: the directions of a face's right, its top and its middle. */
// prettier-ignore
const FACES: [Vec3, Vec3, Vec3][] = [
  [[0, 0, -1], [0, -1, 0], [1, 0, 0]],
  [[0, 0, 1], [0, -1, 0], [-1, 0, 0]],
  [[1, 0, 0], [0, 0, 1], [0, 1, 0]],
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[1, 0, 0], [0, -1, 0], [0, 0, 1]],
  [[-1, 0, 0], [0, -1, 0], [0, 0, -1]],
];

/** From scene space, with no far plane. */
function faceProjection([right, up, ahead]: Vec3[], eye: Vec3): Matrix {
  const row = ([x, y, z]: Vec3, nearM = 0): number[] => [x, z, y, -dot3([x, y, z], eye) - 2 * nearM];
  return Matrix.FromArray([...row(right), ...row(up), ...row(ahead, NEAR_M), ...row(ahead)]).transpose();
}

/** Whether any of a box can lie in a face's pyramid. */
function isInFace([right, up, ahead]: Vec3[], eye: Vec3, { min, max }: Bounds): boolean {
  return [right, up].every((side) =>
    [1, -1].every((sign) => {
      const inward = along3(ahead, side, sign);
      return dot3(sub3(inward.map((part, axis) => (part > 0 ? max : min)[axis]) as Vec3, eye), inward) > 0;
    }),
  );
}

/**
 * Draws rooms into cube maps, matt and from their lightmaps alone. It has one program and goes round Babylon's
 * cameras, so it takes no notice of a cut-away and compiles nothing anew for a headset.
 */
export class ProbePainter {
  private readonly effect: Effect;

  constructor(
    private readonly scene: Scene,
    private readonly bindBakedLight: Bindings['bakedLight'],
  ) {
    const vertexSource = [varyings, project, place, 'void main() { place(gl_Position); }'].join('\n');
    const fragmentSource = [varyings, lightmapFilter, bakedLight, probeFragment].join('\n');
    const { attributes, uniforms, samplers } = declarationsIn(vertexSource + fragmentSource);
    this.effect = scene.getEngine().createEffect({ vertexSource, fragmentSource }, attributes, uniforms, samplers, '');
  }

  get isReady(): boolean {
    return this.effect.isReady();
  }

  newCube(size: number): RenderTargetTexture {
    const cube = new RenderTargetTexture('room probe', size, this.scene, {
      isCube: true,
      generateMipMaps: true,
      type: Constants.TEXTURETYPE_HALF_FLOAT,
      samplingMode: Constants.TEXTURE_TRILINEAR_SAMPLINGMODE,
    });
    cube.anisotropicFilteringLevel = 1;
    return cube;
  }

  /** `beyond` is the luminance of whatever is not among the parts. */
  paint(
    cube: RenderTargetTexture,
    { place: eye, turn, low, high }: ProbeBox,
    parts: Part[],
    beyond: Rgb,
    outdoorLuminance = -1,
  ): void {
    const { effect, scene } = this;
    const [engine, target, texture] = [scene.getEngine(), cube.renderTarget, cube.getInternalTexture()];
    if (!target || !texture) return;
    engine.enableEffect(effect);
    engine.setState(true, 0, false, false, true);
    engine.setDepthBuffer(true);
    engine.setDepthWrite(true);
    effect.setFloat('outdoorLuminance', outdoorLuminance);
    const middle = add2(eye, rotate2(lerp2(low, high, 0.5), headingDeg(turn)));
    const [reachX, reachY] = sub2(high, low).map((sideM) => sideM / 2 - BY_WALL_M);
    effect.setFloat3('clearFrom', ...middle, eye[2] + low[2] + ON_FLOOR_M);
    effect.setFloat2('clearTurn', ...turn);
    FACES.forEach((face, index) => {
      engine.bindFramebuffer(target, index, undefined, undefined, true);
      engine.clear(new Color4(...beyond, 1), true, true, false);
      effect.setMatrix('viewProjection', faceProjection(face, eye));
      for (const { mesh, batch } of parts) {
        if (!isInFace(face, eye, batch.bounds)) continue;
        effect.setFloat2('clearReach', isLoose(batch.sides[0].surface) ? reachX : 0, reachY);
        mesh.geometry?._bind(effect);
        this.bindBakedLight(effect, mesh);
        engine.drawElementsType(Constants.MATERIAL_TriangleFillMode, 0, mesh.getTotalIndices());
      }
    });
    engine.unBindFramebuffer(target, true);
    engine.generateMipMapsForCubemap(texture, true);
    engine.restoreDefaultFramebuffer();
    scene.resetCachedMaterial();
  }
}
