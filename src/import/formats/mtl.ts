import type { Rgb } from '../../photometry/color.ts';
import { decodeText } from '../../plan/text.ts';
import { numberedLines, parseNumber } from './lines.ts';
import { materialOf, type ModelMaterial } from './materials.ts';

/** The materials of an MTL file. `Kd` is the diffuse reflectance; the pictures that it names are never opened. */
export function readMtl(bytes: Uint8Array): ModelMaterial[] {
  const found: { name: string; rgb: Rgb; textured?: boolean; clear?: boolean }[] = [];
  for (const [line] of numberedLines(decodeText(bytes))) {
    const [keyword, ...words] = line.split(/\s+/);
    const key = keyword.toLowerCase();
    if (key === 'newmtl') found.push({ name: words.join(' '), rgb: [0.5, 0.5, 0.5] });
    const material = found.at(-1);
    if (!material) continue;
    const [first, green = first, blue = first] = words.map(parseNumber).filter((value) => !Number.isNaN(value));
    if (key === 'kd' && first !== undefined) material.rgb = [first, green, blue];
    else if (key === 'map_kd') material.textured = true;
    else if (key === 'd') material.clear = first < 0.5;
  }
  return found.map((material) => materialOf(material.name, material.rgb, material));
}
