import { archiveEntries, type ArchiveEntry, isZip } from '../plan/archive.ts';
import { InputError } from '../plan/input-error.ts';
import { counted, fileEnding, overSizeLimit } from '../plan/text.ts';
import { cleanLabel } from './formats/fields.ts';
import { readTableFile, TABLE_ENDINGS } from './formats/table.ts';
import { GLDF_LIMITS } from './gldf/limits.ts';
import { GldfProduct, isGldf } from './gldf/product.ts';
import { readVariant } from './gldf/variant.ts';
import { type Photometry, PHOTOMETRY_LIMITS } from './photometry.ts';

export const PHOTOMETRY_ENDINGS = [...TABLE_ENDINGS, 'gldf'];

/** The most that a file of this name may be. An archive holds pictures and brochures as well. */
export const photometryBytesLimit = (fileName: string): number =>
  ['gldf', 'zip'].includes(fileEnding(fileName)) ? GLDF_LIMITS.fileBytes : PHOTOMETRY_LIMITS.fileBytes;

export const photometricEntries = (entries: ArchiveEntry[]): ArchiveEntry[] =>
  entries.filter(({ path }) => PHOTOMETRY_ENDINGS.includes(fileEnding(path)));

export function openArchive(bytes: Uint8Array, fileName: string): ArchiveEntry[] {
  if (bytes.length > GLDF_LIMITS.fileBytes)
    throw new InputError(fileName, overSizeLimit(bytes.length, GLDF_LIMITS.fileBytes));
  return archiveEntries(bytes, fileName, GLDF_LIMITS.entries);
}

/** What a file holds to choose from: a GLDF file's variants by their ids, or the photometric files in a zip. */
export function variantsIn(bytes: Uint8Array, fileName: string): string[] {
  if (!isZip(bytes)) return [];
  const entries = openArchive(bytes, fileName);
  return isGldf(entries)
    ? new GldfProduct(fileName, entries).variants.map(({ attributes }) => attributes.id)
    : photometricEntries(entries).map(({ path }) => path);
}

/** A zip has no first file that means anything, so of several one must be named. */
function chosenEntry(entries: ArchiveEntry[], fileName: string, path: string | undefined): ArchiveEntry {
  const tables = entries.filter((entry) => TABLE_ENDINGS.includes(fileEnding(entry.path)));
  const found = tables.filter((entry) => path === undefined || entry.path === path);
  if (found.length === 1) return found[0];
  if (!tables.length)
    throw new InputError(fileName, 'this zip archive holds no IES or EULUMDAT file, and no product.xml of a GLDF file');
  const names =
    tables
      .slice(0, 20)
      .map((entry) => cleanLabel(entry.path))
      .join(', ') + (tables.length > 20 ? ', …' : '');
  throw new InputError(
    fileName,
    `this zip archive holds ${counted(tables.length, 'photometric file')}. Name one as the variant: ${names}`,
  );
}

/**
 * Reads an IES LM-63, EULUMDAT or GLDF file, or a zip of the first two, known by its content. `variant` is one of
 * `variantsIn`. Throws an `InputError` with the place and the cause.
 */
export function readPhotometry(bytes: Uint8Array, fileName: string, variant?: string): Photometry {
  if (!isZip(bytes)) return readTableFile(bytes, fileName);
  const entries = openArchive(bytes, fileName);
  if (isGldf(entries)) {
    const product = new GldfProduct(fileName, entries);
    return readVariant(product, product.variant(variant)).photometry;
  }
  const entry = chosenEntry(entries, fileName, variant);
  return readTableFile(entry.read(PHOTOMETRY_LIMITS.fileBytes), `${fileName}: ${entry.path}`);
}
