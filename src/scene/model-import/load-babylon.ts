import type { Loaded } from '../../import/meshes/raw-model.ts';
import { LoadAssetContainerFromSerializedScene } from '@babylonjs/core/Loading/Plugins/babylonFileLoader.pure.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import '@babylonjs/core/Meshes/mesh.js';
import '@babylonjs/core/Meshes/transformNode.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { checkBabylon } from '../../import/formats/babylon.ts';
import type { SourceFile } from '../../import/source-file.ts';
import { Collector } from './collect.ts';

export function loadBabylon(scene: Scene, file: SourceFile): Loaded {
  const { scene: serialized, rightHanded, materials, parts, lights } = checkBabylon(file);
  const container = LoadAssetContainerFromSerializedScene(scene, serialized, '');
  const collector = new Collector(file.name, ([x, y, z]) => [x, y, rightHanded ? z : -z]);
  for (const mesh of new Set(container.meshes)) {
    const indices = mesh.getIndices() ?? [];
    for (const { material, indexStart, indexCount } of parts.get(mesh.name) ?? [])
      collector.addMesh(
        mesh,
        indices.slice(indexStart, indexStart + indexCount),
        material < 0 ? materials.length : material,
      );
  }
  for (const node of container.transformNodes)
    if (lights.has(node.name)) collector.addLight(node.computeWorldMatrix(true), lights.get(node.name));
  return collector.finish(materials);
}
