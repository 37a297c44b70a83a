import type { NewUnderlay } from '../../import/drawings/underlays.ts';
import type { ImportedHome } from '../../import/imported-home.ts';
import type { LengthUnit } from '../../import/length-units.ts';
import type { ModelUse, UpAxis } from '../../import/meshes/frame.ts';
import type { HomeChoice } from '../../import/meshes/placed-home.ts';
import type { ClosingPart } from '../../import/meshes/placed-home.ts';
import type { StoredObject } from '../../import/meshes/objects.ts';
import type { Layout } from '../../import/meshes/layout.ts';
import type { Preview } from '../../import/meshes/preview.ts';
import type { Found } from '../../import/recognise/found.ts';
import type { Mounting } from '../../plan/records/luminaire.ts';
import type { Vec3 } from '../../plan/vector.ts';

/** What the user has set in the preview. Whatever is absent is guessed. */
export interface Choice extends HomeChoice {
  use: ModelUse;
  mounting?: Mounting;
  /** From where the preview looks. */
  turnDeg: number;
  /** A home's storeys, as the user has corrected them. */
  reviewed?: Found[];
}

/** What a choice would give. */
export interface Summary {
  preview: Preview;
  size: Vec3;
  /** A home's storey, or the whole of an object. */
  heightM: number;
  unit?: LengthUnit;
  up?: UpAxis;
  mounting?: Mounting;
  /** Every storey of the file, from the lowest up. */
  levels: string[];
  /** Absent when all are taken. */
  level?: string;
  missing: ClosingPart[];
  /** Those that are taken. */
  storeys: (Layout & { name: string })[];
  lights: number;
  doubt?: string;
}

export type Opened = { kind: 'model'; likelyUse: ModelUse } | { kind: 'drawing'; underlay: NewUnderlay };

export type Imported = { home: ImportedHome } | { object: StoredObject; warnings: string[] };

/** One file that has been read, and can be previewed many times before it is imported. */
export interface Job {
  opened: Opened;
  summarise(choice: Choice): Summary;
  finish(choice: Choice, onProgress: (fractionDone: number) => void): Imported;
}
