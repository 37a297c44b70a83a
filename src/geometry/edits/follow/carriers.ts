import { findRecord } from '../../../plan/lookup.ts';
import { containsPoint } from '../../../plan/polygon.ts';
import type { DroppedCeiling } from '../../../plan/records/dropped-ceiling.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import type { Stairs } from '../../../plan/records/stairs.ts';
import { stairPath, treadsOf } from '../../../plan/treads.ts';
import {
  add2,
  along2,
  atHeight,
  clamp,
  headingDeg,
  left2,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../../plan/vector.ts';
import { CONTACT_M, ledgeUnder } from '../../solids.ts';
import { isSame, type Motion, moved, type StoreyChange } from './storey-change.ts';
import { motionWithWall, spanAlong } from './wall-contacts.ts';

/** What is this near the end of a counter or a ledge belongs to that end, when it grows or shrinks. */
const AT_END_M = 0.3;

export type Block = Pick<Furniture, 'position' | 'size' | 'rotation'>;

/** Something that other things rest on or hang under, and what an edit did to it. */
export interface Carrier {
  /** Where a point goes. `clearM` is how far it keeps from the ends of a carrier that shrinks. */
  carry(point: Xy, clearM?: Vec2): Vec2;
  turnDeg: number;
  /** How far its top has risen, and its underside. */
  topRiseM: number;
  bottomRiseM: number;
}

export const topOfBlock = ({ position, size }: Block): number => position[2] + size[2];

/** Along a block's width and depth, from its middle. */
export const placeIn = ({ position, rotation }: Block, point: Xy): Vec2 => rotate2(sub2(point, position), -rotation);

/** Negative over the block. */
export const gapToBlock = (block: Block, point: Xy): number =>
  Math.max(...placeIn(block, point).map((metres, axis) => Math.abs(metres) - block.size[axis] / 2));

/** A point keeps its distance from the end that it is near, and otherwise from the end that moved less. */
export function blockCarrier(was: Block, is: Block): Carrier {
  const shift = rotate2(sub2(is.position, was.position), -is.rotation);
  const carry = (point: Xy, clearM: Vec2 = [0, 0]): Vec2 => {
    const [along, across] = placeIn(was, point).map((metres, axis) => {
      const [oldHalf, newHalf] = [was.size[axis] / 2, is.size[axis] / 2];
      const growth = newHalf - oldHalf;
      if (Math.abs(growth) < 1e-9) return metres;
      const isAtEnd = oldHalf - Math.abs(metres) - clearM[axis] <= Math.min(AT_END_M, oldHalf / 3);
      const steadyEnd = Math.abs(shift[axis]) < 1e-6 ? 0 : -Math.sign(shift[axis] * growth);
      const mostM = Math.max(0, newHalf - Math.min(clearM[axis], oldHalf - Math.abs(metres)));
      return clamp(metres + growth * (isAtEnd ? Math.sign(metres) : steadyEnd), -mostM, mostM);
    });
    return add2(is.position, rotate2([along, across], is.rotation));
  };
  return {
    carry,
    turnDeg: is.rotation - was.rotation,
    topRiseM: topOfBlock(is) - topOfBlock(was),
    bottomRiseM: is.position[2] - was.position[2],
  };
}

/** The box round a dropped ceiling, square to its first edge. */
function blockOfCeiling({ outline, height, thickness = 0 }: DroppedCeiling): Block {
  const along = unit2(sub2(outline[1], outline[0]));
  const [u, v] = [along, left2(along)].map((axis) => spanAlong(outline, axis));
  const middle = along2(scale2(along, (u[0] + u[1]) / 2), left2(along), (v[0] + v[1]) / 2);
  return {
    position: atHeight(middle, height),
    size: [u[1] - u[0], v[1] - v[0], thickness],
    rotation: headingDeg(along),
  };
}

const rigidCarrier = (motion: Motion, topRiseM: number): Carrier => ({
  carry: (point) => moved(motion, point),
  turnDeg: motion.turnDeg,
  topRiseM,
  bottomRiseM: 0,
});

export function ceilingCarrier({ before, after }: StoreyChange, id: string): Carrier | undefined {
  const [was, is] = [before, after].map((view) => findRecord(view, 'droppedCeilings', id));
  if (!was || !is) return undefined;
  const carrier = blockCarrier(blockOfCeiling(was), blockOfCeiling(is));
  // Pulling one corner reshapes a ceiling, and moves nothing that is in it.
  const keepsCorner =
    was.outline.filter((corner, i) => !isSame(corner, is.outline[i])).length < 2 ||
    was.outline.length !== is.outline.length;
  return keepsCorner ? { ...carrier, carry: ([x, y]) => [x, y], turnDeg: 0 } : carrier;
}

function stairsCarrier({ before, after }: StoreyChange, id: string, point: Vec3, topM: number): Carrier | undefined {
  const [was, is] = [before, after].map((view) => findRecord(view, 'stairs', id));
  if (!was || !is) return undefined;
  const headingOf = (stairs: Stairs): number => headingDeg(sub2(stairPath(stairs)[1], stairs.from));
  const motion = { from: was.from, to: is.from, turnDeg: headingOf(is) - headingOf(was) };
  const tread = treadsOf(is).find(({ outline }) => containsPoint(outline, moved(motion, point)));
  return rigidCarrier(motion, (tread?.height ?? 0) - topM);
}

/** The tread, half wall or floating ceiling on which a point rests. */
export function ledgeCarrier(change: StoreyChange, foot: Vec3, reachM = CONTACT_M): Carrier | undefined {
  const ledge = ledgeUnder(change.before, foot);
  if (!ledge || foot[2] - ledge.top > reachM) return undefined;
  const { list, id } = ledge.owner;
  if (list === 'droppedCeilings') return ceilingCarrier(change, id);
  if (list === 'stairs') return stairsCarrier(change, id, foot, ledge.top);
  const [before, after] = [change.before, change.after].map((view) => findRecord(view, 'walls', id));
  if (!before || !after) return undefined;
  // Its thickness is left out: what stands on a wall keeps to its middle, not to a face.
  const motion = motionWithWall({ before, after: { ...after, thickness: before.thickness } }, foot);
  return rigidCarrier(motion, (after.height ?? ledge.top) - ledge.top);
}
