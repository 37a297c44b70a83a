import { roomAt } from '../plan/lookup.ts';
import type { FindNear } from '../plan/near.ts';
import { edgesOf } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import { type Tread, treadsOf } from '../plan/treads.ts';
import { add2, atHeight, distance2, left2, lerp2, scale2, sub2, unit2, type Vec2, type Vec3 } from '../plan/vector.ts';
import { RAIL_INSET_M, railOver } from './handrail.ts';
import { levelSurface, makeSurface, type SurfaceInfo, uprightSurface } from './make-surface.ts';
import type { Surface } from './surface.ts';

/** How thick an open flight is under each tread's riser. */
const WAIST_M = 0.06;

const SAME_M = 1e-4;

const isSameEdge = (a: Vec2[], b: Vec2[]): boolean =>
  a.every((point) => b.some((other) => distance2(point, other) < SAME_M));

/** How high the flight's underside is at a tread. */
export const undersideOf = ({ underside, height, steps }: Stairs, tread: Tread): number =>
  underside === 'open' ? Math.max(0, tread.height - height / steps - WAIST_M) : 0;

function railsOn(
  stairs: Stairs,
  { outline, back, height }: Tread,
  riseM: number,
  roomId: string | undefined,
): Surface[] {
  const backAt = edgesOf(outline).findIndex((edge) => isSameEdge(edge, back));
  const sides = { right: outline.slice(1, backAt + 1), left: [...outline.slice(backAt + 1), outline[0]].toReversed() };
  return (['left', 'right'] as const).flatMap((side) => {
    if (stairs.rail !== side && stairs.rail !== 'both') return [];
    const corners = sides[side];
    return corners.slice(1).flatMap((to, i) => {
      const inward = scale2(left2(unit2(sub2(to, corners[i]))), side === 'left' ? -RAIL_INSET_M : RAIL_INSET_M);
      const at = (corner: number): Vec3 =>
        atHeight(add2(corners[corner], inward), height + (riseM * corner) / (corners.length - 1));
      return railOver({ list: 'stairs', id: stairs.id }, roomId, at(i), at(i + 1));
    });
  });
}

/** An upright face along an edge, facing its right, with a corner part of the way up at one end. */
function jointedSide(info: SurfaceInfo, edge: [Vec2, Vec2], joint: Vec2, [low, middle, high]: Vec3): Surface {
  const far = edge[0] === joint ? edge[1] : edge[0];
  const corners = [
    atHeight(joint, middle),
    atHeight(joint, low),
    atHeight(far, low),
    atHeight(far, high),
    atHeight(joint, high),
  ];
  const fan = edge[0] === joint ? [0, 1, 2, 0, 2, 3, 0, 3, 4] : [0, 2, 1, 0, 3, 2, 0, 4, 3];
  const along = unit2(sub2(edge[1], edge[0]));
  return makeSurface(info, corners.flat(), fan, atHeight(scale2(left2(along), -1), 0), atHeight(along, 0));
}

/** Treads, risers and sides, each facing the room that its tread is in. */
export function stairSurfaces(stairs: Stairs, roomsNear: FindNear<Room>): Surface[] {
  const treads = treadsOf(stairs);
  const bottomOf = (tread: Tread): number => undersideOf(stairs, tread);
  return treads.flatMap((tread, i) => {
    const { outline, back, height } = tread;
    const [before, after] = [treads[i - 1] as Tread | undefined, treads.at(i + 1)];
    const middle = lerp2(lerp2(outline[0], outline[1], 0.5), lerp2(...back, 0.5), 0.5);
    const roomId = roomAt(roomsNear([middle], stairs.width), middle, stairs.width)?.id;
    const info: SurfaceInfo = {
      role: 'stair',
      owner: { list: 'stairs', id: stairs.id },
      roomId,
      finish: stairs.finish,
    };
    const uprights = edgesOf(outline).flatMap((edge, k) => {
      const low = k === 0 && before ? before.height : bottomOf(tread);
      const high = after && isSameEdge(edge, back) ? bottomOf(after) : height;
      if (high - low < SAME_M || distance2(...edge) < SAME_M) return [];
      // Where the tread before meets a side, the side needs a corner too, or the seam would sparkle.
      const joint = before && [outline[0], outline[1]].find((corner) => k > 0 && edge.includes(corner));
      return joint && before.height > low && before.height < high
        ? jointedSide(info, edge, joint, [low, before.height, high])
        : uprightSurface(info, edge[1], edge[0], low, high);
    });
    return [
      levelSurface(info, outline, height, 'up'),
      ...(bottomOf(tread) > 0 ? [levelSurface(info, outline, bottomOf(tread), 'down')] : []),
      ...uprights,
      ...railsOn(stairs, tread, after ? after.height - height : 0, roomId),
    ];
  });
}
