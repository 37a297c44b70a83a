import { InputError } from '../../plan/input-error.ts';
import { decodeText } from '../../plan/text.ts';
import { checkCount, cutOff, IMPORT_LIMITS, withCommas } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import { parseNumber, statements } from './lines.ts';

const COUNT_AT = 80;
const HEADER_BYTES = 84;
const NORMAL_BYTES = 12;
const FACET_BYTES = 50;
const binaryLength = (triangles: number): number => HEADER_BYTES + FACET_BYTES * triangles;

/** Babylon's text reader skips the facets that it cannot match, and any solid whose name has a space. */
function binaryFromText(file: string, text: string): ArrayBuffer {
  if (!/endsolid/i.test(text.trimEnd().slice(-500))) throw cutOff(file, 'it does not end with "endsolid"');
  // No facet is written in fewer than 32 characters.
  const view = new DataView(new ArrayBuffer(binaryLength(Math.min(IMPORT_LIMITS.triangles, text.length >> 5) + 1)));
  let vertices = 0;
  for (const [[keyword, ...words], lineNumber] of statements(file, text, /^(vertex|endfacet)(\s|$)/i)) {
    const refusal = (cause: string): InputError =>
      new InputError(file, `${cause}. Export the model again.`, `line ${lineNumber}`);
    if (keyword === 'endfacet') {
      if (vertices % 3) throw refusal('a facet needs three vertices');
      continue;
    }
    const start = binaryLength(Math.floor(vertices / 3)) + NORMAL_BYTES + 12 * (vertices % 3);
    checkCount(file, ++vertices / 3, 'triangles');
    for (let axis = 0; axis < 3; axis++) {
      const value = parseNumber(words[axis]);
      if (Number.isNaN(value)) throw refusal('a vertex needs three numbers');
      view.setFloat32(start + 4 * axis, value, true);
    }
  }
  const triangles = Math.floor(vertices / 3);
  view.setUint32(COUNT_AT, triangles, true);
  return view.buffer.slice(0, binaryLength(triangles));
}

/** A whole binary STL file within the limits. A binary file may begin with "solid" too, so its length decides. */
export function checkStl({ name, bytes }: SourceFile): ArrayBuffer {
  const triangles =
    bytes.length < HEADER_BYTES ? NaN : new DataView(bytes.buffer, bytes.byteOffset).getUint32(COUNT_AT, true);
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
  return new Uint8Array(bytes.subarray(0, length)).buffer;
}
