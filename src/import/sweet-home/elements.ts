import { XmlElement } from '@rgrove/parse-xml';
import { hexToRgb } from '../../photometry/color.ts';
import { rectangleBetween } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import { add2, degrees, rotate2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { parseNumber } from '../formats/lines.ts';
import { finishFromRgb } from '../formats/materials.ts';

// Sweet Home 3D uses centimetres and radians, with y pointing down the screen, and leaves out default values.

export const childrenOf = (parent: XmlElement, name?: string): XmlElement[] =>
  parent.children.filter((child): child is XmlElement => child instanceof XmlElement && (!name || child.name === name));

export function numberOf(element: XmlElement, attribute: string, absent = 0): number {
  const value = parseNumber(element.attributes[attribute]);
  return Number.isNaN(value) ? absent : value;
}

const roundToTenthMm = (metres: number): number => Math.round(metres * 1e4) / 1e4 + 0;

export const metresOf = (element: XmlElement, attribute: string, absentM = 0): number =>
  roundToTenthMm(numberOf(element, attribute, absentM * 100) / 100);

export const placeOf = (element: XmlElement, x = 'x', y = 'y'): Vec2 => [
  metresOf(element, x),
  0 - metresOf(element, y),
];

export const rotationOf = (piece: XmlElement): number => Math.round(-degrees(numberOf(piece, 'angle')) * 100) / 100 + 0;

/** A place on a piece, from fractions of its width (from its left) and of its depth (from its back). */
export function placeOnPiece(piece: XmlElement, fromLeft: number, fromBack: number): Vec2 {
  const mirror = piece.attributes.modelMirrored === 'true' ? -1 : 1;
  const local: Vec2 = [
    mirror * (fromLeft - 0.5) * metresOf(piece, 'width'),
    (0.5 - fromBack) * metresOf(piece, 'depth'),
  ];
  return add2(placeOf(piece), rotate2(local, rotationOf(piece)));
}

/** Colours are written AARRGGBB. */
export function finishOf(element: XmlElement, attribute: string): Finish | undefined {
  const hex = /^(?:[0-9a-f]{2})?([0-9a-f]{6})$/i.exec(element.attributes[attribute] ?? '')?.[1];
  return hex === undefined ? undefined : finishFromRgb(hexToRgb(`#${hex}`));
}

/** The catalogue's id is in English whatever the language of the name. */
export const wordsOf = ({ attributes: { name = '', catalogId = '' } }: XmlElement): string =>
  `${name} ${catalogId.replace(/^.*#/, '').replace(/([a-z])([A-Z])/g, '$1 $2')}`.toLowerCase();

/** Width, depth and height of the upright box around a piece, which may be tilted. */
export const sizeOf = (piece: XmlElement): Vec3 =>
  ['width', 'depth', 'height'].map((side) =>
    Math.max(0.005, metresOf(piece, `${side}InPlan`, metresOf(piece, side))),
  ) as Vec3;

/** Anticlockwise. */
export function footprintOf(piece: XmlElement): Vec2[] {
  const [width, depth] = sizeOf(piece);
  return rectangleBetween([-width / 2, -depth / 2], [width / 2, depth / 2]).map((corner) =>
    add2(placeOf(piece), rotate2(corner, rotationOf(piece))),
  );
}

export const isShown = (element: XmlElement, attribute: string): boolean => element.attributes[attribute] !== 'false';

/** An element with the height that its own heights count from, on the scale of the levels' elevations. */
export interface OnLevel {
  element: XmlElement;
  baseM: number;
}

export const bottomOf = ({ element, baseM }: OnLevel): number => baseM + metresOf(element, 'elevation');
export const topOf = (piece: OnLevel): number => bottomOf(piece) + sizeOf(piece.element)[2];
