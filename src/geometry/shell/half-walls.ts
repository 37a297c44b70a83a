import { groupBy } from '../../plan/group.ts';
import { type FindNear, indexByPlace } from '../../plan/near.ts';
import { clipToHalfPlane, polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import { along2, left2, scale2, type Vec2 } from '../../plan/vector.ts';
import { wallPoints } from '../../plan/wall-path.ts';
import { joinPolygons, polygonWithout } from '../clipping.ts';
import type { Footprint } from './footprints.ts';
import { roomFacing } from './sides.ts';
import { stretchesAlong } from './stretches.ts';

/** A half wall's footprint on its left (1) or its right (-1). */
export const sideOfFootprint = (leg: Footprint, side: number): Vec2[] =>
  clipToHalfPlane(leg.outline, leg.from, scale2(left2(leg.direction), side));

/** A wall whose stated height reaches every ceiling beside it is a full wall. */
export const withoutIdleHeights = (walls: Wall[], roomsNear: FindNear<Room>): Wall[] =>
  walls.map((wall) => {
    const { height } = wall;
    const beside = height === undefined ? [] : roomsNear(wallPoints(wall), wall.thickness);
    return beside.length && beside.every((room) => room.height <= (height ?? 0))
      ? { ...wall, height: undefined }
      : wall;
  });

/** Outlines may stop at a half wall's faces. Here they run on to its centre line, so that there is ceiling over it. */
export function roomsOverHalfWalls(rooms: Room[], footprints: Footprint[]): Room[] {
  const halfWalls = footprints.filter(({ wall }) => isHalfWall(wall));
  if (!halfWalls.length) return rooms;
  const roomsNear = indexByPlace(rooms, ({ outline }) => outline);
  const fullWallsNear = indexByPlace(
    footprints.filter(({ wall }) => !isHalfWall(wall)).map(({ outline }) => outline),
    (outline) => outline,
  );
  const gains = halfWalls.flatMap((leg) =>
    [1, -1].flatMap((side) => {
      const near = roomsNear(leg.outline, leg.wall.thickness);
      const normal = scale2(left2(leg.direction), side);
      const roomAlong = (point: Vec2): Room | undefined => roomFacing(near, point, normal);
      const [from, to] = [-leg.wall.thickness, leg.length + leg.wall.thickness].map((offset) =>
        along2(along2(leg.from, leg.direction, offset), normal, leg.wall.thickness / 2),
      );
      const stretches = stretchesAlong(
        from,
        to,
        near.map(({ outline }) => outline),
        leg.wall.thickness,
        roomAlong,
      );
      const taken = [...near.map(({ outline }) => outline), ...fullWallsNear(leg.outline, 0)];
      return stretches.flatMap(({ from, to, kind: room }) => {
        const strip = clipToHalfPlane(
          clipToHalfPlane(sideOfFootprint(leg, side), from, leg.direction),
          to,
          scale2(leg.direction, -1),
        );
        return room && !room.model && strip.length >= 3
          ? polygonWithout(strip, taken).map((outline) => ({ room, outline }))
          : [];
      });
    }),
  );
  const gainsOf = groupBy(gains, ({ room }) => room);
  return rooms.map((room) => {
    const gained = gainsOf.get(room)?.map(({ outline }) => outline);
    const [outline] = gained
      ? joinPolygons([room.outline, ...gained]).sort((a, b) => polygonArea(b) - polygonArea(a))
      : [];
    return outline ? { ...room, outline } : room;
  });
}
