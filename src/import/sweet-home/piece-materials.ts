import type { XmlElement } from '@rgrove/parse-xml';
import { hexToRgb, type Rgb } from '../../photometry/color.ts';
import { memoByName, memoByRecord } from '../../plan/memo.ts';
import { materialOf, type ModelMaterial, PLAIN_MATERIAL } from '../formats/materials.ts';
import { materialOfEntry, type MtlEntry, readMtl } from '../formats/mtl.ts';
import type { ParsedObj } from '../formats/obj.ts';
import { childrenOf, finishOf } from './elements.ts';
import type { SweetHome } from './read.ts';
import { bitmapIn, type Tiling, tilingOf } from './textures.ts';

/** One of a model's materials, as a piece has it. */
export interface PieceMaterial {
  entry: MtlEntry;
  material: ModelMaterial;
  /** Lays the texture at its true size, in place of the model's own coordinates. */
  tiling?: Tiling;
  isHidden?: boolean;
  isGuessed?: boolean;
}

/**
 * The oldest models come with no MTL file, and name colours that only Sweet Home 3D knows, such as "flltbrown".
 * These are our guesses at what the words mean. The first that matches counts.
 */
const COLOUR_WORDS: [RegExp, string][] = [
  [/white|snow/, '#e9e8e4'],
  [/black|dkdkgr[ea]y/, '#2b2b2d'],
  [/(dk|dark)gr[ea]y|charcoal/, '#5c5c5e'],
  [/(lt|light)gr[ea]y|silver|alum|chrome|steel|metal/, '#c2c3c5'],
  [/gr[ea]y/, '#98989a'],
  [/bone|ivory|cream/, '#e2d9c0'],
  [/(lt|light)brown|tan|flesh|sk[i]?n|blond|sand/, '#bd9468'],
  [/brown|wood|bronze/, '#7c5535'],
  [/gold|brass|amber/, '#c49a45'],
  [/orange|orng/, '#d28a3c'],
  [/green|lime/, '#6f9450'],
  [/yellow/, '#dcc76a'],
  [/red|ruby/, '#a83c32'],
  [/blue|navy/, '#4c68a4'],
  [/violet|purple/, '#7a5c9c'],
];

function entryFromName(name: string): MtlEntry {
  const hex = COLOUR_WORDS.find(([words]) => words.test(name.toLowerCase()))?.[1];
  return { name: name || PLAIN_MATERIAL.name, rgb: hex ? hexToRgb(hex) : undefined, clear: /glass|trans/i.test(name) };
}

const WHITE: Rgb = [1, 1, 1];
const besideModel = (model: string, path: string): string =>
  model.slice(0, model.lastIndexOf('/') + 1) + path.replaceAll('\\', '/').replace(/^\.\//, '');

const librariesOf = memoByRecord((home: SweetHome) =>
  memoByName(Infinity, (name): MtlEntry[] => {
    const bytes = home.entry(name);
    try {
      return bytes ? readMtl({ name, bytes }) : [];
    } catch {
      return [];
    }
  }),
);

/** In the order of the model's `corners`. The piece's colour or texture covers all but its glass; else each material may have its own. */
export function materialsOfPiece(
  home: SweetHome,
  piece: XmlElement,
  { corners, libraries, uvCorners }: ParsedObj,
): PieceMaterial[] {
  const { model = '' } = piece.attributes;
  const known = new Map(
    libraries.flatMap((path) => librariesOf(home)(besideModel(model, path))).map((entry) => [entry.name, entry]),
  );
  const chosen = new Map(childrenOf(piece, 'material').map((element) => [element.attributes.name, element]));
  return [...corners.keys()].map((name): PieceMaterial => {
    const entry = known.get(name) ?? entryFromName(name);
    if (entry.clear) return { entry, material: materialOfEntry({ ...entry, picture: undefined }) };
    for (const element of [piece, chosen.get(name) ?? []].flat()) {
      const isHidden = element !== piece && /^00[0-9a-f]{6}$/i.test(element.attributes.color ?? '');
      const [finish, tiling] = [finishOf(element, 'color'), tilingOf(home, element)];
      if (finish) return { entry, material: { name: element === piece ? 'Colour' : entry.name, finish }, isHidden };
      if (!tiling) continue;
      const isMapped = element !== piece && uvCorners.get(name)?.every((vertex) => vertex >= 0);
      return {
        entry: { name, picture: tiling.name },
        material: materialOf(tiling.name, WHITE, { texture: tiling.bitmap }),
        tiling: isMapped ? undefined : tiling,
      };
    }
    const texture = entry.picture ? bitmapIn(home, besideModel(model, entry.picture)) : undefined;
    const material = materialOfEntry(entry, texture);
    return { entry, material, isGuessed: !known.has(name) || material.textured };
  });
}
