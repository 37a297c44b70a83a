import { withStoreysLifted } from '../geometry/edits/elevations.ts';
import { withFixedThings } from '../geometry/edits/fixed.ts';
import { addStorey, copyStorey, removeStorey, type StoreyEnd } from '../geometry/edits/storeys.ts';
import { makeDoubleHeight, voidOver } from '../geometry/edits/voids.ts';
import { removeFromHome } from '../geometry/edits/walls.ts';
import { updateRecord } from '../plan/edits/records.ts';
import { nameOf, referredIn } from '../plan/lookup.ts';
import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { onStorey, type StoreyView, storeyViews } from '../plan/storey-view.ts';
import { GROUND_STOREY, storeyAbove, storeyBelow } from '../plan/storeys.ts';
import { formatLength } from '../plan/units.ts';
import { editor, plan } from './document.ts';
import { attempt, notify } from './notices.ts';
import { activeStorey, showStorey, storeyId } from './storey.ts';

export function newStorey(end: StoreyEnd, withOuterWalls: boolean): void {
  const id = attempt(() => editor.edit('Add a storey', (draft) => addStorey(draft, end, withOuterWalls)));
  if (id) showStorey(id);
}

export function duplicateStorey(): void {
  const id = attempt(() => editor.edit('Copy a storey', (draft) => copyStorey(draft, storeyId.get())));
  if (id) showStorey(id);
}

export function renameStorey(name: string): void {
  editor.edit('Rename a storey', (draft) => {
    if (!draft.storeys.length) draft.storeys.push({ ...GROUND_STOREY });
    updateRecord(draft, 'storeys', storeyId.get(), { name });
  });
}

export function deleteStorey(): void {
  const { storey, building } = activeStorey.get();
  const next = storeyBelow(building, storey) ?? storeyAbove(building, storey);
  if (building.storeys.length < 2) return;
  if (next) showStorey(next.id);
  editor.edit(`Delete ${nameOf(storey)}`, (draft) => removeStorey(draft, storey.id));
  notify({ tone: 'info', text: `Deleted ${nameOf(storey)} and all that was on it. Undo brings it back.` });
}

/** Changes a room's ceiling as one step. Lights follow it, and the storeys above make way. It may throw an `InputError`. */
export function editCeiling(label: string, roomId: string, edit: (view: StoreyView, room: Room) => void): void {
  const change = (view: StoreyView): void =>
    referredIn(view, 'rooms', { list: 'rooms', id: roomId }).forEach((room) => edit(view, room));
  const lift = editor.edit(label, (draft) =>
    withFixedThings(draft, () => withStoreysLifted(draft, () => onStorey(draft, storeyId.get(), change))),
  );
  if (lift)
    notify({
      tone: 'info',
      text: `${nameOf(lift.storey)} went up by ${formatLength(lift.byM, plan.get().units)} to clear that ceiling.`,
    });
}

export function setDoubleHeight(room: Room, isDouble: boolean): void {
  const hole = voidOver(activeStorey.get(), room);
  if (isDouble) editor.edit('Make a room double height', (draft) => makeDoubleHeight(draft, room.id));
  else if (hole) editor.edit('Close a void', (draft) => removeFromHome(draft, [{ list: 'voids', id: hole.id }]));
}

/** The storeys that a circuit lights, from the lowest up. None is named in a home of one storey. */
export const storeysOfCircuit = (current: Plan, id: string): StoreyView[] =>
  current.storeys.length < 2
    ? []
    : storeyViews(current).filter(({ fixtures }) => fixtures.some(({ circuit }) => circuit === id));

export const storeyNames = (views: StoreyView[]): string => views.map(({ storey }) => nameOf(storey)).join(', ');
