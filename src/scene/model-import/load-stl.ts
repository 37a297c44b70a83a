import type { Loaded } from '../../import/meshes/raw-model.ts';
import type { Scene } from '@babylonjs/core/scene.js';
import { STLFileLoader } from '@babylonjs/loaders/STL/stlFileLoader.pure.js';
import { checkStl } from '../../import/formats/stl.ts';
import type { SourceFile } from '../../import/source-file.ts';
import { Collector } from './collect.ts';

export function loadStl(scene: Scene, file: SourceFile): Loaded {
  // The loader takes binary data too, though it is declared to take text only.
  const container = new STLFileLoader().loadAssetContainer(scene, checkStl(file) as unknown as string, '');
  // It swaps y and z, and keeps the winding.
  const collector = new Collector(file.name, ([x, y, z]) => [x, z, y]);
  for (const mesh of container.meshes) collector.addMesh(mesh, mesh.getIndices() ?? [], 0);
  return collector.finish([]);
}
