import { InputError } from '../plan/input-error.ts';
import { megabytes, overSizeLimit } from '../plan/text.ts';

/** Far above any real home. `docs/import.md` states them for users. */
export const IMPORT_LIMITS = {
  fileBytes: 150 * 2 ** 20,
  /** What a compressed part of a file may unpack to. */
  unpackedBytes: 200 * 2 ** 20,
  homeXmlBytes: 20 * 2 ** 20,
  homeXmlTags: 250_000,
  levels: 200,
  pictureBytes: 30 * 2 ** 20,
  picturePixels: 100_000_000,
  triangles: 1_000_000,
  vertices: 3_000_000,
  /** Nodes of a model, copies included. */
  objects: 50_000,
  /** Of nodes, furniture groups and DXF blocks. */
  nesting: 64,
  drawingLines: 500_000,
  /** Of one DXF record, such as a polyline. */
  recordValues: 200_000,
  lineCharacters: 1_000_000,
  /** Of a model's JSON: its records, lists and texts; its numbers; and the records of any one list. */
  jsonEntries: 3_000_000,
  jsonNumbers: 30_000_000,
  jsonListRecords: 250_000,
} as const;

export const withCommas = (count: number): string => count.toLocaleString('en');

export function checkFileSize(
  file: string,
  bytes: number,
  limit: number = IMPORT_LIMITS.fileBytes,
  advice = 'Export only the storey that you need, without textures.',
): void {
  if (bytes <= limit) return;
  throw new InputError(file, `${overSizeLimit(bytes, limit)}. ${advice}`);
}

export function checkUnpackedSize(file: string, bytes: number, limit: number = IMPORT_LIMITS.unpackedBytes): void {
  if (bytes <= limit) return;
  const advice = 'Export only the storey that you need.';
  throw new InputError(file, `it unpacks to ${megabytes(bytes)}, and the limit is ${megabytes(limit)}. ${advice}`);
}

const SIMPLIFY =
  'Leave out small objects, or simplify it (in Blender, with the Decimate modifier), and export it again.';

export const overLimit = (limit: number, what: string, advice = SIMPLIFY): string =>
  `it has more than the limit of ${withCommas(limit)} ${what}. ${advice}`;

export function checkCount(file: string, count: number, what: 'triangles' | 'vertices' | 'objects'): void {
  if (count > IMPORT_LIMITS[what]) throw new InputError(file, overLimit(IMPORT_LIMITS[what], what));
}

export function checkNesting(file: string, depth: number, what: string): void {
  if (depth <= IMPORT_LIMITS.nesting) return;
  const cause = `its ${what} are nested more than ${IMPORT_LIMITS.nesting} deep, or contain themselves`;
  throw new InputError(file, `${cause}. Ungroup them and save it again.`);
}

export const cutOff = (file: string, detail: string, place?: string): InputError =>
  new InputError(file, `the file is cut off: ${detail}. Download, copy or export it again.`, place);
