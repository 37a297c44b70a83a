import { clipToHalfPlane, containsPoint, polygonArea } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import { along2, left2, scale2, type Vec2 } from '../../plan/vector.ts';
import { levelSurface, uprightSurface, type Hole, type SurfaceInfo } from '../make-surface.ts';
import type { Surface } from '../surface.ts';
import type { Footprint } from './footprints.ts';
import { GLASS_FINISH, glazed, isGlazed, isSheltered, PANEL_HALF_M } from './glazing.ts';
import { sideOfFootprint } from './half-walls.ts';
import { roomFacing } from './sides.ts';

/** An opening as it cuts one leg of its wall. `start` and `end` are measured from the leg's `from`. */
export interface Cut extends Hole {
  opening: Opening;
  /** The rooms on the leg's left and right. */
  rooms: [Room | undefined, Room | undefined];
}

export const OUTSIDE_FINISH: Finish = { reflectance: 0.5 };
export const PANEL_FINISH: Record<'door' | 'window', Finish> = {
  door: { reflectance: 0.5 },
  window: GLASS_FINISH,
};

export function cutsOf(leg: Footprint, openings: Opening[], rooms: Room[], wallHeight: number): Cut[] {
  return openings.flatMap((opening) => {
    const start = opening.offset - leg.offset;
    const end = start + opening.width;
    if (end <= 1e-6 || start >= leg.length - 1e-6) return [];
    const middle = along2(leg.from, leg.direction, (Math.max(start, 0) + Math.min(end, leg.length)) / 2);
    const roomOn = (side: number): Room | undefined => {
      const normal = scale2(left2(leg.direction), side);
      return roomFacing(rooms, along2(middle, normal, leg.wall.thickness / 2), normal);
    };
    const [left, right] = [roomOn(1), roomOn(-1)];
    const top = Math.min(
      opening.sill + opening.height,
      left?.height ?? wallHeight,
      right?.height ?? wallHeight,
      leg.wall.height ?? Infinity,
    );
    return top > opening.sill ? [{ opening, start, end, bottom: opening.sill, top, rooms: [left, right] }] : [];
  });
}

/** The floor that an opening covers within a part of its wall's footprint. */
export const spanOfCut = (leg: Footprint, { start, end }: Cut, part: Vec2[]): Vec2[] =>
  clipToHalfPlane(
    clipToHalfPlane(part, along2(leg.from, leg.direction, start), leg.direction),
    along2(leg.from, leg.direction, end),
    scale2(leg.direction, -1),
  );

/** The half of the reveal, and the face of the panel, on one side of the wall: 1 is the left and -1 the right. */
function halfOf(leg: Footprint, cut: Cut, side: 1 | -1): Surface[] {
  const { opening, start, end, bottom, top } = cut;
  const room = cut.rooms[side === 1 ? 0 : 1];
  const outward = scale2(left2(leg.direction), side);
  const at = (offset: number, depth: number): Vec2 => along2(along2(leg.from, leg.direction, offset), outward, depth);
  const half = leg.wall.thickness / 2;
  const reveal: SurfaceInfo = {
    role: room ? 'reveal' : 'outside',
    owner: { list: 'walls', id: leg.wall.id },
    roomId: room?.id,
    finish: room?.walls ?? OUTSIDE_FINISH,
  };
  const upright = (info: SurfaceInfo, a: Vec2, b: Vec2): Surface =>
    side === 1 ? uprightSurface(info, a, b, bottom, top) : uprightSurface(info, b, a, bottom, top);
  const surfaces: Surface[] = [];

  if (start > -1e-6) surfaces.push(upright(reveal, at(start, half), at(start, 0)));
  if (end < leg.length + 1e-6) surfaces.push(upright(reveal, at(end, 0), at(end, half)));

  const slab = spanOfCut(leg, cut, sideOfFootprint(leg, side));
  if (slab.length >= 3 && polygonArea(slab) > 1e-8) {
    // Inside a room's outline, its floor and ceiling already run through the opening.
    const inRoom = room && containsPoint(room.outline, at((start + end) / 2, half / 2));
    if (bottom > 0 || !room) surfaces.push(levelSurface(reveal, slab, bottom, 'up'));
    else if (!inRoom)
      surfaces.push(
        levelSurface(
          { ...reveal, role: 'floor', owner: { list: 'rooms', id: room.id }, finish: room.floor },
          slab,
          0,
          'up',
        ),
      );
    if (top !== leg.wall.height && (!inRoom || top < room.height))
      surfaces.push(levelSurface(reveal, slab, top, 'down'));
  }

  if (opening.kind !== 'passage') {
    const panel: SurfaceInfo = {
      role: 'panel',
      owner: { list: 'openings', id: opening.id },
      roomId: room?.id,
      finish: opening.finish ?? PANEL_FINISH[opening.kind],
      ...(opening.kind === 'door' && { swings: true }),
      ...(isGlazed(opening) && glazed(opening, isSheltered(room), isSheltered(cut.rooms[side === 1 ? 1 : 0]))),
    };
    // Overlapping the next facet of a curved wall leaves no slit between them.
    const [from, to] = [Math.max(start, -PANEL_HALF_M), Math.min(end, leg.length + PANEL_HALF_M)];
    surfaces.push(upright(panel, at(from, PANEL_HALF_M), at(to, PANEL_HALF_M)));
  }
  return surfaces;
}

/** With its panel shut, which `withDoorsOpened` then swings. */
export const openingSurfaces = (leg: Footprint, cut: Cut): Surface[] => [
  ...halfOf(leg, cut, 1),
  ...halfOf(leg, cut, -1),
];
