import { beamAngleDeg } from '../photometry/beam.ts';
import { type BoxValues, readBoxWords } from '../photometry/box/box-words.ts';
import { CAPS } from '../photometry/box/caps.ts';
import {
  addCatalogueLuminaire,
  catalogueEntry,
  PRODUCT_KEYS,
  productKeyOf,
} from '../photometry/catalogue/catalogue.ts';
import { CATEGORIES, PRODUCTS, type ProductKey } from '../photometry/catalogue/products.ts';
import { type ResolvedLuminaire, resolveLuminaire } from '../photometry/luminaire.ts';
import { addLooseLight, type LooseLight } from '../photometry/own-light.ts';
import { groupBy } from '../plan/group.ts';
import { byId, nameOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/schema.ts';
import type { ProvideLuminaire } from './tools/new-fixture.ts';

/** A luminaire that can be placed: the plan's, one of the user's from another plan, or the catalogue's. */
export interface Offer extends LooseLight {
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

/** How many near misses a search offers. */
const NEAREST = 3;

function allOffers(plan: Pick<Plan, 'luminaires' | 'files' | 'fixtures'>, own: readonly LooseLight[]): OfferGroup[] {
  const fixturesOf = groupBy(plan.fixtures, ({ luminaire }) => luminaire);
  const inPlan = byId(plan.luminaires);
  /** The plan's copy of a light counts before the one that it came from. */
  const offer = (light: LooseLight, provide: ProvideLuminaire, note?: string): Offer => {
    const kept = inPlan.get(light.luminaire.id);
    const { luminaire, files } = kept ? { luminaire: kept, files: plan.files } : light;
    return {
      luminaire,
      files,
      resolved: resolveLuminaire({ files }, luminaire),
      note: note ?? luminaire.maker ?? '',
      placed: fixturesOf.get(luminaire.id)?.length ?? 0,
      inPlan: kept !== undefined,
      provide,
    };
  };
  const generic = (key: ProductKey): Offer =>
    offer(catalogueEntry(key), (draft) => addCatalogueLuminaire(draft, key), PRODUCTS[key].use);
  return [
    {
      title: 'Your luminaires',
      offers: plan.luminaires
        .filter(({ id }) => !productKeyOf(id))
        .map((luminaire) => offer({ luminaire, files: plan.files }, () => luminaire.id)),
    },
    {
      title: 'From your other plans',
      offers: own
        .filter(({ luminaire }) => !inPlan.has(luminaire.id))
        .sort((a, b) => a.luminaire.name.localeCompare(b.luminaire.name))
        .map((light) => offer(light, (draft) => addLooseLight(draft, light))),
    },
    ...CATEGORIES.map((title) => ({
      title,
      offers: PRODUCT_KEYS.filter((key) => PRODUCTS[key].category === title).map(generic),
    })),
  ];
}

/** Figures are joined to their units, so that "345 lm" and "345lm" are one word. */
const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .replace(/(?<=\d),(?=\d)/g, '.')
    .replace(/(?<=\d)\s?(lm|lumens?)\b/g, 'lm')
    .replace(/(?<=\d)\s?(w|watts?)\b/g, 'w')
    .replace(/(?<=\d)\s?(k|kelvin)\b/g, 'k')
    .replace(/(?<=\d)\s?(°|deg(rees?)?\b)/g, '°')
    .split(/[\s,()]+/)
    .filter(Boolean);

function matches(title: string, { luminaire, resolved, note }: Offer, words: string[]): boolean {
  const { box, cap = '', dimmable } = luminaire;
  const text = [
    ...[title, nameOf(luminaire), note, luminaire.ipRating, luminaire.catalogueNumber, 'LED light'],
    cap && `${cap} bulbs lightbulb lamp ${CAPS.get(cap)?.words ?? ''}`,
    `${Math.round(box?.lumens ?? resolved.fluxLm)}lm ${box?.watts ?? resolved.watts}w ${resolved.cctK}k ${beamAngleDeg(resolved.distribution)}°`,
    resolved.cctK <= 3000 ? 'warm white' : 'cool neutral white',
    dimmable && 'dimmable',
  ];
  const has = wordsOf(text.filter(Boolean).join(' '));
  // 50 lm is not to be found in 450 lm.
  return words.every((word) =>
    has.some((each) => (/^\d.*(lm|[wk°])$/.test(word) ? each === word : each.includes(word))),
  );
}

/** The bulbs with a box's cap, by how near their lumens and beam are to its own. */
function nearest(groups: OfferGroup[], { cap, lumens, beam }: BoxValues): Offer[] {
  if (!cap && !lumens) return [];
  const apart = (wanted: number | undefined, has = 360): number => (wanted ? Math.abs(Math.log(has / wanted)) : 0);
  const distance = ({ luminaire: { box } }: Offer): number => apart(lumens, box?.lumens) + apart(beam, box?.beam) / 2;
  return groups
    .flatMap(({ offers }) => offers)
    .filter(({ luminaire }) => luminaire.box && (!cap || luminaire.cap === cap))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, NEAREST);
}

/** The plan's own luminaires, the user's others, then the catalogue by category. Failing those, the nearest bulbs. */
export function offerGroups(
  plan: Pick<Plan, 'luminaires' | 'files' | 'fixtures'>,
  search: string,
  own: readonly LooseLight[] = [],
): OfferGroup[] {
  const groups = allOffers(plan, own);
  const words = wordsOf(search);
  const found = groups.map(({ title, offers }) => ({
    title,
    offers: words.length ? offers.filter((offer) => matches(title, offer, words)) : offers,
  }));
  if (!found.some(({ offers }) => offers.length))
    found.push({ title: 'Nearest to that', offers: nearest(groups, readBoxWords(search)) });
  return found.filter(({ offers }) => offers.length > 0);
}
