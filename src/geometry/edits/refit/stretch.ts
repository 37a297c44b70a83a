import { leastBy } from '../../../plan/group.ts';
import { distanceToSegment } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { along2, clamp, dot2, left2, lerp2, sub2, type Vec2, type Xy } from '../../../plan/vector.ts';
import type { RoomSide } from '../../rooms/sides.ts';
import { gapToOutline } from '../../solids.ts';
import { solveAlong } from './equations.ts';

/** A side of a room before a refit, and after it. */
export interface MovedSide {
  before: RoomSide;
  after: RoomSide;
}

export interface MovedRoom {
  room: Room;
  sides: MovedSide[];
}

/** A wall's far face, and what is fixed to it, is this near the room within. */
const NEAR_ROOM_M = 0.6;

/** How far the point of a side that is nearest to a place has moved. */
export function shiftOnSide({ before, after }: MovedSide, place: Xy): Vec2 {
  const share = clamp(dot2(sub2(place, before.from), before.direction) / before.lengthM, 0, 1);
  return lerp2(sub2(after.from, before.from), sub2(after.to, before.to), share);
}

/**
 * How far a place moves as its room stretches: the shift that agrees best with the sides, each weighed by its nearness.
 * In a rectangle that is in proportion, and on a side it keeps to that side.
 */
export function stretchAt(rooms: readonly MovedRoom[], place: Xy): Vec2 {
  const gapTo = ({ room }: MovedRoom): number => gapToOutline(room.outline, place);
  const nearest = rooms.length ? leastBy(rooms, gapTo) : undefined;
  if (!nearest || gapTo(nearest) > NEAR_ROOM_M) return [0, 0];
  const wishes = nearest.sides.map((side) => {
    const { from, to, direction } = side.before;
    const way = left2(direction);
    return {
      way,
      byM: dot2(shiftOnSide(side, place), way),
      weight: 1 / Math.max(1e-6, distanceToSegment(from, to, place)),
    };
  });
  return solveAlong(
    wishes,
    wishes.reduce<Vec2>((sum, { way, byM, weight }) => along2(sum, way, weight * byM), [0, 0]),
  );
}
