import { updateRecord } from '../../plan/edits/records.ts';
import { InputError } from '../../plan/input-error.ts';
import { findRecord, nameOf, newId } from '../../plan/lookup.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Void } from '../../plan/records/void.ts';
import type { Plan } from '../../plan/schema.ts';
import { onStorey, storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { storeyAbove, storeyOf } from '../../plan/storeys.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { overlaps, polygonWithout } from '../clipping.ts';
import { wallFootprints } from '../shell/footprints.ts';
import { SMALLEST_ROOM_M2 } from './fit-rooms.ts';
import { withFixedThings } from './fixed.ts';
import { addRoom } from './walls.ts';

/** Adds a void with a rail to a whole plan, and returns its id. Throws an `InputError` if no room lies under it. */
export function addVoid(plan: Plan, storey: Storey, outline: Vec2[], name = 'Void'): string {
  const isOverRoom = storeyViews(plan).some(
    (view) => view.storey.elevation < storey.elevation && view.rooms.some((room) => overlaps(room.outline, outline)),
  );
  if (!isOverRoom)
    throw new InputError(
      'No void was cut',
      `no room lies under ${nameOf(storey)} there. Draw it on the upper of the two storeys, over a room.`,
    );
  const id = newId('void');
  withFixedThings(plan, () => plan.voids.push({ id, name, storey: storey.id, outline, rail: true }));
  return id;
}

/** A void may leave this share of a room uncovered, as under a wall above, and still open all of it. */
const LEFT_OVER = 0.05;

/** The void that takes the place of a room's whole ceiling. */
export function voidOver(view: StoreyView, room: Room): Void | undefined {
  const above = storeyAbove(view.building, view.storey);
  const leftOf = (hole: Void): number =>
    polygonWithout(room.outline, [hole.outline]).reduce((sum, part) => sum + polygonArea(part), 0);
  return (
    above &&
    storeyView(view.building, above.id).voids.find(
      (hole) => hole.stairs === undefined && leftOf(hole) < LEFT_OVER * polygonArea(room.outline),
    )
  );
}

/** Opens a room of a whole plan to the storey above. Where that storey has nothing over it, it gets walls and a ceiling. */
export function makeDoubleHeight(plan: Plan, roomId: string): void {
  const room = findRecord(plan, 'rooms', roomId);
  const above = room && storeyAbove(plan, storeyOf(plan, room));
  if (!above) return;

  const outline = room.outline.map(([x, y]): Vec2 => [x, y]);
  const name = `Over ${nameOf(room)}`;
  onStorey(plan, above.id, (view) => {
    const built = [...view.rooms, ...wallFootprints(view.walls)].map((part) => part.outline);
    for (const open of polygonWithout(outline, built).filter((part) => polygonArea(part) >= SMALLEST_ROOM_M2))
      updateRecord(view, 'rooms', addRoom(view, open), {
        name,
        walls: { ...room.walls },
        ceiling: { ...room.ceiling },
      });
  });
  addVoid(plan, above, outline, name);
}
