import { type CeilingPlane, ceilingPlanes, roomHeightAt } from '../plan/ceiling.ts';
import { clipToHalfPlane, polygonBounds, rectangleBetween } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import { roundToMm } from '../plan/units.ts';
import { add2, dot2, scale2, sub2, type Vec2 } from '../plan/vector.ts';
import { overlapOf } from './clipping.ts';

/** The parts of an outline over which a plane is lower than all the others. */
export function partsLowerThan(outline: Vec2[], plane: CeilingPlane, others: CeilingPlane[]): Vec2[][] {
  const { min, max } = polygonBounds(outline);
  const cell = others.reduce(
    (kept, other) => {
      const [rise, gapM] = [sub2(other.gradient, plane.gradient), other.level - plane.level];
      const square = dot2(rise, rise);
      if (square < 1e-18) return gapM > 0 ? kept : [];
      return clipToHalfPlane(kept, scale2(rise, -gapM / square), rise);
    },
    rectangleBetween(sub2(min, [1, 1]), add2(max, [1, 1])),
  );
  return cell.length < 3 ? [] : overlapOf(outline, cell);
}

/** The highest point of a room's ceiling, which is below its `height` where slopes meet under that. */
export function highestOf(room: Room): number {
  const planes = ceilingPlanes(room);
  if (planes.length === 1) return room.height;
  const corners = planes
    .flatMap((plane) =>
      partsLowerThan(
        room.outline,
        plane,
        planes.filter((other) => other !== plane),
      ),
    )
    .flat();
  return roundToMm(Math.max(0, ...corners.map((corner) => roomHeightAt(room, corner))));
}
