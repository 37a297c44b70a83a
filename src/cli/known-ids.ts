import { genericId, PRODUCT_KEYS, productKeyOf } from '../photometry/catalogue/catalogue.ts';
import { InputError } from '../plan/input-error.ts';
import { findRecord } from '../plan/lookup.ts';
import type { Plan } from '../plan/schema.ts';

export const listedIds = (ids: string[]): string =>
  ids.length ? ids.slice(0, 60).join(', ') + (ids.length > 60 ? ', …' : '') : 'none';

/** The id, if the plan or the catalogue has such a luminaire. Otherwise throws, and lists those there are. */
export function knownLuminaire(plan: Plan, id: string, file: string): string {
  if (findRecord(plan, 'luminaires', id) ?? productKeyOf(id)) return id;
  const known = `It has: ${listedIds(plan.luminaires.map((luminaire) => luminaire.id))}. The catalogue has: ${listedIds(PRODUCT_KEYS.map(genericId))}`;
  throw new InputError(file, `it has no luminaire with the id "${id}". ${known}`, '--luminaire');
}
