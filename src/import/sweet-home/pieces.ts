import type { XmlElement } from '@rgrove/parse-xml';
import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
import { atHeight } from '../../plan/vector.ts';
import { finishOf, placeOf, rotationOf, sizeOf, wordsOf } from './elements.ts';

/** Glasses, plates and the like cast no shadow that matters. */
const SMALLEST_M = 0.4;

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
/** Their boxes are mostly air, and would cast shadows that they do not. */
const AIRY = /flower|mannequin|\b(wo)?man\b|child|stair|railing|handrail|balustrade|towel rack|coat|\bfan\b/;

function kindOf(words: string, elevationM: number, heightM: number): FurnitureKind {
  const kind = KINDS.find(([pattern]) => pattern.test(words))?.[1] ?? 'box';
  if (kind !== 'base-unit') return kind;
  return elevationM > 1 ? 'wall-unit' : heightM > 1.3 ? 'tall-unit' : kind;
}

/** Our own piece of the same kind and size; none for what is too small or airy to matter to the light. */
export function furnitureOf(piece: XmlElement, elevation: number): Omit<Furniture, 'id'> | undefined {
  const size = sizeOf(piece);
  const words = wordsOf(piece);

  const kind = kindOf(words, elevation, size[2]);
  if (Math.max(...size) < SMALLEST_M || (kind === 'box' && AIRY.test(words))) return undefined;
  return {
    name: piece.attributes.name ?? '',
    kind,
    position: atHeight(placeOf(piece), elevation),
    size,
    rotation: rotationOf(piece),
    finish: finishOf(piece, 'color') ?? { reflectance: 0.5 },
  };
}
