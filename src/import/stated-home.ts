import type { StatedImport } from './building/findings.ts';
import type { SourceFile, StatedFormat } from './source-file.ts';

/** A file that states its storeys, walls and rooms at their true size, so that there is only the storey to choose. */
export interface StatedHome {
  storeyNames: string[];
  /** Every storey, or the one that is named. */
  imported(level?: string): StatedImport;
}

/** Each format's code is loaded only when a file needs it. `ifcWasm` tells where web-ifc's WebAssembly lies. */
export async function readStatedHome(file: SourceFile, format: StatedFormat, ifcWasm: string): Promise<StatedHome> {
  if (format === 'sh3d') {
    const [reader, builder] = await Promise.all([import('./sweet-home/read.ts'), import('./sweet-home/home.ts')]);
    const home = reader.readSweetHome(file);
    return { storeyNames: builder.storeyNames(home), imported: (level) => builder.importSweetHome(home, level) };
  }
  if (format === 'ifc') {
    const [reader, builder] = await Promise.all([import('./ifc/read.ts'), import('./ifc/home.ts')]);
    const model = await reader.readIfc(file, ifcWasm);
    return { storeyNames: builder.ifcStoreyNames(model), imported: (level) => builder.importIfc(model, level) };
  }
  const scan =
    format === 'usdz'
      ? (await import('./roomplan/usdz.ts')).readScanUsdz(file)
      : (await import('./roomplan/json.ts')).readScanJson(file);
  const builder = await import('./roomplan/home.ts');
  return { storeyNames: builder.scanStoreyNames(scan), imported: (level) => builder.importScan(scan, level) };
}
