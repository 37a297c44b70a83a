import { leastBy } from '../plan/group.ts';
import { containsPoint } from '../plan/polygon.ts';
import type { TaskArea } from '../plan/records/task-area.ts';
import type { Plan } from '../plan/schema.ts';
import { roomAt } from '../plan/lookup.ts';
import { storeyView, type StoreyView } from '../plan/storey-view.ts';
import { treadsOf } from '../plan/treads.ts';
import { along2, atHeight, left2, scale2, type Vec2, type Xy } from '../plan/vector.ts';
import { areaRoom } from './areas.ts';
import { frameAlong, frameOf, fromFrame, type Frame } from './frame.ts';
import { bottomOf, distanceToPiece, topOf } from './furniture-space.ts';
import { isBuiltIn } from './samples.ts';

/** An area as someone who works at it sees it: `along` points to their right, `across` away from them. */
export interface Stance {
  frame: Frame;
  /** False for an island or a table, which has no left and right of its own. */
  againstWall: boolean;
}

/** Under a slope lower than this, nobody stands to work. */
const STOOPING_M = 1.5;

export function hasRoomToStand(view: StoreyView, point: Xy): boolean {
  const holes = [...view.voids, ...view.stairs.flatMap(treadsOf)];
  return (
    roomAt(view.rooms, point, 0) !== undefined &&
    !isBuiltIn(view, atHeight(point, STOOPING_M)) &&
    !holes.some(({ outline }) => containsPoint(outline, point))
  );
}

/** Whether a person fits there. Chairs can be moved, and rugs stood on. */
export const canStandAt = (view: StoreyView, point: Xy): boolean =>
  hasRoomToStand(view, point) &&
  !view.furniture.some(
    (piece) =>
      piece.kind !== 'chair' && topOf(piece) > 0.15 && bottomOf(piece) < 1.7 && distanceToPiece(piece, point) < 0.1,
  );

export function stanceAt(plan: Plan, area: TaskArea): Stance {
  const view = storeyView(plan, area.storey);
  const room = areaRoom(view, area);
  const { along } = frameOf(area.outline);
  const rights: Vec2[] = [along, scale2(along, -1), left2(along), scale2(left2(along), -1)];
  const stances = rights.map((right, i) => {
    const frame = frameAlong(area.outline, right);
    const behind = along2(frame.centre, frame.across, frame.depth / 2 + 0.15);
    const againstWall = room !== undefined && !containsPoint(room.outline, behind);
    const standing = [-0.3, 0, 0.3].map((u) => fromFrame(frame, u * frame.length, -frame.depth / 2 - 0.25));
    const space = standing.filter((point) => room && containsPoint(room.outline, point) && canStandAt(view, point));
    const longSide = i < 2 || frame.length > 0.8 * frame.depth;
    const score = (space.length ? 8 : 0) + (longSide ? 4 : 0) + (againstWall ? 2 : 0) + space.length / 2;
    return { frame, againstWall, score };
  });
  return leastBy(stances, ({ score }) => -score);
}
