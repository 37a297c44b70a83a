import type { Loaded } from '../../import/meshes/raw-model.ts';
import { Mesh } from '@babylonjs/core/Meshes/mesh.pure.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { RegisterEXT_mesh_gpu_instancing } from '@babylonjs/loaders/glTF/2.0/Extensions/EXT_mesh_gpu_instancing.pure.js';
import { GLTFFileLoader, RegisterGLTF2Loader } from '@babylonjs/loaders/glTF/2.0/glTFLoader.pure.js';
import type { IGLTFLoaderExtension } from '@babylonjs/loaders/glTF/2.0/glTFLoaderExtension.js';
import {
  registerGLTFExtension,
  unregisterGLTFExtension,
} from '@babylonjs/loaders/glTF/2.0/glTFLoaderExtensionRegistry.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { type CheckedGltf, checkGltf, TRIANGLE_STRIP, TRIANGLES, uvMappingOf } from '../../import/formats/gltf.ts';
import type { Companions, SourceFile } from '../../import/source-file.ts';
import { Collector } from './collect.ts';

const DRACO = 'KHR_draco_mesh_compression';
const OWN_BUFFERS = 'LUXWALK_buffers';

RegisterGLTF2Loader();
RegisterEXT_mesh_gpu_instancing();

/** Serves the loader its data from memory. Babylon's own meshopt decoder needs a script tag, which a worker lacks. */
function ownBuffers({ json, buffers }: CheckedGltf): IGLTFLoaderExtension {
  const unpacked = new Map<number, Promise<Uint8Array>>();
  const read = async (index: number): Promise<Uint8Array> => {
    const view = json.bufferViews[index];
    const packed = view.extensions?.EXT_meshopt_compression ?? view.extensions?.KHR_meshopt_compression;
    const { buffer, byteOffset, byteLength } = packed ?? view;
    const bytes = buffers[buffer]?.subarray(byteOffset, byteOffset + byteLength);
    if (bytes?.length !== byteLength) throw new Error(`buffer view ${index} lies outside its data`);
    if (!packed) return new Uint8Array(bytes);
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    const target = new Uint8Array(packed.count * packed.byteStride);
    MeshoptDecoder.decodeGltfBuffer(target, packed.count, packed.byteStride, bytes, packed.mode, packed.filter);
    return target;
  };
  return {
    name: OWN_BUFFERS,
    enabled: true,
    dispose: () => unpacked.clear(),
    loadBufferViewAsync(_context, { index }) {
      const bytes = unpacked.get(index) ?? read(index);
      unpacked.set(index, bytes);
      return bytes;
    },
  };
}

function asTriangleList(indices: ArrayLike<number>, mode: number): ArrayLike<number> {
  if (mode === TRIANGLES) return indices;
  const list: number[] = [];
  for (let i = 0; i + 2 < indices.length; i++) {
    if (mode === TRIANGLE_STRIP) list.push(indices[i], indices[i + 1 + (i % 2)], indices[i + 2 - (i % 2)]);
    else list.push(indices[0], indices[i + 1], indices[i + 2]);
  }
  return list;
}

export async function loadGltf(scene: Scene, file: SourceFile, companions: Companions): Promise<Loaded> {
  const checked = await checkGltf(file, companions);
  const { json, materials } = checked;
  if (json.meshes.some((mesh) => mesh.primitives.some((primitive) => primitive.extensions?.[DRACO])))
    (await import('./draco.ts')).registerDraco();
  unregisterGLTFExtension(OWN_BUFFERS);
  registerGLTFExtension(OWN_BUFFERS, false, () => ownBuffers(checked));

  scene.useRightHandedSystem = true;
  // The loader names a mesh "node" or "node_primitiveN", which leads back to its material.
  const nodes = json.nodes.map((node, index) => ({ ...node, name: `${index}` }));
  const extensionsUsed = [DRACO, 'EXT_mesh_gpu_instancing'];
  const data = { json: { ...json, nodes, extensionsUsed, extensionsRequired: [] }, bin: null };
  const container = await new GLTFFileLoader({ skipMaterials: true }).loadAssetContainerAsync(scene, data, '');

  const collector = new Collector(file.name);
  const lights = json.extensions?.KHR_lights_punctual?.lights ?? [];
  for (const placed of [...container.transformNodes, ...container.meshes]) {
    const [nodeIndex, part] = placed.name.split('_primitive').map(Number);
    const type = lights[json.nodes[nodeIndex]?.extensions?.KHR_lights_punctual?.light ?? -1]?.type;
    if (part === undefined && (type === 'point' || type === 'spot'))
      collector.addLight(placed.computeWorldMatrix(true), type === 'spot' ? [0, 0, -1] : undefined);
  }
  for (const mesh of container.meshes) {
    const [nodeIndex, part = 0] = mesh.name.split('_primitive').map(Number);
    const primitive = json.meshes[json.nodes[nodeIndex]?.mesh ?? -1]?.primitives[part];
    if (!primitive) continue;
    const given = mesh.getIndices();
    const indices = given?.length ? given : Uint32Array.from({ length: mesh.getTotalVertices() }, (_, i) => i);
    const triangles = asTriangleList(indices, primitive.mode);
    const material = Math.min(primitive.material ?? Infinity, materials.length);
    const world = mesh.computeWorldMatrix(true);
    const copies = mesh instanceof Mesh ? mesh.thinInstanceGetWorldMatrices() : [];
    for (const matrix of copies.length ? copies.map((copy) => copy.multiply(world)) : [world])
      collector.addMesh(mesh, triangles, material, matrix, uvMappingOf(checked.maps[material]));
  }
  return collector.finish(materials);
}
