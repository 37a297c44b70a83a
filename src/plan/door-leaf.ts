import type { Opening } from './records/opening.ts';
import type { Wall } from './records/wall.ts';
import { add2, lerp2, rotate2, sub2, type Vec2 } from './vector.ts';
import { pointOnWall } from './wall-path.ts';

/** As far as the Open button swings a door, and the angle at which a sliding one is wide open. */
export const WIDE_OPEN_DEG = 90;

export const isOpenDoor = ({ kind, open = 0 }: Opening): boolean => kind === 'door' && open > 0;

/** Where a door's leaf stands, from its hinge to its handle's edge. Of a sliding door, the part that is not in the wall. */
export function doorLeaf(door: Opening, wall: Wall): { hinge: Vec2; edge: Vec2; turnDeg: number } {
  const jambs = [door.offset, door.offset + door.width].map((offset) => pointOnWall(wall, offset).point);
  const [hinge, shut] = door.hinge === 'to' ? jambs.toReversed() : jambs;
  const openDeg = isOpenDoor(door) ? (door.open ?? 0) : 0;
  if (door.swing === 'sliding')
    return { hinge, edge: lerp2(shut, hinge, Math.min(1, openDeg / WIDE_OPEN_DEG)), turnDeg: 0 };
  const turnDeg = (door.swing === 'right') === (door.hinge === 'to') ? openDeg : -openDeg;
  return { hinge, edge: add2(hinge, rotate2(sub2(shut, hinge), turnDeg)), turnDeg };
}
