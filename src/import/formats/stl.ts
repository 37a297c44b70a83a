import { InputError } from '../../plan/input-error.ts';
import { decodeText, numberedLines } from '../../plan/text.ts';
import { checkCount, cutOff, IMPORT_LIMITS, withCommas } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import { parseNumber } from './lines.ts';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;
const binaryLength = (triangles: number): number => HEADER_BYTES + FACET_BYTES * triangles;

/** Babylon's text reader skips the facets that it cannot match, and any solid whose name has a space. */
function binaryFromText(file: string, text: string): ArrayBuffer {
  if (!/endsolid/i.test(text.trimEnd().slice(-500))) throw cutOff(file, 'it does not end with "endsolid"');
  const coordinates: number[] = [];
  for (const [line, lineNumber] of numberedLines(text)) {
    const [keyword, ...words] = line.toLowerCase().split(/\s+/);
    if (keyword === 'endfacet' && coordinates.length % 9)
      throw new InputError(file, 'a facet needs three vertices. Export the model again.', `line ${lineNumber}`);
    if (keyword !== 'vertex') continue;
    const vertex = [parseNumber(words[0]), parseNumber(words[1]), parseNumber(words[2])];
    if (vertex.some(Number.isNaN))
      throw new InputError(file, 'a vertex needs three numbers. Export the model again.', `line ${lineNumber}`);
    checkCount(file, coordinates.push(...vertex) / 9, 'triangles');
  }
  const triangles = Math.ceil(coordinates.length / 9);
  const view = new DataView(new ArrayBuffer(binaryLength(triangles)));
  view.setUint32(80, triangles, true);
  coordinates.forEach((value, i) => view.setFloat32(binaryLength(Math.floor(i / 9)) + 12 + 4 * (i % 9), value, true));
  return view.buffer;
}

/** A whole binary STL file within the limits. A binary file may begin with "solid" too, so its length decides. */
export function checkStl({ name, bytes }: SourceFile): ArrayBuffer {
  const triangles =
    bytes.length < HEADER_BYTES ? NaN : new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
  const length = binaryLength(triangles);
  if (length !== bytes.length) {
    const start = decodeText(bytes.subarray(0, 2048));
    if (/^\s*solid/i.test(start) && /facet\s+normal|endsolid/i.test(start))
      return binaryFromText(name, decodeText(bytes));
    if (!(triangles <= 50 * IMPORT_LIMITS.triangles) || !triangles)
      throw new InputError(name, 'this is not an STL model. Export the model again.');
    const present = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
    if (present < triangles) throw cutOff(name, `it has ${withCommas(present)} of ${withCommas(triangles)} triangles`);
  }
  checkCount(name, triangles, 'triangles');
  return Uint8Array.from(bytes.subarray(0, length)).buffer;
}
