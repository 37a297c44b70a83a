import earcut from 'earcut';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { InputError } from '../../plan/input-error.ts';
import { signedArea } from '../../plan/polygon.ts';
import { baseName, decodeText, fileEnding, numberedLines, withoutEnding } from '../../plan/text.ts';
import { add3, cross3, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { checkCount, cutOff } from '../limits.ts';
import { isAddress, sameName, type Companions, type SourceFile } from '../source-file.ts';
import { parseNumber } from './lines.ts';
import { PLAIN_MATERIAL, type ModelMaterial } from './materials.ts';
import { materialOfEntry, readMtl, type MtlEntry } from './mtl.ts';
import { TextureColours } from './textures.ts';

/**
 * An OBJ file in its plainest form: vertices, then one object of triangles for each material, named by its index.
 * Babylon's loader drops faces with relative indices, fills concave ones wrongly and fetches `mtllib`, all in silence.
 */
export interface CheckedObj {
  text: string;
  materials: ModelMaterial[];
  warnings: string[];
}

/** Indices into `corners`, wound as the polygon is. */
function triangulate(corners: Vec3[]): number[] {
  const normal = corners.reduce<Vec3>(
    (sum, corner, i) => add3(sum, cross3(sub3(corners.at(i - 1) ?? corner, corners[0]), sub3(corner, corners[0]))),
    [0, 0, 0],
  );
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const flat = corners.map((corner): Vec2 => [corner[(axis + 1) % 3], corner[(axis + 2) % 3]]);
  const indices = earcut(flat.flat());
  const turn = signedArea(indices.slice(0, 3).map((index) => flat[index]));
  return turn * normal[axis] < 0 ? indices.reverse() : indices;
}

function parseObj({ name, bytes }: SourceFile): { positions: number[]; faces: Map<string, string[]>; mtl: string[] } {
  const text = decodeText(bytes);
  const positions: number[] = [];
  const faces = new Map<string, string[]>();
  const mtl: string[] = [];
  let material = '';
  let triangles = 0;
  let continued = '';
  for (const [part, lineNumber] of numberedLines(text)) {
    const line = continued + part;
    continued = line.endsWith('\\') && line[0] !== '#' ? `${line.slice(0, -1)} ` : '';
    if (continued || !/^(v|f|usemtl|mtllib)(\s|$)/.test(line)) continue;
    const [keyword, ...words] = line.replace(/\s+#.*/, '').split(/\s+/);
    const refuse = (cause: string): InputError =>
      text.endsWith(part) && text.lastIndexOf('\n') === text.length - part.length - 1
        ? cutOff(name, 'its last line is not whole', `line ${lineNumber}`)
        : new InputError(name, `${cause}. Export the model again.`, `line ${lineNumber}`);

    if (keyword === 'usemtl') material = words.join(' ');
    else if (keyword === 'mtllib') mtl.push(words.join(' '), ...(words.length > 1 ? words : []));
    else if (keyword === 'v') {
      const vertex = [parseNumber(words[0]), parseNumber(words[1]), parseNumber(words[2])];
      if (vertex.some(Number.isNaN)) throw refuse('a vertex needs three numbers');
      checkCount(name, positions.push(...vertex) / 3, 'vertices');
    } else {
      const count = positions.length / 3;
      if (words.length < 3) throw refuse('a face needs at least three corners');
      checkCount(name, (triangles += words.length - 2), 'triangles');
      const corners = words.map((word) => {
        const index = parseInt(word, 10);
        if (!index || Math.abs(index) > count) throw refuse(`a face uses vertex "${word}", but there are ${count}`);
        return index < 0 ? count + index + 1 : index;
      });
      const order = corners.length > 3 ? triangulate(corners.map((at) => vertexAt(positions, at - 1))) : [0, 1, 2];
      const lines = faces.get(material) ?? [];
      faces.set(material, lines);
      for (let i = 0; i < order.length; i += 3)
        lines.push(`f ${corners[order[i]]} ${corners[order[i + 1]]} ${corners[order[i + 2]]}`);
    }
  }
  if (!triangles && positions.length)
    throw new InputError(name, 'it has points but no faces. It may be cut off; export it again as a polygon mesh.');
  if (!triangles) throw new InputError(name, 'this is not an OBJ model: it has no vertices and no faces.');
  return { positions, faces, mtl };
}

/** The MTL files that it names; failing that, the one with its own name, or the only one that came with it. */
async function findMaterials(file: string, named: string[], companions: Companions): Promise<MtlEntry[]> {
  const offered = companions.names.filter((name) => fileEnding(name) === 'mtl');
  const namesakes = offered.filter((name) => sameName(name, `${withoutEnding(file)}.mtl`));
  const local = [...new Set(named)].filter((path) => !isAddress(path)).slice(0, 20);
  for (const paths of [local, namesakes, offered.length === 1 ? offered : []]) {
    const files = await Promise.all(paths.map((path) => companions.read(path)));
    const materials = files.flatMap((bytes) => (bytes ? readMtl(bytes) : []));
    if (materials.length) return materials;
  }
  return [];
}

export async function checkObj(file: SourceFile, companions: Companions): Promise<CheckedObj> {
  const { positions, faces, mtl } = parseObj(file);
  checkCount(file.name, faces.size, 'objects');
  const library = new Map((await findMaterials(file.name, mtl, companions)).map((found) => [found.name, found]));
  const names = [...faces.keys()];
  const textures = new TextureColours();
  const materials: ModelMaterial[] = [];
  for (const name of names) {
    const entry = library.get(name) ?? { name: name || PLAIN_MATERIAL.name };
    materials.push(await materialOfEntry(entry, companions, textures));
  }
  const warnings = [];
  if (mtl.length && names.some((name) => name && !library.has(name)))
    warnings.push(`Materials in "${baseName(mtl[0])}" were not found, so their surfaces reflect 50 %.`);

  const lines: string[] = [];
  for (let i = 0; i < positions.length; i += 3) lines.push(`v ${positions[i]} ${positions[i + 1]} ${positions[i + 2]}`);
  const objects = [...faces.values()].map((triangles, index) => `o ${index}\n${triangles.join('\n')}`);
  return { text: `${lines.join('\n')}\n${objects.join('\n')}\n`, materials, warnings };
}
