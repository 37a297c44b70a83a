import type { XmlElement } from '@rgrove/parse-xml';
import type { ProductKey } from '../../photometry/catalogue/products.ts';
import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
import { atHeight, type Vec3 } from '../../plan/vector.ts';
import {
  bottomOf,
  childrenOf,
  finishOf,
  metresOf,
  numberOf,
  type OnLevel,
  placeOf,
  placeOnPiece,
  rotationOf,
  sizeOf,
  wordsOf,
} from './elements.ts';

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
const AIRY = /flower|mannequin|\b(wo)?man\b|child|stair|railing|towel rack|coat|\bfan\b/;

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

export function productFor(words: string, heightM: number, ceilingM: number): ProductKey {
  if (/track|spot/.test(words)) return 'track-30';
  if (/hanging|pendant|chandelier/.test(words)) return 'globe-large';
  if (/wall|fluorescent|sconce/.test(words) && heightM < ceilingM - 0.3) return 'globe-small';
  if (heightM < 1.2) return 'table-lamp';
  if (/lamp|uplight/.test(words) && heightM < 1.8) return 'floor-lamp';
  return heightM > ceilingM - 0.2 ? 'ceiling-round' : 'globe-large';
}

/** One light for a lamp, amid its sources, in building space. Its `power` is a slider's position, not lumens. */
export function lightPlaceOf(lamp: OnLevel): Vec3 {
  const sources = childrenOf(lamp.element, 'lightSource');
  const [x, y, z] = ['x', 'y', 'z'].map((axis) =>
    sources.length ? sources.reduce((sum, source) => sum + numberOf(source, axis), 0) / sources.length : 0.5,
  );
  return atHeight(placeOnPiece(lamp.element, x, 1 - y), bottomOf(lamp) + z * metresOf(lamp.element, 'height'));
}
