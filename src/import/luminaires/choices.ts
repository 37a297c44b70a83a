import { zipSync } from 'fflate';
import { addLuminaireFromFile } from '../../photometry/add-luminaire.ts';
import { cleanLabel } from '../../photometry/formats/fields.ts';
import { GLDF_LIMITS } from '../../photometry/gldf/limits.ts';
import { makersData } from '../../photometry/gldf/makers-data.ts';
import { labelsOf, readVariant, type GldfVariant } from '../../photometry/gldf/variant.ts';
import { GldfProduct, isGldf } from '../../photometry/gldf/product.ts';
import { type Photometry, PHOTOMETRY_LIMITS } from '../../photometry/photometry.ts';
import { openArchive, photometricEntries, photometryBytesLimit, readPhotometry } from '../../photometry/read.ts';
import { type ArchiveEntry, isZip } from '../../plan/archive.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { addFile } from '../../plan/files.ts';
import { messageOf } from '../../plan/input-error.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Plan } from '../../plan/schema.ts';
import { baseName, fileEnding, withoutEnding } from '../../plan/text.ts';
import type { SourceFile } from '../source-file.ts';
import { makersBody } from './makers-body.ts';

export interface AddedLight {
  id: string;
  name: string;
  warnings: string[];
}

/** One light of a file that may hold many. Nothing of it is read until it is asked for. */
export interface LightChoice {
  label: string;
  /** Throws an `InputError`, as `add` does. */
  photometry: () => Photometry;
  /** An edit, which finds the luminaire that the same choice added before. */
  add: (plan: Plan) => AddedLight;
}

/** The same content gives the same bytes, so that a plan holds it once. */
const packed = (files: [string, Uint8Array][]): Uint8Array =>
  zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1) });

/** Only what this variant's light is read from: a plan need not carry brochures, pictures and other variants. */
function trimmedArchive({ xml }: GldfProduct, { lights, body }: GldfVariant): Uint8Array {
  const named = (entry: ArchiveEntry, folder = ''): [string, Uint8Array] => [
    folder + baseName(entry.path),
    entry.read(PHOTOMETRY_LIMITS.fileBytes),
  ];
  const files = [named(xml), ...[...new Set(lights.map(({ entry }) => entry))].map((entry) => named(entry, 'ldc/'))];
  if (body) files.push([`geo/${baseName(body.entry.path)}`, packed([named(body.structure)])]);
  return packed(files);
}

function addVariant(plan: Plan, product: GldfProduct, variant: GldfVariant): AddedLight {
  const stem = withoutEnding(product.fileName);
  const count = plan.luminaires.length;
  const { id, name } = addLuminaireFromFile(
    plan,
    `${stem}.gldf`,
    trimmedArchive(product, variant),
    variant.element.attributes.id,
  );
  const warnings = [...variant.photometry.warnings];
  if (plan.luminaires.length === count) return { id, name, warnings };

  try {
    const mesh = makersBody(variant);
    if (mesh) updateRecord(plan, 'luminaires', id, { mesh: addFile(plan, `${stem}.lxm`, mesh), makersBody: true });
  } catch (error) {
    warnings.unshift(`its 3D body is left out, and a plain one drawn: ${messageOf(error)}`);
  }
  updateRecord(plan, 'luminaires', id, makersData(product, variant));
  return { id, name, warnings };
}

function gldfChoices(fileName: string, entries: ArchiveEntry[]): LightChoice[] {
  const product = new GldfProduct(fileName, entries);
  const variantOf = memoByRecord((element: GldfVariant['element']) => readVariant(product, element));
  return product.variants.map((element) => ({
    label: labelsOf(product, element).name || withoutEnding(fileName),
    photometry: () => variantOf(element).photometry,
    add: (plan) => addVariant(plan, product, variantOf(element)),
  }));
}

/** A GLDF file within a zip stands for its first variant. */
function entryChoice(entry: ArchiveEntry): LightChoice {
  const bytes = (): Uint8Array => entry.read(photometryBytesLimit(entry.path));
  return {
    label: cleanLabel(entry.path),
    photometry: () => readPhotometry(bytes(), entry.path),
    add(plan) {
      const content = bytes();
      const entries = isZip(content) ? openArchive(content, entry.path) : [];
      return isGldf(entries)
        ? gldfChoices(entry.path, entries)[0].add(plan)
        : addLuminaireFromFile(plan, entry.path, content);
    },
  };
}

const asEntry = ({ name, bytes }: SourceFile): ArchiveEntry => ({ path: name, read: () => bytes });

/**
 * The lights in a photometric file, a GLDF file or a zip of them. None for a zip of other things.
 * `beside` are files that came with it, which a GLDF file may name by their addresses.
 */
export function lightChoices(file: SourceFile, beside: SourceFile[] = []): LightChoice[] {
  if (!isZip(file.bytes)) return [entryChoice(asEntry(file))];
  const entries = openArchive(file.bytes, file.name);
  if (isGldf(entries)) return gldfChoices(file.name, [...entries, ...beside.map(asEntry)]);
  const found = photometricEntries(entries).sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
  if (found.length !== 1 || fileEnding(found[0].path) !== 'gldf') return found.map(entryChoice);
  return gldfChoices(found[0].path, openArchive(found[0].read(GLDF_LIMITS.fileBytes), found[0].path));
}
