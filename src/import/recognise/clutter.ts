import { groupBy, inChunks } from '../../plan/group.ts';
import { edgesOf, polygonArea } from '../../plan/polygon.ts';
import { along2, distance2, type Vec2 } from '../../plan/vector.ts';
import { SURE } from './evidence.ts';
import type { Found, FoundRoom, FoundWall } from './found.ts';
import { ENDS, outwardAt } from './joints.ts';
import { Masonry, sidesOf, spaceFinder } from './masonry.ts';
import { lengthOf, medianOf, middleOf, pointBeside, spansWhere, spanTotal, totalLength } from './segments.ts';

// Tells walls from what is only drawn like them. Nothing here touches a wall that the source vouches for.

/** Free-standing walls are furniture or lettering, unless they are at least this long. */
const SHORTEST_FREE_M = 1.2;
/** How far each stands out from a wall, and how thick it is, at most. */
const ARROWHEAD = { lengthM: 0.33, thicknessM: 0.16 };
const DOOR_LEAF = { lengthM: 1.1, thicknessM: 0.06 };

/** The arrowhead of a dimension or the leaf of a door, which touches a wall and ends in a room. */
function isSpur(wall: FoundWall, masonry: Masonry, isIndoors: (point: Vec2) => boolean): boolean {
  const kind = [DOOR_LEAF, ARROWHEAD].find(({ thicknessM }) => wall.thickness <= thicknessM);
  if (wall.confidence >= SURE || !kind || lengthOf(wall) > 2 * kind.lengthM) return false;
  const inOthers = (point: Vec2): boolean => masonry.wallsAt(point, 0.03).some((other) => other !== wall);
  const free = ENDS.filter((end) => !inOthers(wall[end]));
  if (free.length !== 1 || !isIndoors(along2(wall[free[0]], outwardAt(wall, free[0]), 0.02))) return false;
  const clear = spansWhere(wall, 0.03, (point) => !inOthers(point));
  return clear.length === 1 && spanTotal(clear) <= kind.lengthM;
}

/** Leaves out the spurs that no room needs. */
export function withoutSpurs(masonry: Masonry): FoundWall[] {
  const spaces = masonry.spaces();
  const spaceAt = spaceFinder(spaces);
  const roomCount = (some: Vec2[][]): number => some.filter((space) => polygonArea(space) > 0.5).length;
  const withoutSome = (walls: FoundWall[], spurs: FoundWall[]): FoundWall[] => {
    if (!spurs.length) return walls;
    const rest = walls.filter((wall) => !spurs.includes(wall));
    if (roomCount(new Masonry(rest).spaces()) >= roomCount(spaces)) return rest;
    return spurs.length === 1 ? walls : inChunks(spurs, Math.ceil(spurs.length / 2)).reduce(withoutSome, walls);
  };
  return withoutSome(
    masonry.walls,
    masonry.walls.filter((wall) => isSpur(wall, masonry, (point) => Boolean(spaceAt(point)))),
  );
}

/** Long, and with little else on it. Lettering and furniture come as many short pieces. */
function isWallLike(group: FoundWall[]): boolean {
  const straightM = totalLength(
    group.filter((wall) => !wall.guessed && lengthOf(wall) >= Math.max(0.5, 3 * wall.thickness)),
  );
  return straightM >= Math.max(SHORTEST_FREE_M, 0.75 * totalLength(group));
}

/** Sorts the groups of touching walls into the home's own, and those that look like something else. */
export function withoutStrays(masonry: Masonry, spaces: Vec2[][]): Pick<Found, 'walls' | 'strays'> {
  const spaceAt = spaceFinder(spaces);
  const belongs = (group: FoundWall[]): boolean => {
    if (!spaces.length || group.some(({ confidence }) => confidence >= SURE)) return true;
    if (group.every((wall) => spaceAt(middleOf(wall)))) return isWallLike(group);
    return group.some((wall) => sidesOf(wall).some(spaceAt));
  };
  const groups = groupBy(masonry.groups(0.01), belongs);
  return { walls: (groups.get(true) ?? []).flat(), strays: (groups.get(false) ?? []).filter(isWallLike) };
}

/** A rail is at most this share of the outer walls' thickness, and runs along this much of its balcony. */
const RAIL = { thicknessShare: 0.45, outlineShare: 0.4, thickestM: 0.11 };

/** Marks the unnamed rooms that only a thin rail parts from the outdoors. */
export function withBalconies(rooms: FoundRoom[], masonry: Masonry): FoundRoom[] {
  const roomAt = spaceFinder(rooms.map(({ outline }) => outline));
  const sides = rooms.map(({ outline }) =>
    edgesOf(outline).map(([from, to]) => {
      const length = distance2(from, to);
      const behind = (depth: number): Vec2 => pointBeside({ from, to }, length / 2, -depth);
      const thickness = masonry.wallsAt(behind(0.015)).at(0)?.thickness ?? 0;
      const isOuter = [0.1, 0.3].every(
        (beyond) => !roomAt(behind(thickness + beyond)) && !masonry.covers(behind(thickness + beyond)),
      );
      return { length, thickness, isOuter };
    }),
  );
  const usualM =
    medianOf(
      sides.flat().filter(({ isOuter }) => isOuter),
      ({ thickness }) => thickness,
      ({ length }) => length,
    ) ?? 0;
  const railM = Math.min(RAIL.thickestM, RAIL.thicknessShare * usualM);
  const lengthOfAll = (some: { length: number }[]): number => some.reduce((sum, { length }) => sum + length, 0);
  return rooms.map((room, i) => {
    const railed = lengthOfAll(sides[i].filter(({ isOuter, thickness }) => isOuter && thickness <= railM));
    return !room.name && railed > RAIL.outlineShare * lengthOfAll(sides[i])
      ? { ...room, roofless: true, guessed: true }
      : room;
  });
}
