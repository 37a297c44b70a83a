import type { XmlElement } from '@rgrove/parse-xml';
import { encodeMesh } from '../../geometry/models/stored-mesh.ts';
import { addFile } from '../../plan/files.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Plan } from '../../plan/schema.ts';
import { cross3, dot2, left2, rotate2, sub3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import type { Guesses } from '../building/guesses.ts';
import { forEachTriangle } from '../formats/obj-model.ts';
import type { ParsedObj } from '../formats/obj.ts';
import { chartMesh } from '../meshes/chart-mesh.ts';
import { measuredMaterials, type PaintedSoup, PaintedSoupBuilder, PaintFinder } from '../meshes/paint.ts';
import { nearestAxis } from '../meshes/regions.ts';
import { simplifiedMesh } from '../meshes/simplify.ts';
import { childrenOf } from './elements.ts';
import { materialsOfPiece, type PieceMaterial } from './piece-materials.ts';
import { modelAs, modelsOf, triangleCount } from './piece-model.ts';
import type { SweetHome } from './read.ts';
import type { Tiling } from './textures.ts';

/** The time of every solve and bake grows with the triangles, so each piece is simplified towards `wanted`. */
const SHAPE_LIMITS = {
  wanted: 2000,
  /** A piece that still has more is one of our own. */
  piece: 12_000,
  /** Of all pieces, copies included. */
  home: 150_000,
  /** Before they are simplified. */
  read: 1_500_000 /** Pieces that differ in model, size or colour, and the bytes that they add to the plan. */,
  shapes: 500,
  bytes: 40 * 2 ** 20,
} as const;

interface Shape {
  bytes: Uint8Array;
  triangles: number;
  /** Of its largest material. */
  finish: Finish;
  isGuessed: boolean;
}

/** Seen along the axis that the triangle faces most. */
function tiledAt(point: Vec3, normal: Vec3, { sizeM, rotationDeg }: Tiling): Vec2 {
  const axis = nearestAxis(normal);
  const [x, y] = rotate2(axis[2] ? point : [dot2(point, left2(axis)), point[2]], -rotationDeg);
  return [x / sizeM[0], -y / sizeM[1]];
}

/** Upright glass lets light and the eye through, and we have no such surface, so it goes. A glass top still carries things. */
function shownTriangles(model: ParsedObj, materials: PieceMaterial[], isMirrored: boolean): PaintedSoup {
  // Materials that the piece's colour has made alike are one.
  const looks = materials.map(({ material: { name, finish } }) => JSON.stringify([name, finish]));
  const firsts = new Map(looks.map((look, i) => [look, i] as const).reverse());
  const shown = new PaintedSoupBuilder();
  forEachTriangle(
    model,
    materials.map(({ entry }) => entry),
    (corners, index) => {
      const { material, tiling, isHidden } = materials[index];
      if (isMirrored) corners.reverse();
      const [a, b, c] = corners.map(({ point }) => point);
      const normal = unit3(cross3(sub3(b, a), sub3(c, a)));
      if (isHidden || (material.glass && Math.abs(normal[2]) < 0.9)) return;
      if (tiling) for (const corner of corners) corner.uv = tiledAt(corner.point, normal, tiling);
      shown.add(corners, firsts.get(looks[index]) ?? index);
    },
  );
  return shown.finish();
}

function shapeOf(home: SweetHome, piece: XmlElement, model: ParsedObj): Shape | undefined {
  const shaped = modelAs(piece, model);
  if (!shaped || Math.max(...shaped.size) > PLAN_LIMITS.furnitureM) return undefined;
  const own = materialsOfPiece(home, piece, model);
  const whole = shownTriangles(shaped.model, own, piece.attributes.modelMirrored === 'true');
  if (!whole.soup.material.length) return undefined;
  const materials = measuredMaterials(
    whole,
    own.map(({ material }) => material),
  );
  const kept = simplifiedMesh(whole, materials, SHAPE_LIMITS.wanted);
  if (kept.soup.material.length > SHAPE_LIMITS.piece) return undefined;
  const mesh = chartMesh(kept.soup, materials, { paints: new PaintFinder(kept, materials) });
  if (!mesh.charts.length) return undefined;
  return {
    bytes: encodeMesh({ ...mesh, size: shaped.size }),
    triangles: mesh.indices.length / 3,
    finish: mesh.materials[0].finish,
    isGuessed: own.some(({ isGuessed }) => isGuessed),
  };
}

const SHAPING = ['model', 'width', 'depth', 'height', 'modelRotation', 'modelMirrored', 'pitch', 'roll', 'color'];

/** The same for pieces that differ only in where they stand. */
const likenessOf = (piece: XmlElement): string =>
  JSON.stringify([
    SHAPING.map((name) => piece.attributes[name]),
    [...childrenOf(piece, 'texture'), ...childrenOf(piece, 'material')].map((child) =>
      [child, ...childrenOf(child)].map(({ attributes }) => attributes),
    ),
  ]);

/** Kept, since the page imports a home again whenever another storey is asked for. */
const shapesIn = memoByRecord((home: SweetHome) => {
  const shapes = new Map<string, Shape | undefined>();
  let [read, stored] = [0, 0];
  return (piece: XmlElement): Shape | undefined => {
    const look = likenessOf(piece);
    if (!shapes.has(look)) {
      const hasRoom = read < SHAPE_LIMITS.read && shapes.size < SHAPE_LIMITS.shapes && stored < SHAPE_LIMITS.bytes;
      const model = hasRoom ? modelsOf(home)(piece.attributes.model ?? '') : undefined;
      const fits = model && (read += triangleCount(model)) <= SHAPE_LIMITS.read;
      shapes.set(look, fits ? shapeOf(home, piece, model) : undefined);
      stored += shapes.get(look)?.bytes.length ?? 0;
    }
    return shapes.get(look);
  };
});

/** An edit. Gives each piece the shape of its element's model, the largest first. A mirror stays ours, which reflects. */
export function giveShapes(plan: Plan, home: SweetHome, elements: Map<string, XmlElement>, guesses: Guesses): void {
  const bulk = ({ size: [x, y, z] }: Furniture): number => x * y + y * z + z * x;
  const files = new Map<Shape, string>();
  let triangles = 0;
  for (const piece of plan.furniture.toSorted((a, b) => bulk(b) - bulk(a))) {
    const element = elements.get(piece.id);
    if (!element || piece.kind === 'mirror') continue;
    const shape = triangles < SHAPE_LIMITS.home ? shapesIn(home)(element) : undefined;
    if (!shape || triangles + shape.triangles > SHAPE_LIMITS.home) {
      guesses.note('plainPiece', piece.name, piece.storey);
      continue;
    }
    triangles += shape.triangles;
    piece.mesh = files.get(shape) ?? addFile(plan, `${piece.name || 'Piece'}.lxm`, shape.bytes);
    piece.finish = shape.finish;
    files.set(shape, piece.mesh);
    guesses.note('shapedPiece', piece.name, piece.storey);
    if (shape.isGuessed) guesses.note('guessedColour', piece.name, piece.storey);
  }
}
