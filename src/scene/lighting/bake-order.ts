import type { RoomFilter } from '../../geometry/rooms/sight.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { add3, clamp, distance3, dot3, scale3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import type { LitRoom } from '../../solver/bake/lit-rooms.ts';

export interface BakeView {
  eye: Vec3;
  target: Vec3;
  /** The room that the viewer stands in. */
  roomId: string | undefined;
  isInSight: RoomFilter;
}

/** A room that is out of sight has a turn of at least this. */
export const OUT_OF_SIGHT = 10;

/** In radians from the line of sight to the nearest of a sphere around the box. */
function angleTo({ min, max }: Bounds, { eye, target }: BakeView): number {
  const [centre, radiusM] = [scale3(add3(min, max), 0.5), distance3(min, max) / 2];
  const cosine = dot3(unit3(sub3(centre, eye)), unit3(sub3(target, eye)));
  return Math.acos(clamp(cosine, -1, 1)) - Math.asin(Math.min(1, radiusM / distance3(centre, eye))) || 0;
}

/** Least for the viewer's own room, and then for those that are nearest to the middle of the picture. */
export function turnIn(view: BakeView, { roomId, batches }: LitRoom): number {
  if (roomId !== undefined && roomId === view.roomId) return -Math.PI;
  const angle = Math.min(...batches.map(({ bounds }) => angleTo(bounds, view)));
  return view.isInSight(roomId) ? angle : OUT_OF_SIGHT + Math.PI + angle;
}
