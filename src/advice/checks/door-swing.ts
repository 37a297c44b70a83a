import { byId } from '../../plan/lookup.ts';
import { memoByFirst } from '../../plan/memo.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Plan } from '../../plan/schema.ts';
import { along2, dot2, left2, scale2, sub2, unit2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';

/** The quarter circle that a door's leaf sweeps, from the face of its wall. */
export interface Swing {
  door: Opening;
  hinge: Vec2;
  /** Unit, along the leaf when it is closed, and when it is open. */
  closed: Vec2;
  open: Vec2;
}

export const doorSwings = memoByFirst((openings: Plan['openings'], walls: Plan['walls']): Swing[] => {
  const wallsById = byId(walls);
  return openings.flatMap((door) => {
    const wall = wallsById.get(door.wall);
    if (!wall || door.kind !== 'door' || door.swing === 'sliding') return [];
    const [near, far] = [door.offset, door.offset + door.width].map((offset) => pointOnWall(wall, offset).point);
    const along = unit2(sub2(far, near));
    const open = scale2(left2(along), door.swing === 'right' ? -1 : 1);
    const [jamb, closed] = door.hinge === 'to' ? [far, scale2(along, -1)] : [near, along];
    return { door, hinge: along2(jamb, open, wall.thickness / 2), closed, open };
  });
});

export function isInSwing({ door, hinge, closed, open }: Swing, point: Vec3, radiusM: number): boolean {
  if (point[2] >= door.sill + door.height || point[2] < door.sill) return false;
  const offset = sub2(point, hinge);
  const [across, out] = [dot2(offset, closed), dot2(offset, open)];
  return out > -0.01 && Math.hypot(across, out) < door.width + radiusM && across > -radiusM;
}
