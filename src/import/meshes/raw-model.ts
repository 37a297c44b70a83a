import type { Paint } from './paint.ts';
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
  paint?: Paint;
  materials: ModelMaterial[];
  lights: ModelLight[];
  warnings: string[];
}

/** What a format's reader gives. A triangle with no material has the index just past `materials`. */
export type Loaded = Pick<RawModel, 'soup' | 'paint' | 'materials' | 'lights'> & { warnings?: string[] };

export const isPainted = ({ materials, paint }: RawModel): boolean =>
  Boolean(paint?.colours) || materials.some(({ texture }) => texture);
