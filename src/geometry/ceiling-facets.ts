import { type CeilingPlane, ceilingPlanes, heightOn } from '../plan/ceiling.ts';
import {
  clipToHalfPlane,
  distanceToOutline,
  edgesOf,
  polygonArea,
  polygonBounds,
  rectangleBetween,
} from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import { roundToMm } from '../plan/units.ts';
import { distance2, dot2, lerp2, scale2, sub2, type Vec2 } from '../plan/vector.ts';
import { overlapOf } from './clipping.ts';

/** The part of a room that one plane of its ceiling covers. */
export interface CeilingFacet {
  plane: CeilingPlane;
  outline: Vec2[];
}

export function ceilingFacets(room: Room): CeilingFacet[] {
  const planes = ceilingPlanes(room);
  if (planes.length === 1) return [{ plane: planes[0], outline: room.outline }];
  const { min, max } = polygonBounds(room.outline);
  return planes.flatMap((plane) => {
    const lowest = planes.reduce(
      (kept, other) => {
        const [rise, level] = [sub2(other.gradient, plane.gradient), other.level - plane.level];
        if (dot2(rise, rise) < 1e-18) return level < 0 ? [] : kept;
        return clipToHalfPlane(kept, scale2(rise, -level / dot2(rise, rise)), rise);
      },
      rectangleBetween(min, max),
    );
    const parts = lowest.length < 3 ? [] : overlapOf(room.outline, lowest);
    return parts.filter((outline) => polygonArea(outline) > 1e-3).map((outline) => ({ plane, outline }));
  });
}

/** The highest point of a room's ceiling, which is below its `height` where slopes meet under that. */
export const highestOf = (room: Room): number =>
  Math.min(
    room.height,
    roundToMm(
      Math.max(
        0,
        ...ceilingFacets(room).flatMap(({ plane, outline }) => outline.map((corner) => heightOn(plane, corner))),
      ),
    ),
  );

/** The lines along which a room's ceiling bends, each once. */
export function creasesOf(room: Room): [Vec2, Vec2][] {
  const middleOf = ([from, to]: [Vec2, Vec2]): Vec2 => lerp2(from, to, 0.5);
  return ceilingFacets(room)
    .flatMap(({ outline }) => edgesOf(outline))
    .filter((edge) => distanceToOutline(room.outline, middleOf(edge)) > 1e-3)
    .filter((edge, i, all) => all.findIndex((other) => distance2(middleOf(other), middleOf(edge)) < 5e-3) === i);
}
