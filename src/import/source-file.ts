import { InputError } from '../plan/input-error.ts';
import { baseName, decodeText, fileEnding } from '../plan/text.ts';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/**
 * The only way to anything that a file refers to. It is asked for a plain relative path, never an address,
 * and answers from the files that the user dropped or that lie beside the main one.
 */
export interface Companions {
  names: string[];
  read(path: string): Promise<Uint8Array | undefined>;
}

export const sameName = (a: string, b: string): boolean => baseName(a).toLowerCase() === baseName(b).toLowerCase();

export const isAddress = (reference: string): boolean => /^([a-z][a-z0-9+.-]+:|[\\/]{2})/i.test(reference);

export type ModelFormat = 'gltf' | 'obj' | 'stl' | 'babylon';
const STATED_FORMATS = ['sh3d', 'ifc', 'roomplan', 'usdz'] as const;
export type StatedFormat = (typeof STATED_FORMATS)[number];
export const isStatedFormat = (format: string): format is StatedFormat =>
  STATED_FORMATS.some((stated) => stated === format);
export type Format = ModelFormat | StatedFormat | 'dxf' | 'pdf' | 'picture';

export const FORMAT_OF_ENDING = new Map<string, Format>([
  ['sh3d', 'sh3d'],
  ['ifc', 'ifc'],
  ['json', 'roomplan'],
  ['usdz', 'usdz'],
  ['glb', 'gltf'],
  ['gltf', 'gltf'],
  ['obj', 'obj'],
  ['stl', 'stl'],
  ['babylon', 'babylon'],
  ['dxf', 'dxf'],
  ['pdf', 'pdf'],
  ['png', 'picture'],
  ['jpg', 'picture'],
  ['jpeg', 'picture'],
]);

const DWG = 'this is a DWG drawing, which Luxwalk cannot read. Save it as DXF, or print it to PDF, and import that.';
const asGlb = (what: string): string => `this is ${what}, which Luxwalk cannot read. Export it as GLB or OBJ.`;

const ADVICE_FOR_ENDINGS: [RegExp, string][] = [
  [/^dw[gf]$/, DWG],
  [/^skp$/, asGlb('a SketchUp model')],
  [/^blend$/, asGlb('a Blender file')],
  [/^(rvt|pln|ifcxml)$/, 'Luxwalk cannot read this kind of building model. Export it as IFC.'],
  [/^(fbx|dae|3ds|max|3dm|usd[ac]?|ply|step|stp)$/, asGlb('a kind of 3D file')],
  [/^(heic|heif|webp|avif|gif|bmp|tiff?|svg)$/, 'Luxwalk cannot use this kind of picture. Save it as PNG or JPEG.'],
  [/^(zip|ifczip|rar|7z)$/, 'this is an archive. Unpack it, and import the files inside together.'],
  [/^mtl$/, 'this holds only the materials of an OBJ model. Import it together with its .obj file.'],
  [/^bin$/, 'this holds only the data of a glTF model. Import it together with its .gltf file.'],
];

const SIGNATURES: [RegExp, Format][] = [
  [/^glTF/, 'gltf'],
  [/^%PDF-/, 'pdf'],
  [/^ISO-10303-21/, 'ifc'],
  [/^(\x89PNG|\xff\xd8\xff)/, 'picture'],
];

/** A scan and a plan are both JSON. These keys are RoomPlan's own. */
export const isRoomPlanJson = (text: string): boolean =>
  !text.includes('"luxwalk-plan"') && /"(coreModel|completedEdges|polygonCorners|parentIdentifier)"/.test(text);

export const startOf = (bytes: Uint8Array, length = 32): string => String.fromCharCode(...bytes.subarray(0, length));

/** Refuses by name alone, so that a huge file of the wrong kind is never read. */
export function checkEnding(name: string): void {
  const ending = fileEnding(name);
  const advice = ADVICE_FOR_ENDINGS.find(([pattern]) => pattern.test(ending))?.[1];
  if (advice) throw new InputError(name, advice);
}

/** By content where the format has a signature, since files get renamed; otherwise by ending. */
export function formatOf({ name, bytes }: SourceFile): Format {
  checkEnding(name);
  const start = startOf(bytes);
  if (!bytes.length) throw new InputError(name, 'the file is empty. Download, copy or export it again.');
  if (/^AC10\d\d\0/.test(start)) throw new InputError(name, DWG);
  const head = decodeText(bytes.subarray(0, 128)).trimStart();
  if (/^(<!doctype html|<html|version https:\/\/git-lfs)/i.test(head))
    throw new InputError(name, 'this is a web page or a link to the file, not the file itself. Download it again.');
  const format = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1] ?? FORMAT_OF_ENDING.get(fileEnding(name));
  if (format) return format;
  const known = 'Sweet Home 3D, IFC, RoomPlan, glTF, GLB, OBJ, STL, .babylon, DXF, PDF, PNG and JPEG files';
  throw new InputError(name, `Luxwalk does not know this kind of file. It imports ${known}.`);
}
