import * as WebIfc from 'web-ifc';
import { quoted } from '../../plan/faults.ts';
import { InputError } from '../../plan/input-error.ts';
import { decodeText } from '../../plan/text.ts';
import { scale3, unit2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { cutOff } from '../limits.ts';
import type { Triangle } from '../meshes/soup.ts';
import type { SourceFile } from '../source-file.ts';

/** A record's attributes by name. web-ifc wraps each value, and a reference is the number of the record. */
export type Line = Record<string, unknown> & { expressID: number; type: number };

export const valueOf = (wrapped: unknown): unknown => (wrapped as { value?: unknown } | null | undefined)?.value;
export const textOf = (wrapped: unknown): string =>
  typeof valueOf(wrapped) === 'string' ? String(valueOf(wrapped)).trim() : '';
export const idsOf = (wrapped: unknown): number[] =>
  [wrapped]
    .flat()
    .map(valueOf)
    .filter((id) => typeof id === 'number');

const PREFIXES: Record<string, number> = { MILLI: 1e-3, CENTI: 1e-2, DECI: 0.1, KILO: 1e3 };
/** Enough for a round column or a newel. More only slows the reading. */
const CIRCLE_SEGMENTS = 12;
const EDGE_BYTES = 4096;

/** web-ifc reads what it can of a damaged file and says nothing, so the two ends are checked first. */
function checkEnds({ name, bytes }: SourceFile): void {
  const head = decodeText(bytes.subarray(0, EDGE_BYTES));
  if (head.startsWith('PK'))
    throw new InputError(name, 'this is a zipped IFC file. Unpack it, and import the .ifc file inside.');
  if (/^\s*</.test(head))
    throw new InputError(name, 'this is IFC written as XML, which Luxwalk cannot read. Export it as plain IFC.');
  if (!head.includes('ISO-10303-21'))
    throw new InputError(name, 'this is no IFC file: it does not start with ISO-10303-21.');
  const tail = String.fromCharCode(...bytes.subarray(-EDGE_BYTES));
  if (!tail.includes('END-ISO-10303-21')) throw cutOff(name, 'it does not end with END-ISO-10303-21');
  const schema = /FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'/i.exec(head)?.[1];
  if (schema !== undefined && !/^IFC/i.test(schema))
    throw new InputError(
      name,
      `this is a STEP file of the schema ${quoted(schema)}, not IFC. Export the building as IFC.`,
    );
}

/** An IFC file's records and meshes. This is the only code that knows web-ifc. */
export class StepFile {
  private readonly metresPerUnit: number;

  private constructor(
    private readonly api: WebIfc.IfcAPI,
    private readonly model: number,
  ) {
    const units = this.linesOf('IFCPROJECT')
      .flatMap((project) => this.follow(project.UnitsInContext))
      .flatMap((assignment) => this.follow(assignment.Units));
    const length = units.find(({ UnitType }) => valueOf(UnitType) === 'LENGTHUNIT');
    const factor = length && this.follow(length.ConversionFactor).at(0);
    const metric = factor ? this.follow(factor.UnitComponent).at(0) : length;
    this.metresPerUnit = (Number(valueOf(factor?.ValueComponent)) || 1) * (PREFIXES[textOf(metric?.Prefix)] ?? 1);
  }

  /** `wasmPath` is where web-ifc's WebAssembly lies; beside its script when absent. */
  static async open(file: SourceFile, wasmPath?: string): Promise<StepFile> {
    checkEnds(file);
    const api = new WebIfc.IfcAPI();
    await api.Init(wasmPath === undefined ? undefined : () => wasmPath, true);
    // It logs to standard output, which belongs to `--json`.
    api.SetLogLevel(WebIfc.LogLevel.LOG_LEVEL_OFF);
    const model = api.OpenModel(file.bytes, { CIRCLE_SEGMENTS });
    if (model < 0) throw new InputError(file.name, 'its version of IFC is unknown. Export it as IFC2x3 or IFC4.');
    return new StepFile(api, model);
  }

  close(): void {
    this.api.Dispose();
  }

  /** The records of an entity, such as `IFCWALL`, and of those derived from it. */
  idsOfType(entity: string): number[] {
    return [...this.api.GetLineIDsWithType(this.model, this.api.GetTypeCodeFromName(entity), true)];
  }

  line(id: number): Line | undefined {
    return this.api.GetLine(this.model, id) as Line | undefined;
  }

  linesOf(entity: string): Line[] {
    return this.idsOfType(entity).flatMap((id) => this.line(id) ?? []);
  }

  follow(reference: unknown): Line[] {
    return idsOf(reference).flatMap((id) => this.line(id) ?? []);
  }

  entityOf({ type }: Line): string {
    return this.api.GetNameFromTypeCode(type).toUpperCase();
  }

  placementOf({ ObjectPlacement }: Line): { origin: Vec3; axis: Vec2 } | undefined {
    const [id] = idsOf(ObjectPlacement);
    if (id === undefined) return undefined;
    const matrix = this.api.GetWorldTransformMatrix(this.model, id);
    const axis: Vec2 = Math.hypot(matrix[0], matrix[1]) > 0.1 ? unit2([matrix[0], matrix[1]]) : [1, 0];
    return { origin: scale3([matrix[12], matrix[13], matrix[14]], this.metresPerUnit), axis };
  }

  lengthOf(wrapped: unknown): number {
    return Number(valueOf(wrapped) ?? 0) * this.metresPerUnit;
  }

  /** web-ifc gives metres with y up, and six numbers to a vertex. */
  trianglesOf(id: number): Triangle[] {
    const { api, model } = this;
    const { geometries } = api.GetFlatMesh(model, id);
    return Array.from({ length: geometries.size() }, (_, part) => geometries.get(part)).flatMap(
      ({ geometryExpressID, flatTransformation: m }) => {
        const geometry = api.GetGeometry(model, geometryExpressID);
        const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
        const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
        geometry.delete();
        const corner = (at: number): Vec3 => {
          const [x, y, z] = vertices.subarray(6 * indices[at]);
          const placed = (row: number): number => m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row];
          return [placed(0), -placed(2), placed(1)];
        };
        return Array.from({ length: Math.floor(indices.length / 3) }, (_, i): Triangle => [
          corner(3 * i),
          corner(3 * i + 1),
          corner(3 * i + 2),
        ]).filter((corners) => corners.every(([x, y, z]) => Number.isFinite(x + y + z)));
      },
    );
  }
}
