import { containsPoint, distanceToSegment, interiorPoint, lineCrossing, polygonArea } from '../../plan/polygon.ts';
import { scale2, type Vec2 } from '../../plan/vector.ts';
import type { Found, FoundOpening, FoundRoom, FoundWall } from './found.ts';
import { withCorners } from './joints.ts';
import { plugsFor } from './leaks.ts';
import { Masonry, spaceFinder } from './masonry.ts';
import { namedRooms } from './names.ts';
import { roomSpaces } from './recognise.ts';
import { areParallel, lengthOf, middleOf, partOf, placeBeside, spansWithout, spanTotal } from './segments.ts';
import { spaceAround, wallsToClose } from './unclosed.ts';

// The user's corrections of what was found. Each gives a new result, and leaves the old one for Undo.

/** Every length multiplied, about the origin. */
export function scaledFound(found: Found, factor: number): Found {
  const point = (each: Vec2): Vec2 => scale2(each, factor);
  const wall = (each: FoundWall): FoundWall => ({
    ...each,
    from: point(each.from),
    to: point(each.to),
    thickness: each.thickness * factor,
  });
  return {
    walls: found.walls.map(wall),
    openings: found.openings.map(({ from, to, swing, ...opening }) => ({
      ...opening,
      from: point(from),
      to: point(to),
      swing: swing && { hinge: point(swing.hinge), middle: point(swing.middle), radius: swing.radius * factor },
    })),
    rooms: found.rooms.map((room) => ({ ...room, outline: room.outline.map(point) })),
    texts: found.texts.map((text) => ({ ...text, at: point(text.at), height: text.height * factor })),
    unclosed: found.unclosed.map((space) => space.map(point)),
    strays: found.strays.map((group) => group.map(wall)),
  };
}

/** Fits rooms to other walls. A space keeps the name of the largest room that was in it; one that had none gets none, unless it holds `wanted`. */
function withWalls(found: Found, walls: FoundWall[], wanted?: Vec2): Found {
  const masonry = new Masonry(walls);
  const before = found.rooms
    .map((room) => ({ room, inside: interiorPoint(room.outline) }))
    .sort(
      (a, b) =>
        Number(!a.room.name) - Number(!b.room.name) || polygonArea(b.room.outline) - polygonArea(a.room.outline),
    );
  const rooms = roomSpaces(masonry)
    .flatMap((outline) => {
      const old = before.find(({ inside }) => containsPoint(outline, inside))?.room;
      if (old) return [{ order: found.rooms.indexOf(old), room: { ...old, outline } }];
      return wanted && containsPoint(outline, wanted)
        ? [{ order: found.rooms.length, room: namedRooms([outline], found.texts)[0] }]
        : [];
    })
    .sort((a, b) => a.order - b.order)
    .map(({ room }) => room);
  const roomAt = spaceFinder(rooms.map(({ outline }) => outline));
  const lost = before.filter(({ inside }) => !roomAt(inside)).map(({ room }) => room.outline);
  return {
    ...found,
    walls,
    rooms,
    openings: found.openings.filter((opening) => masonry.covers(middleOf(opening))),
    unclosed: [...found.unclosed.filter((space) => !roomAt(interiorPoint(space))), ...lost],
  };
}

/** Takes out the stretch of a wall round a point, as far as the next walls that meet it. */
export function withoutWallAt(found: Found, wall: FoundWall, point: Vec2): Found {
  const [[along], length] = [placeBeside(wall, point), lengthOf(wall)];
  const joints = found.walls.flatMap((other) => {
    const crossing = other === wall ? null : lineCrossing(wall.from, wall.to, other.from, other.to);
    const slack = wall.thickness / lengthOf(other);
    return crossing && crossing[1] > -slack && crossing[1] < 1 + slack ? [crossing[0] * length] : [];
  });
  const cut = {
    start: Math.max(0, ...joints.filter((at) => at < along)),
    end: Math.min(length, ...joints.filter((at) => at > along)),
  };
  const left = spansWithout([{ start: 0, end: length }], cut).filter((span) => spanTotal([span]) > wall.thickness);
  return withWalls(
    found,
    found.walls.flatMap((each) => (each === wall ? left.map((span) => ({ ...wall, ...partOf(wall, span) })) : [each])),
  );
}

/** Makes the space round a point a room, with walls where it has none. Undefined if nothing bounds it. */
export function withRoomAt(found: Found, point: Vec2): Found | undefined {
  const masonry = new Masonry(found.walls);
  const holdsIt = (space: Vec2[]): boolean => containsPoint(space, point);
  if (masonry.spaces().some(holdsIt)) return withWalls(found, found.walls, point);
  for (const space of [found.unclosed.find(holdsIt), spaceAround(point, masonry)]) {
    const added = (space ? wallsToClose(space, masonry) : []).map((wall) => ({
      ...wall,
      guessed: undefined,
      assumed: true,
    }));
    const walls = [...found.walls, ...withCorners(added, 0.05)];
    const mended = withWalls(found, [...walls, ...plugsFor(new Masonry(walls))], point);
    if (mended.rooms.some(({ outline }) => holdsIt(outline))) return mended;
  }
  return undefined;
}

export const withoutRoom = (found: Found, room: FoundRoom): Found => ({
  ...found,
  rooms: found.rooms.filter((each) => each !== room),
});

export const withRoomChanged = (found: Found, room: FoundRoom, fields: Partial<FoundRoom>): Found => ({
  ...found,
  rooms: found.rooms.map((each) =>
    each === room ? { ...room, ...fields, guessed: room.guessed && fields.roofless === undefined } : each,
  ),
});

/** Says what an opening is. With no kind, it is wall. */
export const withOpeningAs = (found: Found, opening: FoundOpening, kind?: FoundOpening['kind']): Found => ({
  ...found,
  openings: found.openings.flatMap((each) => {
    if (each !== opening) return [each];
    return kind ? [{ from: each.from, to: each.to, kind, swing: kind === 'door' ? each.swing : undefined }] : [];
  }),
});

const FRAME_M = 0.1;

/** Says that a wall which the source does not show is glass. It raises no more doubt, but is still not measured from. */
export const withWallGlazed = (found: Found, wall: FoundWall): Found => ({
  ...found,
  walls: found.walls.map((each) => (each === wall ? { ...wall, guessed: undefined, assumed: true } : each)),
  openings: [
    ...found.openings.filter(
      (opening) =>
        !areParallel(opening, wall) || distanceToSegment(wall.from, wall.to, middleOf(opening)) > wall.thickness / 2,
    ),
    { ...partOf(wall, { start: FRAME_M, end: lengthOf(wall) - FRAME_M }), kind: 'window' },
  ],
});
