import { DracoDecoder } from '@babylonjs/core/Meshes/Compression/dracoDecoder.js';
import { RegisterKHR_draco_mesh_compression } from '@babylonjs/loaders/glTF/2.0/Extensions/KHR_draco_mesh_compression.pure.js';
import wasmAsDataUrl from 'draco3dgltf/draco_decoder_gltf.wasm?url&inline';
import jsModule from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import { fileBytes } from '../../plan/files.ts';

/** Gives Babylon the decoder from our own bundle. It would otherwise fetch one from its makers' host. */
export function registerDraco(): void {
  const wasmBinary = fileBytes({ id: 'Draco decoder', base64: wasmAsDataUrl.split(',')[1] }).buffer;
  // Babylon wants both addresses set, and reads neither once it has the module and its binary.
  DracoDecoder.DefaultConfiguration = {
    wasmUrl: 'bundled',
    wasmBinaryUrl: 'bundled',
    wasmBinary,
    jsModule,
    numWorkers: 0,
  };
  RegisterKHR_draco_mesh_compression();
}
