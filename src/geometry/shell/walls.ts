import { type CeilingPlane, ceilingPlanes, heightOn, isSamePlane, levelPlane } from '../../plan/ceiling.ts';
import { groupBy } from '../../plan/group.ts';
import type { FindNear } from '../../plan/near.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import { cross2, distance2, dot2, sub2, type Vec2 } from '../../plan/vector.ts';
import { polygonWithout } from '../clipping.ts';
import { partOver, partUnder, roofOver } from '../cut-surface.ts';
import type { Geometry, WallFace } from '../geometry.ts';
import { levelSurface, uprightSurface, type Hole, type SurfaceInfo } from '../make-surface.ts';
import type { Surface } from '../surface.ts';
import type { Footprint } from './footprints.ts';
import { sideOfFootprint } from './half-walls.ts';
import { type Cut, cutsOf, openingSurfaces, OUTSIDE_FINISH, spanOfCut } from './openings.ts';
import { wallSides, type WallSide } from './sides.ts';

export type Shell = Omit<Geometry, 'bounds'>;

const runsAlong = (leg: Footprint, side: WallSide): boolean => Math.abs(dot2(side.normal, leg.direction)) < 1e-3;

function holesIn(leg: Footprint, side: WallSide, cuts: Cut[]): Hole[] {
  const [from, to] = [side.from, side.to].map((point) => dot2(sub2(point, leg.from), leg.direction));
  if (!runsAlong(leg, side)) {
    // The end of a wall is open where an opening reaches it.
    const reached = cuts.filter(
      (cut) => cut.start <= Math.min(from, to) + 1e-6 && cut.end >= Math.max(from, to) - 1e-6,
    );
    return reached.map((cut) => ({ ...cut, start: 0, end: distance2(side.from, side.to) }));
  }
  return cuts.map((cut) =>
    to > from
      ? { ...cut, start: cut.start - from, end: cut.end - from }
      : { ...cut, start: from - cut.end, end: from - cut.start },
  );
}

/** How high a leg is built, and the slopes that it ends under: those that every roofed room beside it has. */
interface Top {
  height: number;
  slopes: CeilingPlane[];
}

const slopesOf = (room: Room | undefined): CeilingPlane[] => (room ? ceilingPlanes(room).slice(1) : []);

function topOf(leg: Footprint, sides: WallSide[], loneHeight: number): Top {
  const rooms = sides.flatMap(({ room }) => room ?? []);
  const roofed = rooms.filter(({ roofless }) => !roofless);
  const tallest = Math.max(0, ...(roofed.length ? roofed : rooms).map(({ height }) => height));
  return {
    height: Math.min(leg.wall.height ?? Infinity, tallest || (leg.wall.height ?? loneHeight)),
    slopes: slopesOf(roofed.at(0)).filter((slope) =>
      roofed.every((room) => slopesOf(room).some((own) => isSamePlane(own, slope))),
    ),
  };
}

function faceSurfaces(outside: SurfaceInfo, side: WallSide, holes: Hole[], { height, slopes }: Top): Surface[] {
  const { from, to, room, bottom } = side;
  const upright = (info: SurfaceInfo, low: number, high: number): Surface[] =>
    high > low ? [uprightSurface(info, from, to, low, high, holes)] : [];
  if (!room) return upright(outside, bottom, height);
  const lit: SurfaceInfo = { ...outside, role: 'wall', roomId: room.id, finish: room.walls };
  const litTo = room.roofless ? height : Math.min(room.height, height);
  const overSlopes =
    slopesOf(room).length > slopes.length
      ? upright(outside, bottom, litTo).flatMap((face) => partOver(face, slopesOf(room)))
      : [];
  return [...upright(lit, bottom, litTo), ...overSlopes, ...upright(outside, Math.max(bottom, litTo), height)];
}

/** Each half of a half wall's top has the finish of the room on its side. */
function ledges(outside: SurfaceInfo, leg: Footprint, sides: WallSide[], cuts: Cut[], height: number): Surface[] {
  const gaps = cuts.filter(({ top }) => top === height).map((cut) => spanOfCut(leg, cut, leg.outline));
  const anyRoom = sides.find(({ room }) => room)?.room;
  return [1, -1].flatMap((side) => {
    const room = sides.find(({ normal, room }) => room && side * cross2(leg.direction, normal) > 0.5)?.room ?? anyRoom;
    const info: SurfaceInfo = room
      ? { ...outside, role: 'reveal', roomId: room.id, finish: room.walls }
      : { ...outside, role: 'cap' };
    const half = sideOfFootprint(leg, side);
    return (gaps.length ? polygonWithout(half, gaps) : [half])
      .filter(({ length }) => length >= 3)
      .map((part) => levelSurface(info, part, height, 'up'));
  });
}

function legSurfaces(leg: Footprint, sides: WallSide[], cuts: Cut[], top: Top, slabM: number): Surface[] {
  const outside: SurfaceInfo = {
    role: 'outside',
    owner: { list: 'walls', id: leg.wall.id },
    roomId: undefined,
    finish: OUTSIDE_FINISH,
  };
  const faces = sides.flatMap((side) => faceSurfaces(outside, side, holesIn(leg, side, cuts), top));
  const caps =
    top.height === leg.wall.height
      ? ledges(outside, leg, sides, cuts, top.height)
      : roofOver({ ...outside, role: 'cap' }, [leg.outline], [levelPlane(top.height), ...top.slopes], 'up');
  const slabEdges = sides.flatMap(({ from, to, room, bottom }) =>
    slabM && !room && !bottom ? uprightSurface(outside, from, to, -slabM, 0) : [],
  );
  return [...faces, ...caps, ...cuts.flatMap((cut) => openingSurfaces(leg, cut)), ...slabEdges]
    .filter((surface) => surface.indices.length)
    .flatMap((surface) => (surface.roomId === undefined ? partUnder(surface, top.slopes) : surface));
}

/** The heights along a face, where a slope cuts it. */
function faceTop({ from, to, room }: WallSide, wallM: number): Pick<WallFace, 'height' | 'top'> {
  const height = room && !room.roofless ? Math.min(room.height, wallM) : wallM;
  if (!slopesOf(room).length) return { height };
  const planes = [levelPlane(height), ...slopesOf(room)];
  const ends = planes.map((plane): Vec2 => [heightOn(plane, from), heightOn(plane, to)]);
  const heightAt = (share: number): number => Math.max(0, Math.min(...ends.map(([a, b]) => a + (b - a) * share)));
  const kinks = ends.flatMap(([a, b], i) =>
    ends.slice(i + 1).flatMap(([c, d]) => {
      const share = (c - a) / (b - a - d + c);
      return share > 1e-6 && share < 1 - 1e-6 && a + (b - a) * share < heightAt(share) + 1e-6 ? share : [];
    }),
  );
  const top = [0, ...kinks.sort((a, b) => a - b), 1].map((share): Vec2 => [
    share * distance2(from, to),
    heightAt(share),
  ]);
  const heights = top.map(([, z]) => z);
  return { height: Math.max(...heights), ...(Math.max(...heights) - Math.min(...heights) > 1e-6 && { top }) };
}

/**
 * A wall is as high as the highest room beside it; `loneHeight` is for one that touches no room. Outer faces run
 * `slabM` below the floor, to meet the storey under them. Surfaces that face a room are not yet cut by its slopes.
 */
export function buildWalls(
  footprints: Footprint[],
  openings: Opening[],
  roomsNear: FindNear<Room>,
  loneHeight: number,
  slabM: number,
): Shell {
  const openingsOf = groupBy(openings, ({ wall }) => wall);
  const shell: Shell = { surfaces: [], wallFaces: [], wallFootprints: [] };
  for (const [leg, sides] of wallSides(footprints, roomsNear)) {
    const wallId = leg.wall.id;
    const top = topOf(leg, sides, loneHeight);
    const cuts = cutsOf(leg, openingsOf.get(wallId) ?? [], roomsNear(leg.outline, 0.1), top.height);
    const curved = leg.from !== leg.wall.from || leg.to !== leg.wall.to;
    shell.surfaces.push(...legSurfaces(leg, sides, cuts, top, slabM));
    const underSlopes = top.slopes.map((slope) => Math.max(...leg.outline.map((corner) => heightOn(slope, corner))));
    shell.wallFootprints.push({
      wallId,
      outline: leg.outline,
      elevation: 0,
      height: Math.min(top.height, ...underSlopes),
    });
    for (const side of sides.filter((side) => runsAlong(leg, side) && side.bottom < top.height)) {
      const { from, to, normal, room } = side;
      shell.wallFaces.push({
        wallId,
        roomId: room?.id,
        from,
        to,
        normal,
        elevation: 0,
        ...faceTop(side, top.height),
        curved,
      });
    }
  }
  return shell;
}
