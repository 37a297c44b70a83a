import { leastBy } from '../../plan/group.ts';
import { anticlockwise, edgesOf } from '../../plan/polygon.ts';
import { DIMENSION_SOURCES, type DimensionSource, type Room, type TapedSide } from '../../plan/records/room.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { distance2, dot2, headingDeg, rotate2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { liesOnWall } from '../edits/carry.ts';
import { tidyDeg } from '../flush.ts';

/** A side of a room as a tape sees it, from corner to corner, with the room on its left. */
export interface RoomSide {
  from: Vec2;
  to: Vec2;
  direction: Vec2;
  lengthM: number;
  /** The chord of a curved wall, which no tape runs along. */
  isCurved: boolean;
}

/** The cosine of 4°. A slighter bend is no corner to hook a tape in. */
const NO_CORNER = 0.9976;
/** A step or a wall's end that is shorter than this is not asked for. */
export const WORTH_TAPING_M = 0.25;
/** Half a sixteenth of an inch. */
export const AS_TAPED_M = 0.0008;

export const sideBetween = (from: Vec2, to: Vec2, isCurved = false): RoomSide => ({
  from,
  to,
  direction: unit2(sub2(to, from)),
  lengthM: distance2(from, to),
  isCurved,
});

/** Anticlockwise, from the corner that is furthest south-west. */
export function sidesOfRoom({ outline }: Pick<Room, 'outline'>, walls: readonly Wall[]): RoomSide[] {
  const curved = walls.filter(({ arc }) => arc);
  const edges = edgesOf(anticlockwise(outline))
    .filter((edge) => distance2(...edge) > 1e-6)
    .map((edge) => ({ ...sideBetween(...edge), curve: curved.find((wall) => liesOnWall(wall, edge)) }));
  const cornered = edges.filter(({ direction, curve }, i) => {
    const before = edges[(i || edges.length) - 1];
    return curve !== before.curve || (!curve && dot2(direction, before.direction) < NO_CORNER);
  });
  if (cornered.length < 3) return [];
  const sides = cornered.map(({ from, curve }, i) =>
    sideBetween(from, cornered[(i + 1) % cornered.length].from, curve !== undefined),
  );
  const first = sides.indexOf(leastBy(sides, ({ from }) => from[0] + 2 * from[1]));
  return [...sides.slice(first), ...sides.slice(0, first)];
}

export const runsThatWay = (side: RoomSide, direction: Vec2): boolean => dot2(side.direction, direction) > NO_CORNER;

function rankOf(side: RoomSide, sides: RoomSide[]): number {
  const along = ({ from }: RoomSide): number => dot2(from, side.direction);
  return sides.filter((other) => runsThatWay(other, side.direction) && along(other) < along(side)).length;
}

/** A length for each side of a room that has been taped. */
export type Tapes = (number | undefined)[];

/** What was taped and still holds. A length lapses when its side is changed by hand. */
export function tapesOf({ taped = [] }: Room, sides: RoomSide[]): Tapes {
  const tapes: Tapes = sides.map(() => undefined);
  for (const { direction, length, rank = 0 } of taped) {
    const alike = sides.filter(
      (side, i) =>
        tapes[i] === undefined &&
        runsThatWay(side, rotate2([1, 0], direction)) &&
        Math.abs(side.lengthM - length) < AS_TAPED_M,
    );
    if (alike.length) tapes[sides.indexOf(leastBy(alike, (side) => Math.abs(rankOf(side, sides) - rank)))] = length;
  }
  return tapes;
}

/** The room's `taped` field for these lengths. */
export function tapedField(sides: RoomSide[], tapes: Tapes): TapedSide[] | undefined {
  const taped = sides.flatMap((side, i): TapedSide[] => {
    const [length, rank] = [tapes[i], rankOf(side, sides)];
    if (length === undefined) return [];
    return [
      { direction: tidyDeg(headingDeg(side.direction)), length: Number(length.toFixed(6)), ...(rank && { rank }) },
    ];
  });
  return taped.length ? taped : undefined;
}

/** The sides that still need a tape. One does not if it follows from the others, as the far side of a rectangle does. */
export function sidesToTape(sides: RoomSide[], tapes: Tapes): RoomSide[] {
  const open = sides.filter((side, i) => tapes[i] === undefined && !side.isCurved && side.lengthM >= WORTH_TAPING_M);
  const areParallel = (a: RoomSide, b: RoomSide): boolean => Math.abs(dot2(a.direction, b.direction)) > NO_CORNER;
  return open.filter((side) => {
    const others = open.filter((other) => other !== side);
    return others.some((other) => areParallel(other, side) || !areParallel(other, others[0]));
  });
}

/** What a room's dimensions were read from, for as long as they must be checked on site. */
export function uncheckedSource(plan: Plan, room: Room): DimensionSource | undefined {
  if (!room.taped) return room.dimensionsFrom;
  const sides = sidesOfRoom(room, storeyView(plan, room.storey).walls);
  return sidesToTape(sides, tapesOf(room, sides)).length ? room.dimensionsFrom : undefined;
}

/** "a picture", "a scan" or both, if any of these rooms must be checked on site. */
export function uncheckedSources(plan: Plan, rooms: readonly Room[]): string | undefined {
  const sources = new Set(rooms.map((room) => uncheckedSource(plan, room)));
  const named = DIMENSION_SOURCES.filter((source) => sources.has(source)).map((source) => `a ${source}`);
  return named.join(' or ') || undefined;
}
