import type { XmlElement } from '@rgrove/parse-xml';
import { archiveEntries, type ArchiveEntry } from '../../plan/archive.ts';
import { InputError } from '../../plan/input-error.ts';
import type { Vec2, Vec3 } from '../../plan/vector.ts';
import type { LuminousShape } from '../luminous-shape.ts';
import { frameOf, UNTURNED, within, type Frame } from './frame.ts';
import { GLDF_LIMITS } from './limits.ts';
import { elementAt, elementsAt, LONGEST_M, metresOfMm, numberIn, readXml, type Element } from './xml.ts';

const METRES_PER_UNIT = new Map(
  Object.entries({ m: 1, dm: 0.1, cm: 0.01, mm: 0.001, yard: 0.9144, foot: 0.3048, inch: 0.0254 }),
);

/** Where light leaves a body. */
export interface Opening {
  frame: Frame;
  sizeM: Vec2;
  luminous: LuminousShape;
}

export interface BodyPart {
  frame: Frame;
  /** Its OBJ file, if the archive has it. */
  model: ArchiveEntry | undefined;
  metresPerUnit: number;
}

/** A luminaire's body, with every joint as its maker left it. */
export interface L3d {
  structure: ArchiveEntry;
  parts: BodyPart[];
  /** By their names. */
  openings: Map<string, Opening>;
}

/** Throws an `InputError` for a file that cannot be read. */
export function readL3d(bytes: Uint8Array, fileName: string): L3d {
  const entries = archiveEntries(bytes, fileName, GLDF_LIMITS.entries);
  const byPath = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  const structure = byPath.get('structure.xml');
  if (!structure) throw new InputError(fileName, 'it has no structure.xml');
  const root = readXml(structure, fileName);
  const models = new Map(
    elementsAt(root, 'GeometryDefinitions/*').map(({ attributes }) => [attributes.id, attributes]),
  );
  const body: L3d = { structure, parts: [], openings: new Map() };

  function measure(element: Element, attribute: string, least: number, most: number): number {
    const value = numberIn(element?.attributes[attribute] ?? '0', least, most);
    if (value === undefined)
      throw new InputError(fileName, `the ${attribute} of a ${element?.name} is not a number from ${least} to ${most}`);
    return value;
  }
  const vector = (element: XmlElement, tag: string, most: number): Vec3 =>
    ['x', 'y', 'z'].map((axis) => measure(elementAt(element, tag), axis, -most, most)) as Vec3;
  const placed = (parent: Frame, element: XmlElement): Frame =>
    within(parent, frameOf(vector(element, 'Position', LONGEST_M), vector(element, 'Rotation', 720)));

  function openingOf(frame: Frame, element: XmlElement): Opening {
    const circle = elementAt(element, 'Circle');
    const heights = elementAt(element, 'LuminousHeights')?.attributes;
    const [c0, c90, c180, c270] = ['c0', 'c90', 'c180', 'c270'].map((side) => metresOfMm(heights?.[side]) ?? 0);
    return {
      frame,
      sizeM: ['sizeX', 'sizeY'].map((side) =>
        measure(circle ?? elementAt(element, 'Rectangle'), circle ? 'diameter' : side, 0, LONGEST_M),
      ) as Vec2,
      luminous: { outline: circle ? 'round' : 'rectangular', sideHeightsM: [c0, c90, c180, c270] },
    };
  }

  function addPart(parent: Frame, geometry: XmlElement): void {
    const frame = placed(parent, geometry);
    const id = elementAt(geometry, 'GeometryReference')?.attributes.geometryId ?? '';
    const { filename = '', units = 'm' } = models.get(id) ?? {};
    const model = byPath.get(`${id}/${filename}`.toLowerCase()) ?? byPath.get(filename.toLowerCase());
    if (body.parts.push({ frame, model, metresPerUnit: METRES_PER_UNIT.get(units) ?? 1 }) > GLDF_LIMITS.parts)
      throw new InputError(fileName, `it has more than the limit of ${GLDF_LIMITS.parts} parts`);
    for (const emitting of elementsAt(geometry, 'LightEmittingObjects/*'))
      body.openings.set(emitting.attributes.partName, openingOf(placed(frame, emitting), emitting));
    for (const joint of elementsAt(geometry, 'Joints/Joint')) {
      const set = within(placed(frame, joint), frameOf([0, 0, 0], vector(joint, 'DefaultRotation', 720)));
      for (const child of elementsAt(joint, 'Geometries/Geometry')) addPart(set, child);
    }
  }
  for (const geometry of elementsAt(root, 'Structure/Geometry')) addPart(UNTURNED, geometry);
  return body;
}
