import {
  addCatalogueLuminaire,
  catalogueEntry,
  PRODUCT_KEYS,
  productKeyOf,
} from '../photometry/catalogue/catalogue.ts';
import { CATEGORIES, PRODUCTS, type ProductKey } from '../photometry/catalogue/products.ts';
import { resolveLuminaire, type ResolvedLuminaire } from '../photometry/luminaire.ts';
import { nameOf } from '../plan/lookup.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import type { Plan } from '../plan/schema.ts';
import type { ProvideLuminaire } from './tools/new-fixture.ts';

/** A luminaire that can be placed: one of the catalogue's, or the plan's own. */
export interface Offer {
  luminaire: Luminaire;
  resolved: ResolvedLuminaire;
  /** What it is good for, or who makes it. */
  note: string;
  /** How many the plan has. */
  placed: number;
  inPlan: boolean;
  provide: ProvideLuminaire;
}

export interface OfferGroup {
  title: string;
  offers: Offer[];
}

/** The plan's own luminaires, then the catalogue by category. A catalogue luminaire shows as the plan has changed it. */
export function offerGroups(plan: Pick<Plan, 'luminaires' | 'files' | 'fixtures'>, search: string): OfferGroup[] {
  const counts = new Map<string, number>();
  for (const { luminaire } of plan.fixtures) counts.set(luminaire, (counts.get(luminaire) ?? 0) + 1);
  const own = (luminaire: Luminaire, note: string): Offer => ({
    luminaire,
    resolved: resolveLuminaire(plan, luminaire),
    note,
    placed: counts.get(luminaire.id) ?? 0,
    inPlan: true,
    provide: () => luminaire.id,
  });
  const generic = (key: ProductKey): Offer => {
    const entry = catalogueEntry(key);
    const kept = plan.luminaires.find(({ id }) => id === entry.luminaire.id);
    const provide: ProvideLuminaire = (draft) => addCatalogueLuminaire(draft, key);
    if (kept) return { ...own(kept, PRODUCTS[key].use), provide };
    return {
      luminaire: entry.luminaire,
      resolved: resolveLuminaire(entry, entry.luminaire),
      note: PRODUCTS[key].use,
      placed: 0,
      inPlan: false,
      provide,
    };
  };
  const groups = [
    {
      title: 'Your luminaires',
      offers: plan.luminaires
        .filter(({ id }) => !productKeyOf(id))
        .map((luminaire) => own(luminaire, luminaire.maker ?? '')),
    },
    ...CATEGORIES.map((title) => ({
      title,
      offers: PRODUCT_KEYS.filter((key) => PRODUCTS[key].category === title).map(generic),
    })),
  ];
  const words = search.toLowerCase().split(/\s+/);
  return groups
    .map(({ title, offers }) => ({
      title,
      offers: offers.filter(({ luminaire, note }) => {
        const text = [title, nameOf(luminaire), note, luminaire.ipRating, luminaire.catalogueNumber]
          .join(' ')
          .toLowerCase();
        return words.every((word) => text.includes(word));
      }),
    }))
    .filter(({ offers }) => offers.length > 0);
}
