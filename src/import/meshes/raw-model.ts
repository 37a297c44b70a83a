import type { Vec3 } from '../../plan/vector.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import type { ModelFormat } from '../source-file.ts';
import type { Soup } from './soup.ts';

export interface ModelLight {
  position: Vec3;
  /** Where a spot points. */
  direction?: Vec3;
}

/** A model as its file has it, in the file's own units and axes, made right-handed. */
export interface RawModel {
  file: string;
  format: ModelFormat;
  soup: Soup;
  materials: ModelMaterial[];
  lights: ModelLight[];
  warnings: string[];
}
