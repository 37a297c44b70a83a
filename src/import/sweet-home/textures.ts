import type { XmlElement } from '@rgrove/parse-xml';
import type { Rgb } from '../../photometry/color.ts';
import { addFile } from '../../plan/files.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Plan } from '../../plan/schema.ts';
import { clamp, degrees, type Vec2 } from '../../plan/vector.ts';
import { type Bitmap, meanColour } from '../formats/bitmap.ts';
import { finishFromRgb } from '../formats/materials.ts';
import { jpegOf, TextureReader } from '../formats/textures.ts';
import { childrenOf, finishOf, metresOf, numberOf } from './elements.ts';
import type { SweetHome } from './read.ts';

/** A home has dozens of textures, most of which repeat every half metre. */
const TEXTURE_SIDE = 512;

const readerOf = memoByRecord<SweetHome, TextureReader>(() => new TextureReader(TEXTURE_SIDE));

export const bitmapIn = (home: SweetHome, path: string): Bitmap | undefined =>
  readerOf(home).read(path, () => home.entry(path));

/** A `texture` element, which repeats at a true size. */
export interface Tiling {
  bitmap: Bitmap;
  name: string;
  sizeM: Vec2;
  rotationDeg: number;
}

/** An element's texture: the one for `attribute`, where it has several. */
export function tilingOf(home: SweetHome, parent: XmlElement, attribute?: string): Tiling | undefined {
  const element = childrenOf(parent, 'texture').find(({ attributes }) => attributes.attribute === attribute);
  const bitmap = element && bitmapIn(home, element.attributes.image ?? '');
  if (!element || !bitmap) return undefined;
  const sizeM = ['width', 'height'].map((side) =>
    clamp(metresOf(element, side, 1) * numberOf(element, 'scale', 1), 0.01, 100),
  ) as Vec2;
  return {
    bitmap,
    name: element.attributes.name || 'Texture',
    sizeM,
    rotationDeg: Math.round(degrees(numberOf(element, 'angle')) % 360),
  };
}

/** The finish of a floor, a ceiling or a wall's side, by the start of its attributes' names. A colour hides a texture. */
export type FinishReader = (
  element: XmlElement,
  part: 'floor' | 'ceiling' | 'leftSide' | 'rightSide',
) => Finish | undefined;

/** Each texture that is asked for is added to the plan's files. */
export function finishReader(home: SweetHome, plan: Plan): FinishReader {
  const files = new Map<Bitmap, string>();
  return (element, part) => {
    const colour = finishOf(element, `${part}Color`);
    const tiling = colour ? undefined : tilingOf(home, element, `${part}Texture`);
    if (!tiling) return colour;
    const { bitmap, name, sizeM, rotationDeg } = tiling;
    const file = files.get(bitmap) ?? addFile(plan, `${name}.jpg`, jpegOf(bitmap));
    files.set(bitmap, file);
    const mean = meanColour(bitmap).map((value) => Math.min(1, Number(value.toPrecision(4)))) as Rgb;
    return {
      ...finishFromRgb(mean),
      texture: { file, mean, size: sizeM, ...(rotationDeg && { rotation: rotationDeg }) },
    };
  };
}
