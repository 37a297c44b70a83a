import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { textureSideFor } from '../../geometry/models/pattern.ts';
import { linearFromSrgb, type Rgb } from '../../photometry/color.ts';
import { baseName } from '../../plan/text.ts';
import { type PaintedCorner, type PaintedSoup, PaintedSoupBuilder } from '../meshes/paint.ts';
import type { Loaded } from '../meshes/raw-model.ts';
import { type Companions, isAddress, type SourceFile } from '../source-file.ts';
import { type ModelMaterial, PLAIN_MATERIAL } from './materials.ts';
import { findMaterials, materialOfEntry, type MtlEntry } from './mtl.ts';
import { type ParsedObj, parseObj } from './obj.ts';
import { TextureReader } from './textures.ts';

/** Its materials are numbered in the order of `corners`, and `entries` has one for each. */
export function trianglesOfObj(
  { positions, corners, uvs, uvCorners, colours }: ParsedObj,
  entries: MtlEntry[],
): PaintedSoup {
  const triangles = new PaintedSoupBuilder();
  [...corners].forEach(([name, vertices], material) => {
    const { scale = [1, 1], offset = [0, 0] } = entries[material];
    const uvVertices = uvCorners.get(name) ?? [];
    const corner = (i: number): PaintedCorner => {
      const at = 2 * uvVertices[i];
      return {
        point: vertexAt(positions, vertices[i]),
        // OBJ counts v from the picture's bottom.
        uv: at < 0 ? undefined : [uvs[at] * scale[0] + offset[0], 1 - (uvs[at + 1] * scale[1] + offset[1])],
        colour: colours[vertices[i]]?.map(linearFromSrgb) as Rgb | undefined,
      };
    };
    for (let i = 0; i < vertices.length; i += 3) triangles.add([corner(i), corner(i + 1), corner(i + 2)], material);
  });
  return triangles.finish();
}

export async function readObj(file: SourceFile, companions: Companions): Promise<Loaded> {
  const parsed = parseObj(file);
  const { corners, libraries } = parsed;
  const known = new Map((await findMaterials(file.name, libraries, companions)).map((found) => [found.name, found]));
  const names = [...corners.keys()];
  const entries = names.map((name): MtlEntry => known.get(name) ?? { name: name || PLAIN_MATERIAL.name });
  const textures = new TextureReader(textureSideFor(new Set(entries.flatMap(({ picture }) => picture ?? [])).size));
  const materials: ModelMaterial[] = [];
  for (const entry of entries) {
    const { picture } = entry;
    const texture =
      picture && !isAddress(picture) ? await textures.fetch(picture, () => companions.read(picture)) : undefined;
    materials.push(materialOfEntry(entry, texture));
  }
  const warnings = [];
  if (libraries.length && names.some((name) => name && !known.has(name)))
    warnings.push(`Materials in "${baseName(libraries[0])}" were not found, so their surfaces reflect 50 %.`);
  return { ...trianglesOfObj(parsed, entries), materials, lights: [], warnings };
}
