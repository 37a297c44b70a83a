import { memoByRecord } from '../plan/memo.ts';
import type { Furniture, FurnitureKind } from '../plan/records/furniture.ts';
import { left2, rotate2, type Vec3, type Xy } from '../plan/vector.ts';
import { distanceToFrame, type Frame } from './frame.ts';

export const footprintOf = memoByRecord(({ position, size, rotation }: Furniture): Frame => {
  const along = rotate2([1, 0], rotation);
  return { centre: [position[0], position[1]], along, across: left2(along), length: size[0], depth: size[1] };
});

export const bottomOf = (piece: Furniture): number => piece.position[2];
export const topOf = (piece: Furniture): number => piece.position[2] + piece.size[2];

/** Negative over the piece. */
export const distanceToPiece = (piece: Furniture, point: Xy): number => distanceToFrame(footprintOf(piece), point);

/** The part of its height, as fractions, that a kind fills from side to side. Open kinds, such as shelves, have none. */
const FILLED: Partial<Record<FurnitureKind, [number, number]>> = {
  box: [0, 1],
  'base-unit': [0.12, 1],
  'wall-unit': [0, 1],
  'tall-unit': [0.05, 1],
  wardrobe: [0, 1],
  mirror: [0, 1],
  picture: [0, 1],
  table: [0.95, 1],
  desk: [0.95, 1],
  sofa: [0.15, 0.5],
  bed: [0.15, 0.45],
};

/** A point on a face, or within this of it, is on the piece and not in it. */
const SKIN_M = 0.004;

export const pieceAround = (furniture: readonly Furniture[], point: Vec3): Furniture | undefined =>
  furniture.find((piece) => {
    const filled = FILLED[piece.kind];
    if (!filled) return false;
    const height = point[2] - bottomOf(piece);
    const [low, high] = [filled[0] * piece.size[2], filled[1] * piece.size[2]];
    return height > low + SKIN_M && height < high - SKIN_M && distanceToPiece(piece, point) < -SKIN_M;
  });

/** The lowest piece that hangs over a point, such as a wall cabinet over a counter. */
export const pieceOver = (furniture: readonly Furniture[], point: Vec3): Furniture | undefined =>
  furniture
    .filter((piece) => bottomOf(piece) >= point[2] - SKIN_M && distanceToPiece(piece, point) <= 0)
    .sort((a, b) => bottomOf(a) - bottomOf(b))[0];
