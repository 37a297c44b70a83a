import type { FurnitureKind } from '../../plan/records/furniture.ts';

/** The first that matches, so the particular comes before the general. */
const KINDS: [RegExp, FurnitureKind][] = [
  [/bedside|night ?stand|tv unit|chest|dresser|filing/, 'box'],
  [/shower/, 'shower'],
  [/toilet(?! paper)|\bwc\b/, 'toilet'],
  [/basin/, 'basin'],
  [/\bbath(tub)?\b/, 'bath'],
  [/mirror/, 'mirror'],
  [/picture|frame|painting|poster/, 'picture'],
  [/carpet|\brug\b/, 'rug'],
  [/sofa|couch|armchair/, 'sofa'],
  [/chair/, 'chair'],
  [/stool/, 'stool'],
  [/\bsink\b/, 'sink'],
  [/cooker|stove/, 'hob'],
  [/\btv\b|television/, 'television'],
  [/curtain|blind/, 'curtain'],
  [/plant|\btree\b/, 'plant'],
  [/\bbed\b|\bbed\d/, 'bed'],
  [/desk/, 'desk'],
  [/table/, 'table'],
  [/shel[fv]|bookcase/, 'shelves'],
  [/wardrobe|closet/, 'wardrobe'],
  [/fridge|freezer/, 'tall-unit'],
  [/cabinet|cupboard|dishwasher/, 'base-unit'],
];
export function furnitureKindOf(words: string, elevationM: number, heightM: number): FurnitureKind {
  const kind = KINDS.find(([pattern]) => pattern.test(words))?.[1] ?? 'box';
  if (kind !== 'base-unit') return kind;
  return elevationM > 1 ? 'wall-unit' : heightM > 1.3 ? 'tall-unit' : kind;
}
