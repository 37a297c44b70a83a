import { groupBy } from '../../plan/group.ts';
import type { FindNear } from '../../plan/near.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { distance2, dot2, sub2 } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import { levelSurface, uprightSurface, type Hole, type SurfaceInfo } from '../make-surface.ts';
import type { Surface } from '../surface.ts';
import { wallFootprints, type Footprint } from './footprints.ts';
import { cutsOf, openingSurfaces, OUTSIDE_FINISH, type Cut } from './openings.ts';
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

function legSurfaces(leg: Footprint, sides: WallSide[], cuts: Cut[], height: number): Surface[] {
  const outside: SurfaceInfo = {
    role: 'outside',
    owner: { list: 'walls', id: leg.wall.id },
    roomId: undefined,
    finish: OUTSIDE_FINISH,
  };
  const faces = sides.flatMap((side) => {
    const { from, to, room } = side;
    const holes = holesIn(leg, side, cuts);
    if (!room) return [uprightSurface(outside, from, to, 0, height, holes)];
    const face = uprightSurface(
      { ...outside, role: 'wall', roomId: room.id, finish: room.walls },
      from,
      to,
      0,
      room.height,
      holes,
    );
    return room.height < height ? [face, uprightSurface(outside, from, to, room.height, height)] : [face];
  });
  const cap = levelSurface({ ...outside, role: 'cap' }, leg.outline, height, 'up');
  return [...faces, cap, ...cuts.flatMap((cut) => openingSurfaces(leg, cut))].filter(
    (surface) => surface.indices.length,
  );
}

/** A wall is as high as the highest room beside it; `loneHeight` is for one that touches no room. */
export function buildWalls(walls: Wall[], openings: Opening[], roomsNear: FindNear<Room>, loneHeight: number): Shell {
  const sidesOf = wallSides(wallFootprints(walls), roomsNear);
  const openingsOf = groupBy(openings, ({ wall }) => wall);

  const shell: Shell = { surfaces: [], wallFaces: [], wallFootprints: [] };
  for (const [leg, sides] of sidesOf) {
    const wallId = leg.wall.id;
    const height = Math.max(0, ...sides.map((side) => side.room?.height ?? 0)) || loneHeight;
    const cuts = cutsOf(leg, openingsOf.get(wallId) ?? [], roomsNear(leg.outline, 0.1), height);
    const curved = leg.from !== leg.wall.from || leg.to !== leg.wall.to;
    shell.surfaces.push(...legSurfaces(leg, sides, cuts, height));
    shell.wallFootprints.push({ wallId, outline: leg.outline, height });
    for (const { from, to, normal, room } of sides.filter((side) => runsAlong(leg, side))) {
      shell.wallFaces.push({ wallId, roomId: room?.id, from, to, normal, height: room?.height ?? height, curved });
    }
  }
  return shell;
}
