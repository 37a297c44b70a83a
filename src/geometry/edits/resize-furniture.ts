import { lineCrossing } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import { add2, along2, atHeight, clamp, dot2, rotate2, scale2, sub2 } from '../../plan/vector.ts';
import type { Vec2, Vec3, Xy } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';

type Shape = Pick<Furniture, 'position' | 'size'>;

const TOUCHING_M = 0.02;
const LEAST_WIDTH_M = 0.1;

function distanceToWall({ wallFaces }: Geometry, point: Xy, direction: Vec2): number {
  return wallFaces.reduce((least, { from, to, normal }) => {
    const crossing = dot2(normal, direction) < 0 && lineCrossing(point, add2(point, direction), from, to);
    return crossing && crossing[0] >= 0 && crossing[1] >= 0 && crossing[1] <= 1 ? Math.min(least, crossing[0]) : least;
  }, Infinity);
}

/** How far the middle moves ahead as each end grows by `growthM`, given the free space at the two ends. */
function shiftOfMiddle(growthM: number, behindM: number, aheadM: number): number {
  const [touchesBehind, touchesAhead] = [behindM < TOUCHING_M, aheadM < TOUCHING_M];
  if (touchesBehind && touchesAhead) return 0;
  if (touchesBehind || touchesAhead) return touchesBehind ? growthM : -growthM;
  return clamp(0, growthM - behindM, aheadM - growthM);
}

/** A piece at another size. A side that is against a wall stays there, and one that grows to a wall stops at it. */
export function resized(geometry: Geometry, { position, size, rotation }: Furniture, newSize: Vec3): Shape {
  const middle = [0, 1].reduce<Xy>((point, axis) => {
    if (newSize[axis] === size[axis]) return point;
    const ahead = rotate2([1, 0], rotation + 90 * axis);
    const [behindM, aheadM] = [scale2(ahead, -1), ahead].map(
      (way) => distanceToWall(geometry, position, way) - size[axis] / 2,
    );
    return along2(point, ahead, shiftOfMiddle((newSize[axis] - size[axis]) / 2, behindM, aheadM));
  }, position);
  return { position: atHeight(middle, position[2]), size: newSize };
}

/** The middle of a piece's left (-1) or right (1) side. */
export const endOf = ({ position, size, rotation }: Furniture, side: number): Vec2 =>
  add2(position, rotate2([(side * size[0]) / 2, 0], rotation));

/** A piece with that end pulled level with a point, and the other end where it was. */
export function stretched(piece: Furniture, side: number, to: Xy): Shape {
  const outward = rotate2([side, 0], piece.rotation);
  const fixed = endOf(piece, -side);
  const widthM = Math.max(LEAST_WIDTH_M, dot2(sub2(to, fixed), outward));
  return {
    position: atHeight(along2(fixed, outward, widthM / 2), piece.position[2]),
    size: [widthM, piece.size[1], piece.size[2]],
  };
}
