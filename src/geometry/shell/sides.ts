import { indexByPlace, type FindNear } from '../../plan/near.ts';
import { containsPoint, edgesOf } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { along2, distance2, left2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import type { Footprint } from './footprints.ts';
import { stretchesAlong } from './stretches.ts';

/** A stretch of a footprint's edge that no other wall hides. It faces left, looking from `from` to `to`. */
export interface WallSide {
  from: Vec2;
  to: Vec2;
  normal: Vec2;
  room: Room | undefined;
  /** Above 0 where a half wall hides its lower part. */
  bottom: number;
}

/** Outlines from other programs stop a little short of their walls. */
const ROOM_REACH_M = 0.06;
const PROBE_M = 0.0005;
/** Less than `PROBE_M`, or two faces that far apart would each hide the other. */
const FLUSH_M = 0.9 * PROBE_M;

/** The room that a face looks into. */
export function roomFacing(rooms: Room[], point: Vec2, normal: Vec2): Room | undefined {
  for (const stepM of [PROBE_M, ROOM_REACH_M / 4, ROOM_REACH_M]) {
    const room = rooms.find(({ outline }) => containsPoint(outline, along2(point, normal, stepM)));
    if (room) return room;
  }
  return undefined;
}

/** Gives a short roomless end, left by an outline that stops short of the corner, to the room beside it. */
function withoutSlivers(sides: WallSide[]): WallSide[] {
  const isSliver = (side: WallSide): boolean => !side.room && distance2(side.from, side.to) <= ROOM_REACH_M;
  if (sides.length > 1 && isSliver(sides[0])) sides.splice(0, 2, { ...sides[1], from: sides[0].from });
  const last = sides.length - 1;
  if (last > 0 && isSliver(sides[last])) sides.splice(last - 1, 2, { ...sides[last - 1], to: sides[last].to });
  return sides;
}

export function wallSides(footprints: Footprint[], roomsNear: FindNear<Room>): Map<Footprint, WallSide[]> {
  const footprintsNear = indexByPlace(footprints, ({ outline }) => outline);

  function sidesOfEdge(footprint: Footprint, from: Vec2, to: Vec2): WallSide[] {
    const normal = left2(unit2(sub2(to, from)));
    const near = footprintsNear([from, to], 2 * PROBE_M);
    const others = near.filter((other) => other !== footprint);
    // Where two walls overlap flush, the earlier one supplies the face.
    const earlier = near.slice(0, near.indexOf(footprint));
    const coveredTo = (candidates: Footprint[], point: Vec2): number =>
      candidates.reduce(
        (most, { outline, wall }) => (containsPoint(outline, point) ? Math.max(most, wall.height ?? Infinity) : most),
        0,
      );
    const hiddenTo = (point: Vec2): number =>
      Math.max(coveredTo(others, along2(point, normal, PROBE_M)), coveredTo(earlier, along2(point, normal, -FLUSH_M)));
    const rooms = roomsNear([from, to], ROOM_REACH_M);
    return stretchesAlong(
      from,
      to,
      others.map(({ outline }) => outline),
      2 * PROBE_M,
      hiddenTo,
    )
      .filter((stretch) => stretch.kind < (footprint.wall.height ?? Infinity))
      .flatMap((open) => {
        const byRoom = stretchesAlong(
          open.from,
          open.to,
          rooms.map(({ outline }) => outline),
          ROOM_REACH_M,
          (point) => roomFacing(rooms, point, normal),
        );
        return withoutSlivers(
          byRoom.map((stretch) => ({
            from: stretch.from,
            to: stretch.to,
            normal,
            room: stretch.kind,
            bottom: open.kind,
          })),
        );
      });
  }

  return new Map(
    footprints.map((footprint) => [
      footprint,
      edgesOf(footprint.outline).flatMap(([a, b]) => sidesOfEdge(footprint, b, a)),
    ]),
  );
}
