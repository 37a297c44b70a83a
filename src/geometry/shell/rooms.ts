import { roomAt } from '../../plan/lookup.ts';
import type { FindNear } from '../../plan/near.ts';
import { anticlockwise, containsPoint, edgesOf, interiorPoint } from '../../plan/polygon.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Room } from '../../plan/records/room.ts';
import { along2, left2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { levelSurface, prism, prismSides, uprightSurface, type SurfaceInfo } from '../make-surface.ts';
import type { Surface } from '../surface.ts';
import { stretchesAlong } from './stretches.ts';

const PROBE_M = 0.002;

/** Where a room opens into a lower one, the upright band between their ceilings. It has the higher room's wall finish. */
function ceilingSteps(room: Room, info: SurfaceInfo, roomsNear: FindNear<Room>): Surface[] {
  return edgesOf(anticlockwise(room.outline)).flatMap(([from, to]) => {
    const lower = roomsNear([from, to], PROBE_M).filter((other) => other.height < room.height && !other.model);
    const inward = left2(unit2(sub2(to, from)));
    const roomBeyond = (middle: Vec2): Room | undefined =>
      lower.find(({ outline }) => containsPoint(outline, along2(middle, inward, -PROBE_M)));
    return stretchesAlong(
      from,
      to,
      lower.map(({ outline }) => outline),
      PROBE_M,
      roomBeyond,
    ).flatMap((stretch) =>
      stretch.kind
        ? [uprightSurface({ ...info, finish: room.walls }, stretch.from, stretch.to, stretch.kind.height, room.height)]
        : [],
    );
  });
}

export function roomSurfaces(room: Room, roomsNear: FindNear<Room>): Surface[] {
  if (room.model) return [];
  const ceiling: SurfaceInfo = {
    role: 'ceiling',
    owner: { list: 'rooms', id: room.id },
    roomId: room.id,
    finish: room.ceiling,
  };
  return [
    levelSurface({ ...ceiling, role: 'floor', finish: room.floor }, room.outline, 0, 'up'),
    levelSurface(ceiling, room.outline, room.height, 'down'),
    ...ceilingSteps(room, ceiling, roomsNear),
  ];
}

export function droppedCeilingSurfaces(dropped: DroppedCeiling, roomsNear: FindNear<Room>): Surface[] {
  const { id, outline, height, thickness, finish } = dropped;
  const room = roomAt(roomsNear(outline, 0), interiorPoint(outline));
  const info: SurfaceInfo = { role: 'ceiling', owner: { list: 'droppedCeilings', id }, roomId: room?.id, finish };
  if (!room) return prism(info, outline, height, height + (thickness ?? 0.1));
  if (height >= room.height) return [];
  if (thickness && height + thickness < room.height) return prism(info, outline, height, height + thickness);
  return [levelSurface(info, outline, height, 'down'), ...prismSides(info, outline, height, room.height)];
}
