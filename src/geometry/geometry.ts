import { clamp, dot2, lerp2, sub2, unit2, type Vec2, type Xy } from '../plan/vector.ts';
import type { Bounds, Surface } from './surface.ts';

/** A straight stretch of finished wall, with the room on its left looking from `from` to `to`. */
export interface WallFace {
  /** A wall's id, or a placed model's. */
  wallId: string;
  roomId: string | undefined;
  from: Vec2;
  to: Vec2;
  /** Unit, into the room. */
  normal: Vec2;
  /** Of the floor that it stands on: 0 in a storey's own geometry. */
  elevation: number;
  /** From that floor to its highest point. */
  height: number;
  /** Where its top slopes: the distance from `from` and the height, at each end and each kink. */
  top?: Vec2[];
  /** One facet of a curved wall: nothing can be measured square to it. */
  curved: boolean;
  /** A part of a model that its import added. A wall's own record says this of its faces. */
  assumed?: boolean;
}

export function faceHeightAt({ from, to, height, top }: WallFace, point: Xy): number {
  if (!top) return height;
  const distance = clamp(dot2(sub2(point, from), unit2(sub2(to, from))), top[0][0], top[top.length - 1][0]);
  const next = Math.max(
    1,
    top.findIndex(([along]) => along >= distance),
  );
  const [a, b] = [top[next - 1], top[next]];
  return lerp2(a, b, (distance - a[0]) / (b[0] - a[0] || 1))[1];
}

/** Built once from a plan, and used by the solver, the picture and the drawings alike. */
export interface Geometry {
  surfaces: Surface[];
  wallFaces: WallFace[];
  /** Each wall's convex footprints, joined to its neighbours; a curved wall has several. */
  wallFootprints: { wallId: string; outline: Vec2[]; elevation: number; height: number }[];
  bounds: Bounds;
}
