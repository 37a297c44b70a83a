import type { Rgb } from '../../photometry/color.ts';
import { decodeText, fileEnding, withoutEnding } from '../../plan/text.ts';
import { checkCount } from '../limits.ts';
import { isAddress, sameName, type Companions, type SourceFile } from '../source-file.ts';
import { parseNumber, statements } from './lines.ts';
import { materialOf, type ModelMaterial } from './materials.ts';
import type { TextureColours } from './textures.ts';

interface MtlEntry {
  name: string;
  /** `Kd`, the diffuse reflectance. */
  rgb?: Rgb;
  picture?: string;
  clear?: boolean;
}

function readMtl({ name, bytes }: SourceFile): MtlEntry[] {
  const found: MtlEntry[] = [];
  for (const [[key, ...words]] of statements(name, decodeText(bytes), /^(newmtl|kd|map_kd|d)(\s|$)/i)) {
    if (key === 'newmtl') checkCount(name, found.push({ name: words.join(' ') }), 'objects');
    const entry = found.at(-1);
    if (!entry) continue;
    const [first, green = first, blue = first] = words.map(parseNumber).filter((value) => !Number.isNaN(value));
    if (key === 'kd' && first !== undefined) entry.rgb = [first, green, blue];
    // Options such as "-s 2 2 1" come before the picture's name, which may itself hold spaces.
    else if (key === 'map_kd') entry.picture = words[0]?.startsWith('-') ? words.at(-1) : words.join(' ');
    else if (key === 'd') entry.clear = first < 0.5;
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
export async function materialOfEntry(
  { name, rgb = [0.5, 0.5, 0.5], picture, clear }: MtlEntry,
  companions: Companions,
  textures: TextureColours,
): Promise<ModelMaterial> {
  if (!picture) return materialOf(name, rgb, { clear });
  const texture = isAddress(picture) ? undefined : await textures.meanOf(picture, () => companions.read(picture));
  return materialOf(name, texture || Math.max(...rgb) === 0 ? [1, 1, 1] : rgb, { textured: true, texture, clear });
}
