import { InputError } from '../../plan/input-error.ts';
import { decodeText, numberedLines } from '../../plan/text.ts';
import { parseNumber } from '../formats/lines.ts';
import { cutOff, IMPORT_LIMITS, withCommas } from '../limits.ts';
import { startOf, type SourceFile } from '../source-file.ts';

/** A record of a DXF file: a type, and values under their group codes. */
export interface Entity {
  type: string;
  line: number;
  groups: [code: number, value: string][];
  /** A POLYLINE's vertices, or a BLOCK's entities. */
  parts: Entity[];
}

export interface DxfFile {
  /** The header's `$INSUNITS`. */
  unitCode: number;
  layers: Entity[];
  blocks: Map<string, Entity>;
  entities: Entity[];
}

export const textOf = (entity: Entity, code: number): string | undefined =>
  entity.groups
    .find((group) => group[0] === code)?.[1]
    // Files from before 2007 spell letters outside their code page this way.
    .replace(/\\U\+([0-9a-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

export const numberOf = (entity: Entity, code: number, absent = 0): number =>
  parseNumber(entity.groups.find((group) => group[0] === code)?.[1] ?? `${absent}`);

export const tooManyLines = (file: string): InputError =>
  new InputError(
    file,
    `it has more than the limit of ${withCommas(IMPORT_LIMITS.drawingLines)} lines. Export one storey, without hatching and furniture.`,
  );

const KEPT = /^(SECTION|ENDSEC|LAYER|BLOCK|ENDBLK|INSERT|LINE|LWPOLYLINE|POLYLINE|VERTEX|ARC|CIRCLE|ELLIPSE|SPLINE)$/;

/** Only the records that we use, so that hatching and text cost no memory. */
function* readEntities({ name, bytes }: SourceFile): Generator<Entity> {
  if (startOf(bytes).startsWith('AutoCAD Binary DXF'))
    throw new InputError(name, 'this is a binary DXF, which Luxwalk cannot read. Save it as an ASCII DXF.');
  let entity: Entity | undefined;
  let code: number | undefined;
  let begun = false;
  for (const [text, line] of numberedLines(decodeText(bytes))) {
    if (code === undefined) {
      if (/^-?\d+$/.test(text)) code = Number(text);
      else if (text && begun)
        throw new InputError(
          name,
          `a group code was expected, not "${text.slice(0, 40)}". Save it again.`,
          `line ${line}`,
        );
      else if (text) break;
      continue;
    }
    if (code === 0) {
      const type = text.toUpperCase();
      if (entity) yield entity;
      if (type === 'EOF') return;
      begun = true;
      entity = KEPT.test(type) ? { type, line, groups: [], parts: [] } : undefined;
    } else if (code < 100 || code === 230) entity?.groups.push([code, text]);
    code = undefined;
  }
  if (!begun) throw new InputError(name, 'this is not a DXF drawing. Save it again as an ASCII DXF.');
  if (entity?.type !== 'ENDSEC') throw cutOff(name, 'it ends inside a section');
}

export function parseDxf(file: SourceFile): DxfFile {
  const dxf: DxfFile = { unitCode: 0, layers: [], blocks: new Map(), entities: [] };
  let into: Entity[] | undefined;
  let count = 0;
  for (const entity of readEntities(file)) {
    if (++count > 2 * IMPORT_LIMITS.drawingLines) throw tooManyLines(file.name);
    if (entity.type === 'SECTION') {
      into = textOf(entity, 2)?.toUpperCase() === 'ENTITIES' ? dxf.entities : undefined;
      const units = entity.groups.findIndex(([, value]) => value === '$INSUNITS');
      if (units >= 0) dxf.unitCode = Number(entity.groups[units + 1]?.[1]);
    } else if (entity.type === 'LAYER') dxf.layers.push(entity);
    else if (entity.type === 'BLOCK') {
      dxf.blocks.set(textOf(entity, 2)?.toUpperCase() ?? '', entity);
      into = entity.parts;
    } else if (entity.type.startsWith('END')) into = undefined;
    else if (entity.type === 'VERTEX') into?.at(-1)?.parts.push(entity);
    else into?.push(entity);
  }
  return dxf;
}
