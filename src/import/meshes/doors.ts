import { indexByPlace } from '../../plan/near.ts';
import { along2, distance2, dot2, left2, lerp2, sub2, type Vec2 } from '../../plan/vector.ts';
import { outside } from '../length-units.ts';
import type { Patch } from './merge-charts.ts';
import type { RoleFinder } from './roles.ts';

const WIDTH_M = [0.55, 1.7] as const;
const HEIGHT_M = [1.85, 2.3] as const;
/** Past the thickest inner wall. */
const TO_ROOM_M = 0.45;
/** How far a door's other face, its mouldings and its handles lie from one face. */
const DEPTH_M = 0.13;
const SLACK_M = 0.02;

const middleOf = ({ bounds }: Patch): Vec2 => lerp2(bounds.min, bounds.max, 0.5);
const widthOf = ({ bounds }: Patch): number => distance2(bounds.min, bounds.max);

function isLeaf(patch: Patch, roles: RoleFinder): boolean {
  const { normal, bounds, areaM2 } = patch;
  const upright = Math.abs(normal[2]) < 0.05 && bounds.min[2] < 0.06;
  if (!upright || outside(widthOf(patch), WIDTH_M) || outside(bounds.max[2], HEIGHT_M) || areaM2 < 0.4) return false;
  const [ahead, behind] = [TO_ROOM_M, -TO_ROOM_M].map((step) => roles.roomAt(along2(middleOf(patch), normal, step)));
  return ahead !== behind && Math.min(ahead, behind) >= 0;
}

function belongsTo(leaf: Patch, { positions, bounds }: Patch): boolean {
  const middle = middleOf(leaf);
  for (let i = 0; i < positions.length; i += 3) {
    const away = sub2([positions[i], positions[i + 1]], middle);
    if (Math.abs(dot2(away, leaf.normal)) > DEPTH_M) return false;
    if (Math.abs(dot2(away, left2(leaf.normal))) > widthOf(leaf) / 2 + SLACK_M) return false;
  }
  return bounds.max[2] < leaf.bounds.max[2] + SLACK_M && bounds.max[2] > SLACK_M;
}

/** Gives closed doors between two rooms the role `panel`: they stop light, and let a person through. */
export function markDoors(patches: Patch[], roles: RoleFinder): void {
  const leavesNear = indexByPlace(
    patches.filter((patch) => isLeaf(patch, roles)),
    ({ bounds }) => [bounds.min, bounds.max],
  );
  for (const patch of patches)
    if (leavesNear([patch.bounds.min, patch.bounds.max], DEPTH_M).some((leaf) => belongsTo(leaf, patch)))
      patch.traits.role = 'panel';
}
