import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import ifcWasm from 'web-ifc/web-ifc-node.wasm?url';
import type { ImportedHome } from '../import/imported-home.ts';
import { checkFileSize, IMPORT_LIMITS } from '../import/limits.ts';
import type { HomeChoice } from '../import/meshes/placed-home.ts';
import type { PictureScale } from '../import/pictures/recognise-picture.ts';
import { checkEnding, formatOf, isStatedFormat } from '../import/source-file.ts';
import { InputError } from '../plan/input-error.ts';
import { companionsBeside } from './companions.ts';
import { readInput } from './files.ts';

const pathOfAsset = (url: string): string => fileURLToPath(new URL(`.${url}`, import.meta.url));
const loadAsset = (url: string): Promise<Uint8Array> => readFile(pathOfAsset(url));

/** Reads a home's file into a plan. Each format's code is loaded only when it is needed. */
export async function importHome(
  path: string,
  choice: HomeChoice & { layers?: string[] } & PictureScale,
  onProgress: (fractionDone: number) => void,
): Promise<ImportedHome> {
  checkEnding(path);
  checkFileSize(path, (await stat(path).catch(() => undefined))?.size ?? 0);
  const file = { name: path, bytes: await readInput(path, IMPORT_LIMITS.fileBytes) };
  const format = formatOf(file);
  if (format === 'pdf') return (await import('./read-pdf.ts')).importPdf(file, choice, onProgress, loadAsset);
  if (format === 'picture')
    return (await import('../import/pictures/home.ts')).importPictureFile(file, choice, onProgress, loadAsset);
  if (choice.widthM ?? choice.areaM2)
    throw new InputError(path, 'only a picture or a PDF is scaled by --width or --area. Use --unit or --height.');
  if (isStatedFormat(format)) {
    const { readStatedHome } = await import('../import/stated-home.ts');

    return (await readStatedHome(file, format, pathOfAsset(ifcWasm))).imported(choice.level);
  }
  if (format === 'dxf') {
    const [{ readDxf }, { importDrawing }] = await Promise.all([
      import('../import/drawings/dxf.ts'),
      import('../import/drawings/home.ts'),
    ]);
    return importDrawing(readDxf(file), choice);
  }
  const [{ readModel }, { placeStoreys }, { placementWarnings, importMeshHome }] = await Promise.all([
    import('../scene/model-import/read-model.ts'),
    import('../import/meshes/placed-home.ts'),
    import('../import/meshes/home.ts'),
  ]);
  const home = placeStoreys(await readModel(file, format, await companionsBeside(path)), choice);
  const imported = importMeshHome(home, choice.leaveOpen, onProgress);
  return { ...imported, warnings: [...placementWarnings(home, choice.leaveOpen), ...imported.warnings] };
}
