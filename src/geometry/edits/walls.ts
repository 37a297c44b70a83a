import { withFixedThings } from './fixed.ts';
import { removeRecords } from '../../plan/edits/remove.ts';
import { groupBy } from '../../plan/group.ts';
import { newId, roomAt } from '../../plan/lookup.ts';
import { anticlockwise, containsPoint, edgesOf, interiorPoint } from '../../plan/polygon.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { onStorey } from '../../plan/storey-view.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import { add2, along2, distance2, dot2, left2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { wallFootprints } from '../shell/footprints.ts';
import { stretchesAlong } from '../shell/stretches.ts';
import { addRoomRecord, withRoomsFitted } from './fit-rooms.ts';

export type NewWall = Omit<Wall, 'id'>;

export const DEFAULT_THICKNESS_M = 0.12;
const SHORTEST_M = 0.01;

/** Adds walls by their centre lines and returns their ids. Rooms appear where they close. */
export function addWalls(plan: Plan, walls: readonly NewWall[]): string[] {
  const added = walls
    .filter(({ from, to }) => distance2(from, to) >= SHORTEST_M)
    .map((wall) => ({ id: newId('wall'), ...wall }));
  withRoomsFitted(plan, () => added.forEach((wall) => plan.walls.push(wall)));
  return added.map(({ id }) => id);
}

/** Adds a room by its finished inner faces, with walls outside it wherever there are none yet. Returns its id. */
export function addRoom(plan: Plan, drawn: Vec2[], thickness = DEFAULT_THICKNESS_M): string {
  const edges = edgesOf(anticlockwise(drawn));
  const inward = edges.map(([from, to]) => left2(unit2(sub2(to, from))));
  const corners = edges.map(([point], i) => {
    const [before, after] = [inward[(i || edges.length) - 1], inward[i]];
    return along2(point, add2(before, after), -thickness / 2 / Math.max(0.02, 1 + dot2(before, after)));
  });
  const standing = wallFootprints(plan.walls).map(({ outline }) => outline);

  const walls = edges.flatMap(([from, to], i) => {
    const isBacked = (point: Vec2): boolean =>
      [0.001, -0.02].some((step) => standing.some((outline) => containsPoint(outline, along2(point, inward[i], step))));
    const outside = (point: Vec2, corner: Vec2, mitred: Vec2): Vec2 =>
      distance2(point, corner) < 1e-6 ? mitred : along2(point, inward[i], -thickness / 2);
    return stretchesAlong(from, to, standing, 0.03, isBacked)
      .filter((stretch) => !stretch.kind)
      .map((open) => ({
        from: outside(open.from, from, corners[i]),
        to: outside(open.to, to, corners[(i + 1) % edges.length]),
        thickness,
      }));
  });
  addWalls(plan, walls);
  return roomAt(plan.rooms, interiorPoint(drawn))?.id ?? addRoomRecord(plan, drawn);
}

/** Removes records from a whole plan. Rooms that a removed wall divided stay, as open plan, and take over its floor. */
export function removeFromHome(plan: Plan, refs: readonly RecordRef[]): void {
  // Storeys, and stairs with their voids, reach beyond one storey.
  const storeyIdOf = (ref: RecordRef): string | undefined =>
    ref.list === 'storeys' || ref.list === 'stairs' ? undefined : storeyOfRef(plan, ref)?.id;
  for (const [storeyId, own] of groupBy(refs, storeyIdOf)) {
    if (storeyId === undefined) removeRecords(plan, own);
    else
      onStorey(plan, storeyId, (view) => {
        const remove = (): void => withFixedThings(view, () => removeRecords(view, own));
        if (own.some((ref) => ref.list === 'walls')) withRoomsFitted(view, remove);
        else remove();
      });
  }
}
