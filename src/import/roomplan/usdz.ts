import { strFromU8, unzipSync } from 'fflate';
import { unionOf } from '../../geometry/clipping.ts';
import { boundsOf } from '../../geometry/bounds.ts';
import { quoted } from '../../plan/faults.ts';
import { groupBy, inChunks } from '../../plan/group.ts';
import { InputError, isInputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { anticlockwise, polygonBounds } from '../../plan/polygon.ts';
import { fileEnding } from '../../plan/text.ts';
import { atHeight, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { checkUnpackedSize, cutOff, overLimit } from '../limits.ts';
import { outlinesOf } from '../outlines.ts';
import { type SourceFile, startOf } from '../source-file.ts';
import {
  checkScan,
  onFloorPlan,
  placedBy,
  rectangleAbout,
  type Scan,
  SCAN_LIMITS,
  scannedObject,
  type ScannedObject,
  type ScannedStorey,
  scannedSurface,
  type ScannedSurface,
  type Transform,
} from './scan.ts';

// RoomPlan's USDZ is a zip of USDA texts: one that lists the sections, and one for each wall, hole and object.

const TEXT_BYTES = 20 * 2 ** 20;
const MOST_POINTS = 300;
const MOST_FLOOR_CORNERS = 30_000;
/** The mesh export gives walls this thickness, and runs some of them on by as much to close their corners. */
const MESH_WALL_M = 0.16;
/** Floors further apart than this are different storeys. The USDZ does not number them. */
const STOREY_APART_M = 1.8;

const KINDS: Record<string, ScannedSurface['kind'] | undefined> = {
  wall: 'wall',
  door: 'door',
  window: 'window',
  opening: 'passage',
};
const NOT_ROOMPLAN =
  'this USDZ file was not written by RoomPlan, and Luxwalk reads no other. Export the scan as GLB or OBJ.';

function textsOf({ name, bytes }: SourceFile): string[] {
  if (startOf(bytes, 2) !== 'PK')
    throw new InputError(name, 'this is no USDZ file, which is a zip. Export the scan again.');
  let [count, totalBytes] = [0, 0];
  const filter = ({ name: entry, originalSize }: { name: string; originalSize: number }): boolean => {
    if (fileEnding(entry) !== 'usda') return false;
    checkUnpackedSize(name, (totalBytes += originalSize), TEXT_BYTES);
    if (++count > SCAN_LIMITS.things)
      throw new InputError(name, overLimit(SCAN_LIMITS.things, 'parts', 'Scan one home at a time.'));
    return true;
  };
  try {
    return Object.values(unzipSync(bytes, { filter })).map((part) => strFromU8(part));
  } catch (error) {
    throw isInputError(error) ? error : cutOff(name, 'its contents cannot be unpacked');
  }
}

/** The numbers on the first line that sets an attribute. */
function numbersOf(text: string, attribute: string): number[] {
  const start = text.indexOf(`${attribute} = `);
  const line = start < 0 ? '' : text.slice(start + attribute.length, text.indexOf('\n', start));
  return (line.match(/-?[\d.]+(?:e[-+]?\d+)?/gi) ?? []).map(Number);
}

/** A cube that is scaled, or a mesh. Of a wall's mesh only the face to the room is as it was scanned. */
function pointsOf(text: string, isSurface: boolean): Vec3[] {
  const scale = numbersOf(text, 'xformOp:scale');
  if (scale.length === 3)
    return rectangleAbout([scale[0], scale[1]]).map((corner, i) => atHeight(corner, ((i % 2 ? 1 : -1) * scale[2]) / 2));
  const points = inChunks(numbersOf(text, 'points'), 3).filter(({ length }) => length === 3) as Vec3[];
  if (!isSurface) return points;
  const face = [
    ...groupBy(
      points.filter(([, , z]) => Math.abs(z) < 1e-3),
      ([x, y]) => `${x} ${y}`,
    ).values(),
  ]
    .map(([point]) => point)
    .slice(0, MOST_POINTS);
  const { min, max } = polygonBounds(face);
  const halfM = Math.min(-min[0], max[0]);
  return Math.max(-min[0], max[0]) - halfM < 2 * MESH_WALL_M ? face.filter(([x]) => Math.abs(x) <= halfM + 1e-3) : face;
}

function floorIn(text: string, transform: Transform, points: Vec3[]): Vec2[][] {
  const corners = points.map((point) => onFloorPlan(transform, point));
  const triangles = inChunks(numbersOf(text, 'faceVertexIndices').slice(0, MOST_FLOOR_CORNERS), 3).map((indices) =>
    indices.flatMap((index) => (index in corners ? [corners[index]] : [])),
  );
  const isSound = corners.flat().every((part) => Math.abs(part) <= SCAN_LIMITS.extentM);
  return isSound ? outlinesOf(unionOf(triangles.filter(({ length }) => length === 3).map(anticlockwise))) : [];
}

function sectionsIn(text: string): { label: string; position: Vec3 }[] {
  const group = text.split('"Section_grp"').at(1)?.split('_grp"')[0] ?? '';
  return group.split('def Xform ').flatMap((prim) => {
    const [label, transform] = [/^"([a-z]+)\d+"/i.exec(prim)?.[1], numbersOf(prim, 'xformOp:transform')];
    return label && transform.length === 16 ? { label, position: placedBy(transform, [0, 0, 0]) } : [];
  });
}

export function readScanUsdz(file: SourceFile): Scan {
  const texts = textsOf(file);
  const [surfaces, objects]: [ScannedSurface[], ScannedObject[]] = [[], []];
  const outlines: { outline: Vec2[]; z: number }[] = [];
  for (const text of texts) {
    const category = /string Category = "([^"\n]{1,80})"/.exec(text)?.[1].toLowerCase();
    if (!category) continue;
    const kind = KINDS[category.split('(')[0]];
    const [transform, points] = [numbersOf(text, 'xformOp:transform'), pointsOf(text, kind !== undefined)];
    if (transform.length !== 16 || points.length < 3)
      throw new InputError(
        file.name,
        `the scan is damaged: a ${quoted(category)} in it has no place or shape. Export it again.`,
      );
    const { min, max } = boundsOf(points.flat());
    if (kind) surfaces.push(scannedSurface(kind, transform, points));
    else if (category === 'floor')
      outlines.push(...floorIn(text, transform, points).map((outline) => ({ outline, z: transform[13] })));
    else objects.push(scannedObject(category, transform, sub3(max, min)));
  }
  if (!surfaces.length && !objects.length) throw new InputError(file.name, NOT_ROOMPLAN);
  const floors = surfaces
    .filter(({ kind }) => kind === 'wall')
    .map(({ bottom }) => bottom)
    .sort((a, b) => a - b)
    .filter((bottom, i, all) => i === 0 || bottom - all[i - 1] > STOREY_APART_M)
    .slice(0, PLAN_LIMITS.storeys);
  const storeyOfHeight = (z: number): number =>
    Math.max(
      0,
      floors.findLastIndex((floor) => floor <= z + 0.1),
    );
  const sections = texts.flatMap(sectionsIn);
  const storeys = floors.map((_, i): ScannedStorey => ({
    surfaces: surfaces.filter(({ bottom }) => storeyOfHeight(bottom) === i),
    objects: objects.filter(({ position }) => storeyOfHeight(position[2]) === i),
    floors: outlines.filter(({ z }) => storeyOfHeight(z + 0.3) === i).map(({ outline }) => outline),
    sections: sections
      .filter(({ position }) => storeyOfHeight(position[2]) === i)
      .map(({ label, position: [x, y] }) => ({ label, at: [x, y] })),
  }));
  return checkScan({ file: file.name, storeys });
}
