import type { Scene } from '@babylonjs/core/scene.js';
import { OBJFileLoader } from '@babylonjs/loaders/OBJ/objFileLoader.pure.js';
import { checkObj } from '../../import/formats/obj.ts';
import type { Companions, SourceFile } from '../../import/source-file.ts';
import { Collector, type Loaded } from './collect.ts';

export async function loadObj(scene: Scene, file: SourceFile, companions: Companions): Promise<Loaded> {
  const { pieces, materials, warnings } = await checkObj(file, companions);
  // In a left-handed scene the loader negates x and keeps the winding.
  const collector = new Collector(file.name, ([x, y, z]) => [-x, y, z]);
  for (const { text, material } of pieces) {
    const loader = new OBJFileLoader({ skipMaterials: true, optimizeWithUV: false, useLegacyBehavior: false });
    const container = await loader.loadAssetContainerAsync(scene, text, '');
    for (const mesh of container.meshes) collector.addMesh(mesh, mesh.getIndices() ?? [], material);
    container.dispose();
  }
  return { collector, materials, warnings };
}
