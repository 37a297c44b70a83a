import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { textureSideFor } from '../../geometry/models/pattern.ts';
import { linearFromSrgb, type Rgb } from '../../photometry/color.ts';
import { baseName } from '../../plan/text.ts';
import { type PaintedCorner, PaintedSoupBuilder } from '../meshes/paint.ts';
import type { Loaded } from '../meshes/raw-model.ts';
import { type Companions, isAddress, type SourceFile } from '../source-file.ts';
import { type ModelMaterial, PLAIN_MATERIAL } from './materials.ts';
import { findMaterials, materialOfEntry, type MtlEntry } from './mtl.ts';
import { type ParsedObj, parseObj } from './obj.ts';
import { TextureReader } from './textures.ts';

/** Calls `visit` with each triangle. Its materials are numbered in the order of `corners`, and `entries` has one for each. */
export function forEachTriangle(
  { positions, corners, uvs, uvCorners, colours }: ParsedObj,
  entries: MtlEntry[],
  visit: (triangle: PaintedCorner[], material: number) => void,
): void {
  [...corners].forEach(([name, vertices], material) => {
    const { picture, scale = [1, 1], offset = [0, 0] } = entries[material];
    const uvVertices = uvCorners.get(name) ?? [];
    const corner = (i: number): PaintedCorner => {
      const at = picture === undefined ? -1 : 2 * uvVertices[i];
      return {
        point: vertexAt(positions, vertices[i]),
        // OBJ counts v from the picture's bottom.
        uv: at < 0 ? undefined : [uvs[at] * scale[0] + offset[0], 1 - (uvs[at + 1] * scale[1] + offset[1])],
        colour: colours[vertices[i]]?.map(linearFromSrgb) as Rgb | undefined,
      };
    };
    for (let i = 0; i < vertices.length; i += 3) visit([corner(i), corner(i + 1), corner(i + 2)], material);
  });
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
  const triangles = new PaintedSoupBuilder();
  forEachTriangle(parsed, entries, (triangle, material) => triangles.add(triangle, material));
  return { ...triangles.finish(), materials, lights: [], warnings };
}
