import { add2, rotate2, type Vec2 } from '../../plan/vector.ts';
import { polygon, type Shape, text } from './shapes.ts';

/** `northDeg` is anticlockwise from the top of the sheet. */
export function northArrow(centre: Vec2, northDeg: number, sizeMm: number): Shape[] {
  const at = (point: Vec2): Vec2 => add2(centre, rotate2(point, northDeg));
  const dart: Vec2[] = [
    [0, 3],
    [1.6, -3],
    [0, -1.8],
    [-1.6, -3],
  ];
  return [
    polygon(dart.map(at), { layer: 'sheet', fillGrey: 0 }),
    text('N', add2(at([0, 3 + sizeMm]), [0, -0.35 * sizeMm]), { layer: 'sheet', sizeMm, bold: true, align: 'centre' }),
  ];
}
