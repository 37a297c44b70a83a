import type { Rgb } from '../../photometry/color.ts';
import { decodeText, numberedLines } from '../../plan/text.ts';
import { isAddress, type Companions } from '../source-file.ts';
import { parseNumber } from './lines.ts';
import { materialOf, type ModelMaterial } from './materials.ts';
import type { TextureColours } from './textures.ts';

export interface MtlEntry {
  name: string;
  /** `Kd`, the diffuse reflectance. */
  rgb?: Rgb;
  picture?: string;
  clear?: boolean;
}

export function readMtl(bytes: Uint8Array): MtlEntry[] {
  const found: MtlEntry[] = [];
  for (const [line] of numberedLines(decodeText(bytes))) {
    const [keyword, ...words] = line.split(/\s+/);
    const key = keyword.toLowerCase();
    if (key === 'newmtl') found.push({ name: words.join(' ') });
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
