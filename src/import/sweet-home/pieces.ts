import type { XmlElement } from '@rgrove/parse-xml';
import type { Furniture } from '../../plan/records/furniture.ts';
import { atHeight } from '../../plan/vector.ts';
import { furnitureKindOf } from '../building/furniture-kind.ts';
import { finishOf, placeOf, rotationOf, sizeOf, wordsOf } from './elements.ts';

/** Glasses, plates and the like cast no shadow that matters. */
const SMALLEST_M = 0.4;

/** Their boxes are mostly air, and would cast shadows that they do not. */
const AIRY = /flower|mannequin|\b(wo)?man\b|child|stair|railing|handrail|balustrade|towel rack|coat|\bfan\b/;

/** Our own piece of the same kind and size; none for what is too small or airy to matter to the light. */
export function furnitureOf(piece: XmlElement, elevation: number): Omit<Furniture, 'id'> | undefined {
  const size = sizeOf(piece);
  const words = wordsOf(piece);

  const kind = furnitureKindOf(words, elevation, size[2]);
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
