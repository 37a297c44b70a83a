import type { XmlElement } from '@rgrove/parse-xml';
import { boundsOf } from '../../geometry/make-surface.ts';
import { decodeText } from '../../plan/text.ts';
import { add2, atHeight, degrees, dot3, rotate2, sub3, type Vec3 } from '../../plan/vector.ts';
import { parseNumber } from '../formats/lines.ts';
import type { Triangle } from '../meshes/soup.ts';
import { bottomOf, metresOf, numberOf, type OnLevel, placeOf, rotationOf } from './elements.ts';
import type { SweetHome } from './read.ts';

/** A piece's own triangles in building space. None if its model is missing, is no OBJ or is too detailed. */
export type ShapeOf = (piece: OnLevel) => Triangle[];

interface Mesh {
  points: Vec3[];
  triangles: number[][];
}

/** A roof with every tile modelled tells no more than its gables do. */
const MOST_TRIANGLES = 60_000;
/** Each is a pass over the archive. */
const MOST_MODELS = 40;
/** Of all pieces together, so that a file of a thousand stairs cannot stall the import. */
const MOST_PLACED_TRIANGLES = 500_000;
const NO_MESH: Mesh = { points: [], triangles: [] };

function meshOf(obj: string): Mesh {
  const points: Vec3[] = [];
  const triangles: number[][] = [];
  for (const [, keyword, rest] of obj.matchAll(/^[ \t]*([vf])[ \t]+(.*)$/gm)) {
    const words = rest.trim().split(/\s+/);
    if (keyword === 'v') {
      points.push([0, 1, 2].map((axis) => parseNumber(words[axis])) as Vec3);
      continue;
    }
    const corners = words.map((word) => parseInt(word)).map((at) => (at < 0 ? points.length + at : at - 1));
    for (let i = 2; i < corners.length; i++) triangles.push([corners[0], corners[i - 1], corners[i]]);
    if (triangles.length > MOST_TRIANGLES) return NO_MESH;
  }
  const isWhole = points.flat().every(Number.isFinite) && triangles.flat().every((at) => at in points);
  return isWhole ? { points, triangles } : NO_MESH;
}

function centred(points: Vec3[]): { points: Vec3[]; size: Vec3 } {
  const { min, max } = boundsOf(points.flat());
  return {
    points: points.map((point) => point.map((value, axis) => value - (min[axis] + max[axis]) / 2) as Vec3),
    size: sub3(max, min),
  };
}

/** A model has y up and its front to +z. It is turned by `modelRotation`, stretched to the piece's size, then tilted. */
function shapedAs(piece: XmlElement, modelPoints: Vec3[]): { points: Vec3[]; size: Vec3 } {
  const matrix = (piece.attributes.modelRotation ?? '1 0 0 0 1 0 0 0 1').trim().split(/\s+/).map(Number);
  const rows = [0, 3, 6].map((at) => matrix.slice(at, at + 3) as Vec3);
  const turned = centred(modelPoints.map((point) => rows.map((row) => dot3(row, point)) as Vec3));
  const stretch = ['width', 'height', 'depth'].map((side, axis) => metresOf(piece, side) / (turned.size[axis] || 1));
  if (piece.attributes.modelMirrored === 'true') stretch[0] *= -1;
  const [pitchDeg, rollDeg] = ['pitch', 'roll'].map((angle) => -degrees(numberOf(piece, angle)));
  return centred(
    turned.points.map(([x, y, z]) => {
      const [up, front] = rotate2([y * stretch[1], z * stretch[2]], pitchDeg);
      return atHeight(rotate2([x * stretch[0], up], rollDeg), front);
    }),
  );
}

export function shapeReader(home: SweetHome): ShapeOf {
  const meshes = new Map<string, Mesh>();
  let placedTriangles = 0;
  return (piece) => {
    const { element } = piece;
    const { model = '' } = element.attributes;
    if (model && !meshes.has(model) && meshes.size < MOST_MODELS)
      meshes.set(model, meshOf(decodeText(home.entry(model) ?? new Uint8Array())));
    const mesh = meshes.get(model);
    if (
      !mesh?.triangles.length ||
      (placedTriangles += mesh.points.length + mesh.triangles.length) > MOST_PLACED_TRIANGLES
    )
      return [];
    const { points, size } = shapedAs(element, mesh.points);
    const [centre, rotation, middleM] = [placeOf(element), rotationOf(element), bottomOf(piece) + size[1] / 2];
    const placed = points.map(([x, y, z]) => atHeight(add2(centre, rotate2([x, -z], rotation)), middleM + y));
    if (!placed.flat().every(Number.isFinite)) return [];
    return mesh.triangles.map((corners) => corners.map((at) => placed[at]) as Triangle);
  };
}
