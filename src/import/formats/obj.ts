import { type Rgb, scaleRgb } from '../../photometry/color.ts';
import earcut from 'earcut';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { InputError } from '../../plan/input-error.ts';
import { signedArea } from '../../plan/polygon.ts';
import { decodeText, lineAt, numberedLines } from '../../plan/text.ts';
import { add3, cross3, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { checkCount, cutOff } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import { checkLineLength, parseNumber, wordsOf } from './lines.ts';

// Babylon's OBJ loader drops faces with relative indices, fills concave ones wrongly and fetches `mtllib`, all in silence.

export interface ParsedObj {
  positions: number[];
  /** By material name: three vertices, counted from 0, for each triangle. */
  corners: Map<string, number[]>;
  /** Two for each texture vertex. */
  uvs: number[];
  /** Beside `corners`: their texture vertices, or -1. */
  uvCorners: Map<string, number[]>;
  /** In sRGB from 0 to 1, by vertex, where the file has them. */
  colours: (Rgb | undefined)[];
  libraries: string[];
}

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
    if (!earlier && !/^(v|vt|f|usemtl|mtllib)(\s|$)/.test(part)) continue;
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
  const uvs: number[] = [];
  const uvCorners = new Map<string, number[]>();
  const colours: ParsedObj['colours'] = [];
  let brightest = 0;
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
    const uvVertices = words.map((word) => {
      const index = uvs.length ? parseInt(word.split('/')[1], 10) : 0;
      if (!index || Math.abs(index) > uvs.length / 2) return -1;
      return index < 0 ? uvs.length / 2 + index : index - 1;
    });
    const [own, ownUvs] = [corners.get(material) ?? [], uvCorners.get(material) ?? []];
    checkCount(name, corners.set(material, own).size, 'objects');
    uvCorners.set(material, ownUvs);
    for (const i of vertices.length === 3 ? [0, 1, 2] : triangulate(vertices.map((at) => vertexAt(positions, at)))) {
      own.push(vertices[i]);
      ownUvs.push(uvVertices[i]);
    }
  }

  for (const [[keyword, ...words], lineNumber] of objStatements(name, text)) {
    if (keyword === 'f') addFace(withoutComment(words), lineNumber);
    else if (keyword === 'usemtl') material = words.join(' ');
    else if (keyword === 'v') {
      const vertex = [parseNumber(words[0]), parseNumber(words[1]), parseNumber(words[2])];
      if (vertex.some(Number.isNaN)) throw refusal('a vertex needs three numbers', lineNumber);
      checkCount(name, positions.push(...vertex) / 3, 'vertices');
      const colour = words.slice(3, 6).map(parseNumber).filter(Number.isFinite);
      colours.push(colour.length === 3 ? (colour as Rgb) : undefined);
      if (colour.length === 3) brightest = Math.max(brightest, ...colour);
    } else if (keyword === 'vt') {
      checkCount(name, uvs.push(parseNumber(words[0]) || 0, parseNumber(words[1]) || 0) / 2, 'vertices');
    } else {
      // One name with spaces in it, or several names.
      for (const path of [words.join(' '), ...words]) if (libraries.size < MOST_LIBRARIES) libraries.add(path);
    }
  }
  if (!triangles && positions.length)
    throw new InputError(name, 'it has points but no faces. It may be cut off; export it again as a polygon mesh.');
  if (!triangles) throw new InputError(name, 'this is not an OBJ model: it has no vertices and no faces.');
  // Some scanners write bytes.
  const fractions = brightest > 2 ? colours.map((colour) => colour && scaleRgb(colour, 1 / 255)) : colours;
  return { positions, corners, uvs, uvCorners, colours: fractions, libraries: [...libraries] };
}
