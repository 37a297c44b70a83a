import { leastBy } from '../../plan/group.ts';
import { distanceToOutline, polygonArea, polygonBounds } from '../../plan/polygon.ts';
import { headingDeg, rotate2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from './evidence.ts';
import type { Found, FoundRoom } from './found.ts';
import { Masonry, spaceFinder } from './masonry.ts';
import { directionOf, lengthOf, pointBeside, spansWhere } from './segments.ts';

// The sizes that a user may know of a home, and type to set its scale.

export interface Sizes {
  /** Along the walls that run most nearly east, and square to that. */
  widthM: number;
  depthM: number;
  areaM2: number;
}

const BESIDE_M = 0.08;
/** A square corner's outer point lies √2 thicknesses from the room. */
const MITRE_REACH = 1.5;

export const floorAreaOf = ({ rooms }: Found): number =>
  rooms.reduce((sum, { outline, roofless }) => sum + (roofless ? 0 : polygonArea(outline)), 0);

/** Of the walls round the rooms indoors. One that runs on along a balcony counts only as far as they go. */
function outerCorners({ walls, rooms }: Found): Vec2[] {
  const outlines = rooms.flatMap(({ outline, roofless }) => (roofless ? [] : [outline]));
  const roomAt = spaceFinder(outlines);
  const stretches = walls.flatMap((wall) =>
    [1, -1].flatMap((side) => {
      const [from, to] = [0, lengthOf(wall)].map((along) =>
        pointBeside(wall, along, side * (wall.thickness / 2 + BESIDE_M)),
      );
      return spansWhere({ from, to }, BESIDE_M, (point) => Boolean(roomAt(point))).map((span) => ({ wall, span }));
    }),
  );
  const bounding = [...new Set(stretches.map(({ wall }) => wall))];
  const faces = stretches.flatMap(({ wall, span: { start, end } }) =>
    [1, -1].map((side) => pointBeside(wall, (start + end) / 2, (side * wall.thickness) / 2)),
  );
  const reachM = MITRE_REACH * Math.max(0, ...bounding.map(({ thickness }) => thickness));
  const isByRoom = (corner: Vec2): boolean => outlines.some((outline) => distanceToOutline(outline, corner) <= reachM);
  return [...faces, ...new Masonry(bounding).pieces.flatMap(({ outline }) => outline.filter(isByRoom))];
}

/** From where to where the width and the depth are measured: along the lower and the left side of the box that they span. */
export function sizeLinesOf(found: Found, room?: FoundRoom): [width: Segment, depth: Segment] | undefined {
  const longest = found.walls.length ? headingDeg(directionOf(leastBy(found.walls, (wall) => -lengthOf(wall)))) : 0;
  const turnDeg = longest - 90 * Math.round(longest / 90);
  const corners = room?.outline ?? outerCorners(found);
  if (!corners.length) return undefined;
  const { min, max } = polygonBounds(corners.map((corner) => rotate2(corner, -turnDeg)));
  const [origin, right, top] = [min, [max[0], min[1]], [min[0], max[1]]].map(([x, y]) => rotate2([x, y], turnDeg));
  return [
    { from: origin, to: right },
    { from: top, to: origin },
  ];
}

/** A room's, between its finished faces. With no room, the home's: over its outer walls, and all its floors. */
export function sizesOf(found: Found, room?: FoundRoom): Sizes {
  const [widthM, depthM] = sizeLinesOf(found, room)?.map(lengthOf) ?? [0, 0];
  return { widthM, depthM, areaM2: room ? polygonArea(room.outline) : floorAreaOf(found) };
}

/** By what every length must be multiplied for one of the sizes to be `wanted`. */
export const factorFor = (sizes: Sizes, which: keyof Sizes, wanted: number): number =>
  (wanted / sizes[which]) ** (which === 'areaM2' ? 0.5 : 1);
