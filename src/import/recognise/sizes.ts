import { leastBy } from '../../plan/group.ts';
import { polygonArea, polygonBounds } from '../../plan/polygon.ts';
import { headingDeg, rotate2, sub2 } from '../../plan/vector.ts';
import type { Found, FoundRoom } from './found.ts';
import { Masonry, sidesOf, spaceFinder } from './masonry.ts';
import { directionOf, lengthOf } from './segments.ts';

// The sizes that a user may know of a home, and type to set its scale.

export interface Sizes {
  /** Along the walls that run most nearly east, and square to that. */
  widthM: number;
  depthM: number;
  areaM2: number;
}

export const floorAreaOf = ({ rooms }: Found): number =>
  rooms.reduce((sum, { outline, roofless }) => sum + (roofless ? 0 : polygonArea(outline)), 0);

/** A room's, between its finished faces. With no room, the home's: over its outer walls, and all its floors. */
export function sizesOf(found: Found, room?: FoundRoom): Sizes {
  const longest = found.walls.length ? headingDeg(directionOf(leastBy(found.walls, (wall) => -lengthOf(wall)))) : 0;
  const turnDeg = longest - 90 * Math.round(longest / 90);
  // A balcony's rail may be found in part, and is no outer wall.
  const roomAt = spaceFinder(found.rooms.flatMap(({ outline, roofless }) => (roofless ? [] : [outline])));
  const bounding = found.walls.filter((wall) => sidesOf(wall).some(roomAt));
  const corners = room?.outline ?? new Masonry(bounding).pieces.flatMap(({ outline }) => outline);
  const { min, max } = polygonBounds(corners.map((corner) => rotate2(corner, -turnDeg)));
  const [widthM, depthM] = corners.length ? sub2(max, min) : [0, 0];
  return { widthM, depthM, areaM2: room ? polygonArea(room.outline) : floorAreaOf(found) };
}

/** By what every length must be multiplied for one of the sizes to be `wanted`. */
export const factorFor = (sizes: Sizes, which: keyof Sizes, wanted: number): number =>
  (wanted / sizes[which]) ** (which === 'areaM2' ? 0.5 : 1);
