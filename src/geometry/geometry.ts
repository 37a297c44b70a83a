import type { Vec2 } from '../plan/vector.ts';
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
  height: number;
  /** One facet of a curved wall: nothing can be measured square to it. */
  curved: boolean;
}

/** Built once from a plan, and used by the solver, the picture and the drawings alike. */
export interface Geometry {
  surfaces: Surface[];
  wallFaces: WallFace[];
  /** Each wall's convex footprints, joined to its neighbours; a curved wall has several. */
  wallFootprints: { wallId: string; outline: Vec2[]; height: number }[];
  bounds: Bounds;
}
