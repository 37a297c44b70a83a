import { doorLeaf, isOpenDoor } from '../../plan/door-leaf.ts';
import { groupBy } from '../../plan/group.ts';
import { byId, roomAt } from '../../plan/lookup.ts';
import type { FindNear } from '../../plan/near.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { add3, atHeight, distance2, rotate2, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { makeSurface, uprightSurface } from '../make-surface.ts';
import { vertexAt } from '../models/chart-surface.ts';
import type { Surface } from '../surface.ts';

function turnedAbout(surface: Surface, pivot: Vec2, turnDeg: number): Surface {
  const turned = (vector: Vec3): Vec3 => atHeight(rotate2(vector, turnDeg), vector[2]);
  const positions = Array.from({ length: surface.positions.length / 3 }, (_, i) =>
    add3(atHeight(pivot, 0), turned(sub3(vertexAt(surface.positions, i), atHeight(pivot, 0)))),
  );
  return makeSurface(surface, positions.flat(), surface.indices, turned(surface.chart.normal), turned(surface.chart.u));
}

/** Takes a door's panels and handles as they are when it is shut. */
function opened(door: Opening, wall: Wall, shut: Surface[], roomsNear: FindNear<Room>): Surface[] {
  const { hinge, edge, turnDeg } = doorLeaf(door, wall);
  const panel = shut.find(({ role }) => role === 'panel');
  if (!panel || distance2(hinge, edge) < 1e-3) return [];
  const roomId = roomAt(roomsNear([edge], wall.thickness), edge, wall.thickness)?.id;
  const leaf = uprightSurface(
    { ...panel, roomId, twoSided: true, glazing: panel.glazing && { ...panel.glazing, faces: undefined } },
    hinge,
    edge,
    panel.bounds.min[2],
    panel.bounds.max[2],
  );
  const handles = door.swing === 'sliding' ? [] : shut.filter(({ decorative }) => decorative);
  return [leaf, ...handles.map((handle) => turnedAbout({ ...handle, roomId }, hinge, turnDeg))];
}

/** Replaces the panels of each open door by its leaf, which has no thickness and reflects on both sides. */
export function withDoorsOpened(
  surfaces: Surface[],
  walls: Wall[],
  openings: Opening[],
  roomsNear: FindNear<Room>,
): Surface[] {
  const [wallById, openDoors] = [byId(walls), byId(openings.filter(isOpenDoor))];
  if (!openDoors.size) return surfaces;
  const byDoor = groupBy(surfaces, ({ swings, owner }) => (swings ? openDoors.get(owner.id) : undefined));
  return [...byDoor].flatMap(([door, own]) => {
    const wall = door && wallById.get(door.wall);
    return wall ? opened(door, wall, own, roomsNear) : own;
  });
}
