import earcut from 'earcut';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { InputError } from '../../plan/input-error.ts';
import { signedArea } from '../../plan/polygon.ts';
import { baseName, decodeText, lineAt, numberedLines } from '../../plan/text.ts';
import { add3, cross3, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { checkCount, cutOff } from '../limits.ts';
import type { Companions, SourceFile } from '../source-file.ts';
import { checkLineLength, parseNumber, wordsOf } from './lines.ts';
import { PLAIN_MATERIAL, type ModelMaterial } from './materials.ts';
import { findMaterials, materialOfEntry } from './mtl.ts';
import { TextureColours } from './textures.ts';

/**
 * An OBJ file in its plainest form. Babylon's loader drops faces with relative indices, fills concave ones wrongly
 * and fetches `mtllib`, all in silence. It also takes about a kilobyte a vertex, so it gets the model in pieces.
 */
export interface CheckedObj {
  /** Each is a whole OBJ file, of triangles of one material. */
  pieces: Iterable<{ text: string; material: number }>;
  materials: ModelMaterial[];
  warnings: string[];
}

interface ParsedObj {
  positions: number[];
  /** By material name: three vertices, counted from 0, for each triangle. */
  corners: Map<string, number[]>;
  libraries: string[];
}

const PIECE_CORNERS = 3 * 2000;
const MOST_LIBRARIES = 20;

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

/** The words of each statement that we read. One that ends in a backslash goes on in the next line. */
function* objStatements(file: string, text: string): Generator<[string[], lineNumber: number]> {
  let earlier = '';
  for (const [part, lineNumber] of numberedLines(text)) {
    if (!earlier && !/^(v|f|usemtl|mtllib)(\s|$)/.test(part)) continue;
    checkLineLength(file, earlier.length + part.length, lineNumber);
    if (part.endsWith('\\')) {
      earlier += `${part.slice(0, -1)} `;
      continue;
    }
    const words = wordsOf(earlier + part);
    earlier = '';
    yield [words, lineNumber];
  }
}

function withoutComment(words: string[]): string[] {
  const start = words.findIndex((word) => word.startsWith('#'));
  return start < 0 ? words : words.slice(0, start);
}

export function parseObj({ name, bytes }: SourceFile): ParsedObj {
  const text = decodeText(bytes);
  const refusal = (cause: string, lineNumber: number): InputError =>
    lineNumber === lineAt(text, text.length)
      ? cutOff(name, 'its last line is not whole', `line ${lineNumber}`)
      : new InputError(name, `${cause}. Export the model again.`, `line ${lineNumber}`);
  const positions: number[] = [];
  const corners = new Map<string, number[]>();
  const libraries = new Set<string>();
  let material = '';
  let triangles = 0;

  function addFace(words: string[], lineNumber: number): void {
    const count = positions.length / 3;
    if (words.length < 3) throw refusal('a face needs at least three corners', lineNumber);
    checkCount(name, (triangles += words.length - 2), 'triangles');
    const vertices = words.map((word) => {
      const index = parseInt(word, 10);
      if (index && Math.abs(index) <= count) return index < 0 ? count + index : index - 1;
      throw refusal(`a face uses vertex "${word.slice(0, 40)}", but there are ${count}`, lineNumber);
    });
    const ofMaterial = corners.get(material) ?? [];
    checkCount(name, corners.set(material, ofMaterial).size, 'objects');
    if (vertices.length === 3) ofMaterial.push(...vertices);
    else for (const i of triangulate(vertices.map((at) => vertexAt(positions, at)))) ofMaterial.push(vertices[i]);
  }

  for (const [[keyword, ...words], lineNumber] of objStatements(name, text)) {
    if (keyword === 'f') addFace(withoutComment(words), lineNumber);
    else if (keyword === 'usemtl') material = words.join(' ');
    else if (keyword === 'v') {
      const vertex = [parseNumber(words[0]), parseNumber(words[1]), parseNumber(words[2])];
      if (vertex.some(Number.isNaN)) throw refusal('a vertex needs three numbers', lineNumber);
      checkCount(name, positions.push(...vertex) / 3, 'vertices');
    } else {
      // One name with spaces in it, or several names.
      for (const path of [words.join(' '), ...words]) if (libraries.size < MOST_LIBRARIES) libraries.add(path);
    }
  }
  if (!triangles && positions.length)
    throw new InputError(name, 'it has points but no faces. It may be cut off; export it again as a polygon mesh.');
  if (!triangles) throw new InputError(name, 'this is not an OBJ model: it has no vertices and no faces.');
  return { positions, corners, libraries: [...libraries] };
}

function pieceText(positions: number[], corners: number[]): string {
  const numbers = new Map([...new Set(corners)].map((vertex, i) => [vertex, i + 1]));
  const lines = [...numbers.keys()].map((vertex) => `v ${vertexAt(positions, vertex).join(' ')}`);
  for (let i = 0; i < corners.length; i += 3)
    lines.push(`f ${numbers.get(corners[i])} ${numbers.get(corners[i + 1])} ${numbers.get(corners[i + 2])}`);
  return `o piece\n${lines.join('\n')}\n`;
}

function* piecesOf({ positions, corners }: ParsedObj): CheckedObj['pieces'] {
  for (const [material, all] of [...corners.values()].entries())
    for (let start = 0; start < all.length; start += PIECE_CORNERS)
      yield { material, text: pieceText(positions, all.slice(start, start + PIECE_CORNERS)) };
}

export async function checkObj(file: SourceFile, companions: Companions): Promise<CheckedObj> {
  const parsed = parseObj(file);
  const { corners, libraries } = parsed;
  const entries = new Map((await findMaterials(file.name, libraries, companions)).map((found) => [found.name, found]));
  const names = [...corners.keys()];
  const textures = new TextureColours();
  const materials: ModelMaterial[] = [];
  for (const name of names) {
    const entry = entries.get(name) ?? { name: name || PLAIN_MATERIAL.name };
    materials.push(await materialOfEntry(entry, companions, textures));
  }
  const warnings = [];
  if (libraries.length && names.some((name) => name && !entries.has(name)))
    warnings.push(`Materials in "${baseName(libraries[0])}" were not found, so their surfaces reflect 50 %.`);
  return { pieces: piecesOf(parsed), materials, warnings };
}
