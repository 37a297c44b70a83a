import { measuredMaterials } from '../../import/meshes/paint.ts';
import type { Loaded } from '../../import/meshes/raw-model.ts';
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import { PLAIN_MATERIAL } from '../../import/formats/materials.ts';
import type { RawModel } from '../../import/meshes/raw-model.ts';
import type { Companions, ModelFormat, SourceFile } from '../../import/source-file.ts';
import { InputError, isInputError, messageOf } from '../../plan/input-error.ts';

type Load = (scene: Scene, file: SourceFile, companions: Companions) => Loaded | Promise<Loaded>;

const NO_SCREEN = {
  renderWidth: 1,
  renderHeight: 1,
  textureSize: 1,
  deterministicLockstep: false,
  lockstepMaxSteps: 1,
};

const LOADERS: Record<ModelFormat, () => Promise<Load>> = {
  gltf: async () => (await import('./load-gltf.ts')).loadGltf,
  obj: async () => {
    const { readObj } = await import('../../import/formats/obj-model.ts');
    return (_scene, file, companions) => readObj(file, companions);
  },
  stl: async () => (await import('./load-stl.ts')).loadStl,
  babylon: async () => (await import('./load-babylon.ts')).loadBabylon,
};

/**
 * Reads a model: an OBJ by our own reader, and the others with Babylon's loaders into an asset container that is never drawn. It needs no canvas,
 * so the page's worker and the command line run this same code.
 */
export async function readModel(file: SourceFile, format: ModelFormat, companions: Companions): Promise<RawModel> {
  const load = await LOADERS[format]();
  // Babylon greets on standard output, which belongs to `--json`.
  Logger.LogLevels = Logger.NoneLogLevel;
  const engine = new NullEngine({ ...NO_SCREEN, useHighPrecisionMatrix: true });
  try {
    const { soup, paint, lights, materials, warnings = [] } = await load(new Scene(engine), file, companions);
    if (!soup.material.length)
      throw new InputError(
        file.name,
        'there are no surfaces in it, only points, lines or nothing. Export it as a mesh.',
      );
    const measured = measuredMaterials({ soup, paint }, [...materials, PLAIN_MATERIAL]);
    return { file: file.name, format, soup, paint, materials: measured, lights, warnings };
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(file.name, `the model is damaged (${messageOf(error).split('\n')[0]}). Export it again.`);
  } finally {
    engine.dispose();
  }
}
