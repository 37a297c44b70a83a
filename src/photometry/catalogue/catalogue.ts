import { addFile, fileBytes, toBase64 } from '../../plan/files.ts';
import { findRecord } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { EmbeddedFile } from '../../plan/records/embedded-file.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { PRODUCTS, type Product, type ProductKey } from './products.ts';
import { writeIes } from './write-ies.ts';

export const PRODUCT_KEYS = Object.keys(PRODUCTS) as ProductKey[];

/** The id that a catalogue luminaire has in every plan. */
export const genericId = (key: ProductKey): string => `generic-${key}`;

export const productKeyOf = (luminaireId: string): ProductKey | undefined =>
  PRODUCT_KEYS.find((key) => genericId(key) === luminaireId);

export interface CatalogueEntry {
  luminaire: Luminaire;
  /** As a plan's list, so that `resolveLuminaire(entry, entry.luminaire)` works. */
  files: [EmbeddedFile];
}

const entries = memoByRecord((product: Product): CatalogueEntry => {
  const id = genericId(PRODUCT_KEYS.filter((key) => PRODUCTS[key] === product)[0]);
  const file = { id: `${id}.ies`, base64: toBase64(new TextEncoder().encode(writeIes(product))) };
  return { luminaire: { id, photometry: file.id, generic: true, ...product.rating }, files: [file] };
});

export const catalogueEntry = (key: ProductKey): CatalogueEntry => entries(PRODUCTS[key]);

/**
 * An edit. Adds a catalogue luminaire unless the plan has it, and returns its id. Its distribution goes into the plan
 * as a file, so that a stored plan keeps its light whatever becomes of the catalogue.
 */
export function addCatalogueLuminaire(plan: Plan, key: ProductKey): string {
  const { luminaire, files } = catalogueEntry(key);
  if (!findRecord(plan, 'luminaires', luminaire.id)) {
    const copy = JSON.parse(JSON.stringify(luminaire)) as Luminaire;
    plan.luminaires.push({ ...copy, photometry: addFile(plan, files[0].id, fileBytes(files[0])) });
  }
  return luminaire.id;
}

/** A catalogue luminaire joins a plan only with the fixtures that use it. Any other id changes nothing. */
export function provideLuminaire(plan: Plan, luminaireId: string): void {
  const key = productKeyOf(luminaireId);
  if (key) addCatalogueLuminaire(plan, key);
}
