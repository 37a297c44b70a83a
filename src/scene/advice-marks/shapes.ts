import { makeSurface, prism, type SurfaceInfo } from '../../geometry/make-surface.ts';
import type { Surface } from '../../geometry/surface.ts';
import { add2, along3, cross3, rotate2, sub3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import type { Tinted } from '../home/unlit-mesh.ts';

/** Marks are only drawn, so what a surface says of itself does not matter. */
const MARK: SurfaceInfo = {
  role: 'frame',
  owner: { list: 'markers', id: '' },
  roomId: undefined,
  finish: { reflectance: 0 },
  decorative: true,
};

export const tinted = (hex: string, surfaces: Surface[]): Tinted[] => surfaces.map((surface) => ({ surface, hex }));

export const block = (outline: Vec2[], bottom: number, top: number): Surface[] => prism(MARK, outline, bottom, top);

export const cylinder = (centre: Vec2, radiusM: number, bottom: number, top: number): Surface[] =>
  block(
    Array.from({ length: 14 }, (_, i) => add2(centre, rotate2([radiusM, 0], (360 * i) / 14))),
    bottom,
    top,
  );

function axesAcross(direction: Vec3): [Vec3, Vec3] {
  const first = unit3(cross3(Math.abs(direction[2]) > 0.9 ? [0, 1, 0] : [0, 0, 1], direction));
  return [first, cross3(direction, first)];
}

const quad = (corners: Vec3[], normal: Vec3): Surface =>
  makeSurface(MARK, corners.flat(), [0, 1, 2, 0, 2, 3], normal, axesAcross(normal)[0]);

/** A rectangle that shows only its front. On a wall its width is level. */
export function tile(centre: Vec3, normal: Vec3, widthM: number, heightM = widthM): Surface {
  const [right, up] = axesAcross(normal);
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  return quad(
    corners.map(([x, y]) => along3(along3(centre, right, (x * widthM) / 2), up, (y * heightM) / 2)),
    normal,
  );
}

/** A round `tile`. */
export function disc(centre: Vec3, normal: Vec3, diameterM: number): Surface {
  const [right, up] = axesAcross(normal);
  const rim = Array.from({ length: 16 }, (_, i) => rotate2([diameterM / 2, 0], 22.5 * i));
  const corners = rim.flatMap(([x, y]) => along3(along3(centre, right, x), up, y));
  return makeSurface(
    MARK,
    corners,
    rim.slice(2).flatMap((_, i) => [0, i + 1, i + 2]),
    normal,
    right,
  );
}

/** A thin rod, which unlike a line has a width in a headset too. */
export function rod(from: Vec3, to: Vec3, widthM: number): Surface[] {
  const [a, b] = axesAcross(unit3(sub3(to, from)));
  const sides = [a, b, sub3([0, 0, 0], a), sub3([0, 0, 0], b)];
  return sides.map((side, i) => {
    const next = sides[(i + 1) % 4];
    const at = (end: Vec3, out: Vec3): Vec3 => along3(end, out, widthM / 2);
    return quad([at(from, side), at(from, next), at(to, next), at(to, side)], unit3(along3(side, next, 1)));
  });
}
