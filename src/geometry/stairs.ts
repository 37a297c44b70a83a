import { roomAt } from '../plan/lookup.ts';
import type { FindNear } from '../plan/near.ts';
import { distanceToSegment, edgesOf } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import { type Tread, treadsOf } from '../plan/treads.ts';
import {
  along2,
  atHeight,
  distance2,
  distance3,
  left2,
  lerp2,
  scale2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../plan/vector.ts';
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

/** A corner of a tread that stands out less than this from the line between two nosings is cut by the rail. */
const RAIL_CUTS_M = 0.1;

/** The foot of the rail on one side: through the ends of the nosings, and round the outside of a wide turn. */
function railLine(treads: Tread[], side: 'left' | 'right'): Vec3[] {
  const inset = ([left, right]: Vec2[]): Vec2 => {
    const [own, other] = side === 'left' ? [left, right] : [right, left];
    return along2(own, unit2(sub2(other, own)), RAIL_INSET_M);
  };
  return treads.flatMap(({ outline, back, height }, i) => {
    const [start, end] = [inset(outline), inset(back.toReversed())];
    const backAt = edgesOf(outline).findIndex((edge) => isSameEdge(edge, back));
    const between = side === 'right' ? outline.slice(2, backAt) : outline.slice(backAt + 2);
    const corners = between
      .filter((corner) => distanceToSegment(start, end, corner) > RAIL_CUTS_M)
      .map((corner) => along2(corner, unit2(sub2(lerp2(start, end, 0.5), corner)), RAIL_INSET_M));
    return [start, ...corners, ...(i === treads.length - 1 ? [end] : [])].map((point) => atHeight(point, height));
  });
}

function railsOf(stairs: Stairs, treads: Tread[], roomIdAt: (point: Xy) => string | undefined): Surface[] {
  return (['left', 'right'] as const)
    .filter((side) => stairs.rail === side || stairs.rail === 'both')
    .flatMap((side) => {
      const line = railLine(treads, side);
      return line
        .slice(1)
        .flatMap((to, i) =>
          distance3(line[i], to) > SAME_M ? railOver({ list: 'stairs', id: stairs.id }, roomIdAt(to), line[i], to) : [],
        );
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
  const roomIdAt = (point: Xy): string | undefined => roomAt(roomsNear([point], stairs.width), point, stairs.width)?.id;
  const steps = treads.flatMap((tread, i) => {
    const { outline, back, height } = tread;
    const [before, after] = [treads[i - 1] as Tread | undefined, treads.at(i + 1)];
    const middle = lerp2(lerp2(outline[0], outline[1], 0.5), lerp2(...back, 0.5), 0.5);
    const roomId = roomIdAt(middle);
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
    ];
  });
  return [...steps, ...railsOf(stairs, treads, roomIdAt)];
}
