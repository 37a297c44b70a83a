import { beamOf } from '../../photometry/beam.ts';
import { type Bulbs, bulbsOf } from '../../photometry/box/holders.ts';
import { groupBy } from '../../plan/group.ts';
import type { Fact } from '../../plan/records/luminaire.ts';
import type { Units } from '../../plan/schema.ts';
import { counted } from '../../plan/text.ts';
import { formatLength } from '../../plan/units.ts';
import { printedLength } from '../lengths.ts';
import type { Schedule, ScheduledFixture } from './schedule.ts';
import type { ShoppingItem } from './shopping.ts';
import { isColourTypical, isTypical, type Stated, statedWords } from './stated.ts';
import { type LuminaireType, makeOf } from './types.ts';

/** Absent, or one value of a luminaire with where it comes from. */
const stated = (type: LuminaireType, fact: Fact, text: string | 0 | false | undefined): Stated[] =>
  text ? [{ text, isTypical: isTypical(type, fact) }] : [];

const given = (text: string | false): Stated[] => (text ? [{ text, isTypical: false }] : []);

const decimal = (value: number): number => Number(value.toFixed(1));

/** What a lamp is chosen by, after its light. `items` are of one type and one colour. */
function lampFacts(items: ScheduledFixture[]): { colour: Stated[]; rest: Stated[] } {
  const [{ type, cctK, luminaire }] = items;
  const { cri, volts, dimmable } = luminaire;
  return {
    colour: [{ text: `${Math.round(cctK)} K`, isTypical: items.every(isColourTypical) }],
    rest: [
      ...stated(type, 'cri', cri && `CRI ${cri}`),
      ...stated(type, 'volts', volts && `${volts} V`),
      ...stated(type, 'dimmable', dimmable !== undefined && (dimmable ? 'dimmable' : 'not dimmable')),
    ],
  };
}

/** Nobody should cut a hole by a typical figure, so a cut-out is there only if it was given. */
function housingFacts(type: LuminaireType, units: Units): Stated[] {
  const { cutOut, ipRating } = type.luminaire;
  const size = cutOut && `${printedLength(cutOut, units)}${units === 'metric' ? ' mm' : ''} cut-out`;
  return [...stated(type, 'cutOut', !isTypical(type, 'cutOut') && size), ...stated(type, 'ipRating', ipRating)];
}

const makeWords = (type: LuminaireType): Stated[] => given(makeOf(type).join(' ') || (type.generic && 'Any make'));

/** Like its lumens and watts, a strip's price is for the luminaire's own length. */
function costOf(items: ScheduledFixture[]): number | undefined {
  const { price, size } = items[0].luminaire;
  const pieces = items.reduce(
    (sum, { fixture, stripM }) => sum + (fixture.path && size?.[0] ? stripM / size[0] : 1),
    0,
  );
  return price === undefined ? undefined : price * pieces;
}

function luminaireItem(items: ScheduledFixture[], units: Units): ShoppingItem {
  const [{ type }] = items;
  const { resolved, luminaire } = type;
  const strips = items.filter(({ stripM }) => stripM > 0).sort((a, b) => b.stripM - a.stripM);
  const cuts = [...groupBy(strips, ({ stripM }) => formatLength(stripM, units))];
  const [perM, per] = strips.length ? [Math.max(...resolved.sizeM) || 1, '/m'] : [1, ''];
  const beam = beamOf(resolved.distribution);
  const beamDeg = luminaire.box ? luminaire.box.beam : !strips.length && !beam.diffuse && beam.angleDeg;
  const { colour, rest } = lampFacts(items);
  return {
    kind: 'luminaire',
    mark: type.mark,
    item: type.name,
    details: statedWords([
      ...makeWords(type),
      ...stated(type, 'cap', luminaire.cap && `takes ${luminaire.cap}`),
      ...stated(type, 'lumens', `${Math.round(luminaire.box?.lumens ?? resolved.fluxLm / perM)} lm${per}`),
      ...stated(type, 'watts', resolved.watts && `${decimal(resolved.watts / perM)} W${per}`),
      ...colour,
      ...stated(type, 'beam', beamDeg && `${Math.round(beamDeg)}° beam`),
      ...housingFacts(type, units),
      ...rest,
    ]),
    quantity: items.length,
    lengthM: strips.reduce((sum, { stripM }) => sum + stripM, 0) || undefined,
    cuts: cuts.map(([length, alike]) => `${alike.length} × ${length}`).join(', ') || undefined,
    cost: costOf(items),
  };
}

function bulbItem(items: ScheduledFixture[], { cap, count, lumens, watts, beamDeg }: Bulbs): ShoppingItem {
  const [{ type }] = items;
  const { colour, rest } = lampFacts(items);
  return {
    kind: 'bulb',
    mark: type.mark,
    item: `${cap} bulb`,
    details: statedWords([
      ...makeWords(type),
      ...stated(type, 'lumens', `${lumens} lm`),
      ...stated(type, 'watts', watts && `${watts} W`),
      ...colour,
      ...stated(type, 'beam', beamDeg && `${beamDeg}° beam`),
      ...rest,
    ]),
    quantity: items.length * count,
  };
}

/** It carries the price of the whole light. */
function holderItem(items: ScheduledFixture[], { cap, count, holder }: Bulbs, units: Units): ShoppingItem {
  const [{ type, onTrack }] = items;
  return {
    kind: 'holder',
    mark: type.mark,
    item: holder,
    details: statedWords([
      ...given(`For ${counted(count, `${cap} bulb`)}`),
      ...given(onTrack !== undefined && 'with a track adapter'),
      ...housingFacts(type, units),
    ]),
    quantity: items.length,
    cost: costOf(items),
  };
}

/** A line for each type in each colour that it is used in. Bulbs and what holds them are ordered apart. */
export function lightItems({ fixtures, types }: Schedule, units: Units): ShoppingItem[] {
  const ofType = groupBy(fixtures, ({ type }) => type);
  return types.flatMap((type) => {
    const items = (ofType.get(type) ?? []).toSorted((a, b) => a.cctK - b.cctK);
    const colours = [...groupBy(items, ({ cctK }) => Math.round(cctK)).values()];
    const bulbs = bulbsOf(type.luminaire);
    if (!bulbs) return colours.map((alike) => luminaireItem(alike, units));
    const mounts = [...groupBy(items, ({ onTrack }) => onTrack !== undefined).values()];
    return [
      ...colours.map((alike) => bulbItem(alike, bulbs)),
      ...mounts.map((alike) => holderItem(alike, bulbs, units)),
    ];
  });
}
