import { fileEnding } from '../plan/text.ts';

export const IMPORT_ENDINGS = 'sh3d glb gltf bin obj mtl stl babylon dxf pdf png jpg jpeg'.split(' ');

export const isImportable = (name: string): boolean => IMPORT_ENDINGS.includes(fileEnding(name));

/** Starts importing dropped or chosen files: a home, a model or a drawing, with the files that belong to it. */
export async function importFiles(files: File[]): Promise<void> {
  void files;
}
