import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { CustomBlock } from '@babylonjs/core/Materials/Node/Blocks/customBlock.js';
import type { NodeMaterial, NodeMaterialDefines } from '@babylonjs/core/Materials/Node/nodeMaterial.js';
import type { NodeMaterialBuildState } from '@babylonjs/core/Materials/Node/nodeMaterialBuildState.js';
import type { NodeMaterialConnectionPoint } from '@babylonjs/core/Materials/Node/nodeMaterialBlockConnectionPoint.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';

export interface BlockSource {
  /** The GLSL function: it takes `inputs` and then writes `out result`. */
  name: string;
  target: 'Vertex' | 'Fragment';
  glsl: string[];
  inputs?: NodeMaterialConnectionPoint[];
  result: 'Vector3' | 'Vector4';
  defines?: (material: NodeMaterial) => Record<string, boolean>;
  /** Sets the block's uniforms for a mesh that is about to be drawn. */
  bind(effect: Effect, mesh: Mesh): void;
}

const DECLARATION = /^(attribute|uniform) (?:highp )?(\w+) (\w+)/gm;

/** The names that Babylon must be told of. */
export function declarationsIn(glsl: string): Record<'attributes' | 'uniforms' | 'samplers', string[]> {
  const names: ReturnType<typeof declarationsIn> = { attributes: [], uniforms: [], samplers: [] };
  for (const [, qualifier, type, name] of glsl.matchAll(DECLARATION))
    names[qualifier === 'attribute' ? 'attributes' : type.startsWith('sampler') ? 'samplers' : 'uniforms'].push(name);
  return names;
}

/** A custom block whose GLSL declares its own attributes, uniforms and samplers, which may differ from mesh to mesh. */
export class ShaderBlock extends CustomBlock {
  constructor(private readonly source: BlockSource) {
    super(source.name);
    const { name, target, glsl, inputs = [], result } = source;
    this.options = {
      functionName: name,
      target,
      code: glsl,
      inParameters: inputs.map((input, i) => ({
        name: `input${i}`,
        type: (input.ownerBlock as ShaderBlock).source.result,
      })),
      outParameters: [{ name: `${name}Result`, type: result }],
    };
    inputs.forEach((input, i) => input.connectTo(this.inputs[i]));
  }

  get result(): NodeMaterialConnectionPoint {
    return this.outputs[0];
  }

  override prepareDefines(defines: NodeMaterialDefines, material: NodeMaterial): void {
    for (const [name, value] of Object.entries(this.source.defines?.(material) ?? {}))
      defines.setValue(name, value, true);
  }

  override bind(effect: Effect, _material: NodeMaterial, mesh?: Mesh): void {
    if (mesh) this.source.bind(effect, mesh);
  }

  protected override _buildBlock(state: NodeMaterialBuildState): this {
    const { attributes, uniforms, samplers } = declarationsIn(this.source.glsl.join('\n'));
    state.attributes.push(...attributes);
    state.uniforms.push(...uniforms);
    state.samplers.push(...samplers);
    state.sharedData.blocksWithDefines.push(this);
    state.sharedData.forcedBindableBlocks.push(this);
    return super._buildBlock(state);
  }
}
