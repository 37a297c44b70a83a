import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { FragmentOutputBlock } from '@babylonjs/core/Materials/Node/Blocks/Fragment/fragmentOutputBlock.js';
import { VertexOutputBlock } from '@babylonjs/core/Materials/Node/Blocks/Vertex/vertexOutputBlock.js';
import { NodeMaterial } from '@babylonjs/core/Materials/Node/nodeMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import '@babylonjs/core/Shaders/ShadersInclude/helperFunctions.js';
import { LUX_COLOURS, luxSteps, showIsolines } from '../../../workspace/view/display.ts';
import finishAlbedo from '../../finishes/finish-albedo.glsl?raw';
import project from '../../project.glsl?raw';
import gloss from '../../reflections/gloss.glsl?raw';
import toneMap from '../tone-map.glsl?raw';
import patternAlbedo from '../../patterns/pattern-albedo.glsl?raw';
import patternPlace from '../../patterns/pattern-place.glsl?raw';
import bakedLight from './baked-light.glsl?raw';
import falseColour from './false-colour.glsl?raw';
import lightmapFilter from './lightmap-filter.glsl?raw';
import liveLights from './live-lights.glsl?raw';
import place from './place.glsl?raw';
import realShadows from './real-shadows.glsl?raw';
import shade from './shade.glsl?raw';
import { ShaderBlock } from './shader-block.ts';
import sunlight from './sunlight.glsl?raw';
import sunShadow from '../../daylight/sun-shadow.glsl?raw';
import varyings from './varyings.glsl?raw';

/** Separate programs rather than branches, because a software renderer pays for every branch, taken or not. */
export interface Variant {
  /** Slots for real lights; 0 draws from the lightmap alone, with no fake lights either. */
  liveSlots: 0 | 1 | 4;
  look: 'paint' | 'textured' | 'glossy' | 'false-colour';
  byDay: boolean;
  /** With imported textures or vertex colours. */
  patterned?: boolean;
}

type Bind = (effect: Effect, mesh: Mesh) => void;

/** Each sets the uniforms of the GLSL file of its name. */
export interface Bindings {
  bakedLight: Bind;
  realShadows: Bind;
  liveLights: Bind;
  sunlight: Bind;
  shade: Bind;
  patterns: Bind;
  gloss: Bind;
}

const STEP_COLOURS = LUX_COLOURS.flatMap((hex) => Color3.FromHexString(hex).asArray());

/** NodeMaterial's own blocks know nothing of multiview. */
function placeBlock(scene: Scene, { patterned = false }: Variant): ShaderBlock {
  const isMultiview = (): boolean => (scene.activeCamera?.outputRenderTarget?.getViewCount() ?? 1) > 1;
  return new ShaderBlock({
    name: 'place',
    target: 'Vertex',
    glsl: [varyings, project, ...(patterned ? [patternPlace] : []), place],
    result: 'Vector4',
    defines: () => ({ MULTIVIEW: isMultiview(), PATTERNED: patterned }),
    bind(effect) {
      effect.setMatrix('viewProjection', scene.getTransformMatrix());
      if (isMultiview()) effect.setMatrix('viewProjectionR', scene._transformMatrixR);
    },
  });
}

function luxBlock({ liveSlots }: Variant, bindings: Bindings): ShaderBlock {
  const baked = new ShaderBlock({
    name: 'bakedLight',
    target: 'Fragment',
    glsl: [varyings, lightmapFilter, bakedLight],
    result: 'Vector3',
    bind: bindings.bakedLight,
  });
  if (!liveSlots) return baked;
  const shadows = new ShaderBlock({
    name: 'realShadows',
    target: 'Fragment',
    glsl: [realShadows],
    result: 'Vector4',
    defines: () => ({ SEVERAL_REAL_LIGHTS: liveSlots > 1 }),
    bind: bindings.realShadows,
  });
  return new ShaderBlock({
    name: 'liveLights',
    target: 'Fragment',
    glsl: [liveLights],
    inputs: [baked.result, shadows.result],
    result: 'Vector3',
    bind: bindings.liveLights,
  });
}

const sunlightBlock = (bindings: Bindings, lux: ShaderBlock): ShaderBlock =>
  new ShaderBlock({
    name: 'sunlight',
    target: 'Fragment',
    glsl: [sunShadow, sunlight],
    inputs: [lux.result],
    result: 'Vector3',
    bind: bindings.sunlight,
  });

function colourBlock({ look, patterned }: Variant, bindings: Bindings, lux: ShaderBlock): ShaderBlock {
  const common = { target: 'Fragment', result: 'Vector3' } as const;
  if (look === 'false-colour')
    return new ShaderBlock({
      ...common,
      name: 'falseColour',
      glsl: [falseColour],
      inputs: [lux.result],
      bind(effect) {
        effect.setArray('luxSteps', luxSteps.get().map(Math.log2));
        effect.setArray3('luxColours', STEP_COLOURS);
        effect.setFloat('isolines', Number(showIsolines.get()));
      },
    });
  return new ShaderBlock({
    ...common,
    name: 'shade',
    glsl: [
      toneMap,
      ...(patterned ? [patternAlbedo] : []),
      ...{ paint: [], textured: [finishAlbedo], glossy: [finishAlbedo, gloss] }[look],
      shade,
    ],
    inputs: [lux.result],
    defines: () => ({ TEXTURED: look !== 'paint', GLOSSY: look === 'glossy' }),
    bind(effect, mesh) {
      bindings.shade(effect, mesh);
      if (look === 'glossy') bindings.gloss(effect, mesh);
      if (patterned) bindings.patterns(effect, mesh);
    },
  });
}

export function homeMaterial(scene: Scene, variant: Variant, bindings: Bindings): NodeMaterial {
  const material = new NodeMaterial(`home ${variant.look} ${variant.liveSlots}`, scene);
  const vertexOutput = new VertexOutputBlock('vertex');
  placeBlock(scene, variant).result.connectTo(vertexOutput.vector);
  const fragmentOutput = new FragmentOutputBlock('fragment');
  const lux = luxBlock(variant, bindings);
  colourBlock(variant, bindings, variant.byDay ? sunlightBlock(bindings, lux) : lux).result.connectTo(
    fragmentOutput.rgb,
  );
  material.addOutputNode(vertexOutput);
  material.addOutputNode(fragmentOutput);
  material.build();
  return material;
}
