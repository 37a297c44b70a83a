import { isBuiltInPhotometry } from '../plan/files.ts';
import type { Fact, Luminaire } from '../plan/records/luminaire.ts';
import { productKeyOf } from './catalogue/catalogue.ts';
import { PRODUCTS } from './catalogue/products.ts';
import type { ResolvedLuminaire } from './luminaire.ts';

/** `given`: by the user or the maker's file. `typical`: our assumption or estimate. `unknown`: there is no value. */
export type Provenance = 'given' | 'typical' | 'unknown';

/** Plans of format 1 list nothing as given, so there a catalogue value that was changed shows only by differing. */
function differsFromCatalogue(luminaire: Luminaire, fact: Exclude<Fact, 'beam' | 'peakCandela'>): boolean {
  const key = productKeyOf(luminaire.id);
  const rating: Partial<Luminaire> | undefined = key && PRODUCTS[key].rating;
  return rating !== undefined && luminaire[fact] !== undefined && String(luminaire[fact]) !== String(rating[fact]);
}

/**
 * Where a value of a luminaire comes from. Show a typical value marked as such, and an unknown one blank.
 * For a light from a box, `lumens` and `watts` speak of the box's; what leaves its holder is always an estimate.
 */
export function provenanceOf(luminaire: Luminaire, resolved: ResolvedLuminaire, fact: Fact): Provenance {
  // A bulb is chosen by its cap, so that is never an assumption.
  const isListed = fact === 'cap' || luminaire.given?.includes(fact);
  if (fact === 'beam' || fact === 'peakCandela') {
    const isFormula = luminaire.generic ?? isBuiltInPhotometry(luminaire.photometry);
    return isListed || !isFormula ? 'given' : 'typical';
  }
  const lamps = resolved.photometry.lampSets[luminaire.lampSet ?? 0];
  if (fact === 'cct' && (luminaire.cct ?? lamps.cctK) === undefined) return 'typical';
  const fromFile: Partial<Record<Fact, unknown>> = {
    lumens: resolved.fluxLm,
    cct: resolved.cctK,
    size: resolved.sizeM,
  };
  if (fact === 'watts' ? !resolved.watts : (luminaire[fact] ?? fromFile[fact]) === undefined) return 'unknown';
  return !luminaire.generic || isListed || differsFromCatalogue(luminaire, fact) ? 'given' : 'typical';
}
