import { regionsWithout } from '../geometry/clipping.ts';
import { memoByFirst } from '../plan/memo.ts';
import { polygonArea } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Void } from '../plan/records/void.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';

/** Less than this is a ledge round a void. */
const LEAST_FLOOR_M2 = 0.25;

const areaWithout = memoByFirst((room: Room, voids: Void[]): number =>
  regionsWithout(
    [room.outline],
    voids.map(({ outline }) => outline),
  ).reduce(
    (sum, [outer, ...holes]) => holes.reduce((left, hole) => left - polygonArea(hole), sum + polygonArea(outer)),
    0,
  ),
);

/** A room's floor, without its voids. */
export function floorAreaM2(plan: Plan, room: Room): number {
  const { voids } = storeyView(plan, room.storey);
  return voids.length ? areaWithout(room, voids) : polygonArea(room.outline);
}

/** False for the upper part of a double-height room. */
export const hasFloor = (plan: Plan, room: Room): boolean =>
  floorAreaM2(plan, room) >= Math.min(LEAST_FLOOR_M2, polygonArea(room.outline) / 2);
