import type { NodeMaterial } from '@babylonjs/core/Materials/Node/nodeMaterial.js';
import { MultiMaterial } from '@babylonjs/core/Materials/multiMaterial.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { homeMaterial, type Bindings, type Variant } from './home-material.ts';

/** The variants of the home's material, each made once and shared by every mesh. */
export class MaterialSet {
  private readonly materials = new Map<string, NodeMaterial>();
  private readonly variants = new Map<string, Variant>();
  private readonly pairs = new Map<string, MultiMaterial>();
  private compiled = new Map<NodeMaterial, boolean>();

  constructor(
    private readonly scene: Scene,
    private readonly bindings: Bindings,
    private readonly onCompiled: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  /**
   * Gives a mesh the variants for its matt and its glossy triangles. Until they are compiled it keeps those that it has,
   * so it never blinks out. Returns whether it has them.
   */
  dress(mesh: Mesh, variants: Variant[]): boolean {
    const materials = variants.map((variant) => this.prepare(mesh, variant));
    const name = materials.map(({ uniqueId }) => uniqueId).join();
    const pair =
      this.pairs.get(name) ?? Object.assign(new MultiMaterial(name, this.scene), { subMaterials: materials });
    this.pairs.set(name, pair);
    const ready = materials.every((material) => this.compiled.get(material));
    if (ready || !mesh.material) mesh.material = pair;
    return ready;
  }

  /** Compiles a variant ahead of its use. */
  prepare(mesh: Mesh, variant: Variant): NodeMaterial {
    const name = `${variant.look} ${variant.liveSlots} ${variant.byDay} ${variant.patterned}`;
    this.variants.set(name, variant);
    const material = this.materials.get(name) ?? homeMaterial(this.scene, variant, this.bindings);
    this.materials.set(name, material);
    const { compiled } = this;
    if (compiled.has(material)) return material;
    compiled.set(material, false);
    material.forceCompilation(
      mesh,
      () => {
        compiled.set(material, true);
        this.onCompiled();
      },
      undefined,
      (reason) => this.onError(new Error(`The graphics driver refused a shader: ${reason}`)),
    );
    return material;
  }

  /** Compiles what each variant that has been asked for becomes with a selection, in false colour and by day. */
  prepareSiblings(mesh: Mesh, slots: Variant['liveSlots'], withDay: boolean): void {
    for (const known of [...this.variants.values()])
      for (const look of [known.look, 'false-colour'] as const)
        for (const liveSlots of [0, slots] as const)
          for (const byDay of withDay ? [false, true] : [false])
            this.prepare(mesh, { look, liveSlots, byDay, patterned: known.patterned && look === known.look });
  }

  /** A headset that draws both eyes at once needs programs of its own. */
  forgetCompiled(): void {
    this.compiled = new Map();
  }
}
