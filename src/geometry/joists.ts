import { memoByRecord } from '../plan/memo.ts';
import { polygonBounds, rectangleBetween } from '../plan/polygon.ts';
import type { Joists, Room } from '../plan/records/room.ts';
import { roundToMm } from '../plan/units.ts';
import { along2, clamp, dot2, left2, rotate2, scale2, type Vec2, type Xy } from '../plan/vector.ts';
import { overlapOf } from './clipping.ts';

/** More than a hall of 200 m has. */
const MOST_JOISTS = 2000;

/** Unit, square to the joists: away from the room's south or west side, from which `offset` counts. */
export function acrossJoists({ direction }: Pick<Joists, 'direction'>): Vec2 {
  const across = rotate2([0, 1], direction);
  const mainly = Math.abs(across[0]) > Math.abs(across[1]) + 1e-9 ? across[0] : across[1];
  return scale2(across, Math.sign(mainly));
}

/** A room's joists on the floor plan, each cut to the room and anticlockwise. They lie above its own ceiling. */
export const joistOutlines = memoByRecord(({ joists, outline, roofless }: Room): Vec2[][] => {
  if (!joists || roofless) return [];
  const { width, spacing, offset } = joists;
  const across = acrossJoists(joists);
  const along = left2(across);
  const { min, max } = polygonBounds(outline.map((corner): Vec2 => [dot2(corner, across), dot2(corner, along)]));
  const firstM = min[0] + ((offset + width / 2) % spacing) - width / 2;
  const count = clamp(Math.ceil((max[0] + width / 2 - firstM) / spacing), 0, MOST_JOISTS);
  return Array.from({ length: count }, (_, i) => firstM + i * spacing).flatMap((centreM) => {
    const band = rectangleBetween([centreM - width / 2, min[1] - 1], [centreM + width / 2, max[1] + 1]);
    return overlapOf(
      band.map(([u, v]) => along2(scale2(across, u), along, v)),
      outline,
    );
  });
});

/** Joists in a room of this outline, one of which passes over a point. */
export function joistsThrough(outline: Vec2[], joists: Omit<Joists, 'offset'>, point: Xy): Joists {
  const across = acrossJoists(joists);
  const fromSideM = dot2(point, across) - Math.min(...outline.map((corner) => dot2(corner, across)));
  return { ...joists, offset: roundToMm(fromSideM - joists.spacing * Math.floor(fromSideM / joists.spacing + 1e-6)) };
}

/** A room's joists where they are, for another outline: a part of the room, or the room joined to the next. */
export function sameJoistsIn(outline: Vec2[], joists: Joists, oldOutline: Vec2[]): Joists {
  const across = acrossJoists(joists);
  const sideM = Math.min(...oldOutline.map((corner) => dot2(corner, across)));
  return joistsThrough(outline, joists, scale2(across, sideM + joists.offset));
}
