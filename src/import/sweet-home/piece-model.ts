import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { memoByName, memoByRecord } from '../../plan/memo.ts';
import { type ParsedObj, parseObj } from '../formats/obj.ts';
import type { XmlElement } from '@rgrove/parse-xml';
import { boundsOf } from '../../geometry/bounds.ts';
import { add2, add3, atHeight, degrees, dot3, rotate2, scale3, sub3, type Vec3 } from '../../plan/vector.ts';
import type { Triangle } from '../meshes/soup.ts';
import { bottomOf, metresOf, numberOf, type OnLevel, placeOf, rotationOf } from './elements.ts';
import type { SweetHome } from './read.ts';

/** A piece's own triangles in building space. None if its model is missing, is no OBJ or is too detailed. */
export type ShapeOf = (piece: OnLevel) => Triangle[];

/** A roof with every tile modelled tells no more than its gables do. */
const MOST_TRIANGLES = 60_000;
/** Of all pieces together, so that a file of a thousand stairs cannot stall the import. */
const MOST_PLACED_TRIANGLES = 500_000;

/** Reads each of a home's OBJ models once. Undefined for one that is missing, damaged or in another format. */
export const modelsOf = memoByRecord((home: SweetHome) =>
  memoByName(Infinity, (name): ParsedObj | undefined => {
    const bytes = home.entry(name);
    try {
      return bytes && parseObj({ name, bytes });
    } catch {
      return undefined;
    }
  }),
);

export const triangleCount = ({ corners }: ParsedObj): number =>
  [...corners.values()].reduce((sum, { length }) => sum + length / 3, 0);

function centred(points: Vec3[]): { points: Vec3[]; size: Vec3 } {
  const coordinates = new Float64Array(3 * points.length);
  points.forEach((point, i) => coordinates.set(point, 3 * i));
  const { min, max } = boundsOf(coordinates);
  const middle = scale3(add3(min, max), 0.5);
  return { points: points.map((point) => sub3(point, middle)), size: sub3(max, min) };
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

/** A model as a piece of furniture has it: z up, its front to -y, and the middle of its underside at the origin. */
export function modelAs(piece: XmlElement, model: ParsedObj): { model: ParsedObj; size: Vec3 } | undefined {
  // A vertex that no face uses has no part in the size.
  const used = new Set<number>();
  for (const vertices of model.corners.values()) for (const vertex of vertices) used.add(vertex);
  const vertices = [...used];
  const { points, size } = shapedAs(
    piece,
    vertices.map((vertex) => vertexAt(model.positions, vertex)),
  );
  const positions = model.positions.map(() => 0);
  points.forEach(([x, y, z], i) => {
    const at = 3 * vertices[i];
    [positions[at], positions[at + 1], positions[at + 2]] = [x, -z, y + size[1] / 2];
  });
  return positions.every(Number.isFinite)
    ? { model: { ...model, positions }, size: [size[0], size[2], size[1]] }
    : undefined;
}

export function shapeReader(home: SweetHome): ShapeOf {
  let placedTriangles = 0;
  return (piece) => {
    const { element } = piece;
    const model = modelsOf(home)(element.attributes.model ?? '');
    const count = model ? triangleCount(model) : Infinity;
    if (!model || count > MOST_TRIANGLES || (placedTriangles += count) > MOST_PLACED_TRIANGLES) return [];
    const [centre, rotation, bottomM] = [placeOf(element), rotationOf(element), bottomOf(piece)];
    const { positions = [], corners = [] } = modelAs(element, model)?.model ?? {};
    const placed = [...corners.values()].flat().map((vertex) => {
      const point = vertexAt(positions, vertex);
      return atHeight(add2(centre, rotate2(point, rotation)), bottomM + point[2]);
    });
    return Array.from({ length: placed.length / 3 }, (_, i) => placed.slice(3 * i, 3 * i + 3) as Triangle);
  };
}
