import type { WallFace } from '../geometry/geometry.ts';
import { CONTACT_M, gapToOutline, wallSolids } from '../geometry/solids.ts';
import { REACH_M } from '../geometry/rooms/portals.ts';
import { leastBy } from '../plan/group.ts';
import { findRecord, roomAt } from '../plan/lookup.ts';
import { anticlockwise, distanceToSegment, edgesOf } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView, storeyViews } from '../plan/storey-view.ts';
import { along2, distance2, left2, lerp2, sub2, unit2, type Vec2 } from '../plan/vector.ts';
import { pointOnWall } from '../plan/wall-path.ts';
import { endsOf } from './stairs/flight.ts';
import { hasRoomToStand } from './stance.ts';

/** Where someone who comes into a room reaches for a switch. */
export interface WayIn {
  point: Vec2;
  /** A switch further off is not at it. */
  reachM: number;
  /** A door's other jamb. */
  hinge?: Vec2;
}

const ARM_M = 1;
/** Stairs may end in the open, a stride or two from a wall. */
const STRIDES_M = 2;
const EDGE_STEP_M = 0.2;

export const byStairs = (point: Vec2): WayIn => ({ point, reachM: STRIDES_M });

/** The storey that a home is entered on: of those with rooms, the nearest to the ground. */
export const entranceStorey = (plan: Plan): StoreyView =>
  leastBy(storeyViews(plan), ({ storey, rooms }) => (rooms.length ? Math.abs(storey.elevation) : Number.MAX_VALUE));

/** The handle side of each door, and both sides of a passage. */
function doorways(view: StoreyView, faces: WallFace[]): WayIn[] {
  return view.openings.flatMap(({ wall: wallId, kind, offset, width, hinge }) => {
    const wall = findRecord(view, 'walls', wallId);
    if (!wall || kind === 'window') return [];
    const jambs = [offset, offset + width].map((along) => pointOnWall(wall, along).point);
    if (hinge === 'to') jambs.reverse();
    const ways = kind === 'passage' ? jambs.map((point) => ({ point })) : [{ point: jambs[1], hinge: jambs[0] }];
    return ways
      .filter(({ point }) =>
        faces.some((face) => face.wallId === wallId && distanceToSegment(face.from, face.to, point) < wall.thickness),
      )
      .map((way) => ({ ...way, reachM: ARM_M + wall.thickness / 2 }));
  });
}

/** Along the room's outline, where no wall parts it from the floor of another. */
function openPlanEdges(view: StoreyView, room: Room): WayIn[] {
  return edgesOf(anticlockwise(room.outline)).flatMap(([from, to]) => {
    const walls = wallSolids(view.walls)([from, to], REACH_M);
    const count = Math.ceil(distance2(from, to) / EDGE_STEP_M);
    return Array.from({ length: count }, (_, i) => lerp2(from, to, (i + 0.5) / count))
      .filter((point) => {
        if (walls.some(({ outline }) => gapToOutline(outline, point) <= REACH_M)) return false;
        const beyond = along2(point, left2(unit2(sub2(from, to))), REACH_M + CONTACT_M);
        return roomAt(view.rooms, beyond, 0)?.id !== room.id && hasRoomToStand(view, beyond);
      })
      .map((point) => ({ point, reachM: STRIDES_M }));
  });
}

/**
 * A room's ways in, by kind, the most used first: stairs that come from the entrance storey, doors, open plan, and stairs
 * that lead further from it. Empty for a room that nothing leads into.
 */
export function waysInto(plan: Plan, room: Room, faces: WallFace[]): WayIn[][] {
  const view = storeyView(plan, room.storey);
  const aboveM = view.storey.elevation - entranceStorey(view).storey.elevation;
  const ends = view.building.stairs
    .flatMap((stairs) => endsOf(view.building, stairs))
    .filter((end) => end.room?.id === room.id);
  const arriving = ends.filter(({ name }) => (name === 'head' ? aboveM > 0 : aboveM < 0));
  const onward = ends.filter((end) => !arriving.includes(end));
  return [
    arriving.map(({ point }) => byStairs(point)),
    doorways(view, faces),
    openPlanEdges(view, room),
    onward.map(({ point }) => byStairs(point)),
  ].filter((ways) => ways.length);
}
