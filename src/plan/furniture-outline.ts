import type { Furniture } from './records/furniture.ts';
import { add2, rotate2, type Vec2 } from './vector.ts';

/** The rectangle that a piece stands on, anticlockwise from its front left corner. */
export function furnitureOutline({ position, size, rotation }: Furniture): Vec2[] {
  const [x, y] = [size[0] / 2, size[1] / 2];
  const corners: Vec2[] = [
    [-x, -y],
    [x, -y],
    [x, y],
    [-x, y],
  ];
  return corners.map((corner) => add2(position, rotate2(corner, rotation)));
}
