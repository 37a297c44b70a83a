import type { Bitmap } from './bitmap.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { Rgb } from '../../photometry/color.ts';
import { decodeText, fileEnding, withoutEnding } from '../../plan/text.ts';
import { checkCount } from '../limits.ts';
import { isAddress, sameName, type Companions, type SourceFile } from '../source-file.ts';
import { parseNumber, statements } from './lines.ts';
import { materialOf, type ModelMaterial, PLAIN_MATERIAL } from './materials.ts';

export interface MtlEntry {
  name: string;
  /** `Kd`, the diffuse reflectance. */
  rgb?: Rgb;
  picture?: string;
  /** How the picture is laid: uv × `scale` + `offset`. */
  scale?: Vec2;
  offset?: Vec2;
  clear?: boolean;
}

/** Options of `map_Kd` that take up to three numbers. The others take one word. */
const NUMBERS_OPTION = /^-([ost]|mm)$/;

/** Options such as "-s 2 2 1" come before the picture's name, which may itself hold spaces. */
function pictureOf(words: string[]): Pick<MtlEntry, 'picture' | 'scale' | 'offset'> {
  const options = new Map<string, number[]>();
  let at = 0;
  while (words[at]?.startsWith('-') && at + 2 < words.length) {
    const option = words[at++];
    const values = [parseNumber(words[at++])];
    while (NUMBERS_OPTION.test(option) && at + 1 < words.length && !Number.isNaN(parseNumber(words[at])))
      values.push(parseNumber(words[at++]));
    options.set(option, values.filter(Number.isFinite));
  }
  const [[scaleU = 1, scaleV = 1] = [], [offsetU = 0, offsetV = 0] = []] = [options.get('-s'), options.get('-o')];
  return { picture: words.slice(at).join(' '), scale: [scaleU, scaleV], offset: [offsetU, offsetV] };
}

export function readMtl({ name, bytes }: SourceFile): MtlEntry[] {
  const found: MtlEntry[] = [];
  for (const [[key, ...words]] of statements(name, decodeText(bytes), /^(newmtl|kd|map_kd|d)(\s|$)/i)) {
    if (key === 'newmtl') checkCount(name, found.push({ name: words.join(' ') }), 'objects');
    const entry = found.at(-1);
    if (!entry) continue;
    const [first, green = first, blue = first] = words.map(parseNumber).filter((value) => !Number.isNaN(value));
    if (key === 'kd' && first !== undefined) entry.rgb = [first, green, blue];
    else if (key === 'map_kd') Object.assign(entry, pictureOf(words));
    else if (key === 'd') entry.clear = first <= 0.5;
  }
  return found;
}

/** The MTL files that a model names; failing that, the one with its own name, or the only one that came with it. */
export async function findMaterials(file: string, named: string[], companions: Companions): Promise<MtlEntry[]> {
  const offered = companions.names.filter((name) => fileEnding(name) === 'mtl');
  const namesakes = offered.filter((name) => sameName(name, `${withoutEnding(file)}.mtl`));
  for (const paths of [named.filter((path) => !isAddress(path)), namesakes, offered.length === 1 ? offered : []]) {
    const files = await Promise.all(paths.map((path) => companions.read(path)));
    const materials = files.flatMap((bytes, i) => (bytes ? readMtl({ name: paths[i], bytes }) : []));
    if (materials.length) return materials;
  }
  return [];
}

/** A picture stands in for `Kd`, which exporters then fill with anything from black to white. */
export function materialOfEntry({ name, rgb: stated, picture, clear }: MtlEntry, texture?: Bitmap): ModelMaterial {
  if (!picture && !stated && !clear) return { ...PLAIN_MATERIAL, name };
  const rgb = stated ?? [0.5, 0.5, 0.5];
  if (!picture) return materialOf(name, rgb, { clear });
  return materialOf(name, texture || Math.max(...rgb) === 0 ? [1, 1, 1] : rgb, { textured: true, texture, clear });
}
