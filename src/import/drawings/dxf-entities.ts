import { InputError } from '../../plan/input-error.ts';
import { numberedLines } from '../../plan/text.ts';
import { parseNumber } from '../formats/lines.ts';
import { cutOff, IMPORT_LIMITS, overLimit } from '../limits.ts';
import { startOf, type SourceFile } from '../source-file.ts';
import { decodeDxf } from './code-pages.ts';

/** A record of a DXF file: a type, and values under their group codes. */
export interface Entity {
  type: string;
  line: number;
  groups: [code: number, value: string][];
  /** Of a POLYLINE. */
  vertices: Entity[];
}

export const textOf = (entity: Entity, code: number): string | undefined =>
  entity.groups
    .find((group) => group[0] === code)?.[1]
    // Files from before 2007 spell letters outside their code page this way.
    .replace(/\\U\+([0-9a-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

export const numberOf = (entity: Entity, code: number, absent = 0): number =>
  parseNumber(entity.groups.find((group) => group[0] === code)?.[1] ?? `${absent}`);

const KEPT =
  /^(SECTION|ENDSEC|LAYER|BLOCK|ENDBLK|INSERT|LINE|LWPOLYLINE|POLYLINE|VERTEX|ARC|CIRCLE|ELLIPSE|SPLINE|MLINE|TEXT|MTEXT|ATTRIB)$/;
const EXTRUSION = [210, 220, 230];

/** Only the records that we use, so that hatching costs no memory. A POLYLINE comes with its vertices. */
export function* readEntities({ name, bytes }: SourceFile): Generator<Entity> {
  if (startOf(bytes).startsWith('AutoCAD Binary DXF'))
    throw new InputError(name, 'this is a binary DXF, which Luxwalk cannot read. Save it as an ASCII DXF.');
  let entity: Entity | undefined;
  let groups: Entity['groups'] | undefined;
  let values = 0;
  let code: number | undefined;
  let begun = false;
  for (const [text, line] of numberedLines(decodeDxf(bytes))) {
    if (code === undefined) {
      if (/^-?\d+$/.test(text)) code = Number(text);
      else if (text && !begun) break;
      else if (text) {
        const cause = `a group code was expected, not "${text.slice(0, 40)}". Save it again.`;
        throw new InputError(name, cause, `line ${line}`);
      }
      continue;
    }
    if (code === 0) {
      const type = text.toUpperCase();
      const next = KEPT.test(type) ? { type, line, groups: [], vertices: [] } : undefined;
      groups = next?.groups;
      begun = true;
      if (next && entity && type === 'VERTEX') entity.vertices.push(next);
      else {
        if (entity) yield entity;
        // Old programs end a file with a control character.
        if (type.startsWith('EOF')) return;
        [entity, values] = [next, 0];
      }
    } else if (code < 100 || EXTRUSION.includes(code)) groups?.push([code, text]);
    if (entity && groups && ++values > IMPORT_LIMITS.recordValues) {
      const cause = overLimit(IMPORT_LIMITS.recordValues, `values in one ${entity.type}`, 'Simplify or delete it.');
      throw new InputError(name, cause, `line ${entity.line}`);
    }
    code = undefined;
  }
  if (!begun) throw new InputError(name, 'this is not a DXF drawing. Save it again as an ASCII DXF.');
  if (entity?.type !== 'ENDSEC') throw cutOff(name, 'it ends inside a section');
}
