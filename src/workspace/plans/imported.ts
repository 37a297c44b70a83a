import { addUnderlay, type NewUnderlay } from '../../import/drawings/underlays.ts';
import type { ImportedHome } from '../../import/imported-home.ts';
import { addMeshFurniture, addMeshLuminaire, type StoredObject } from '../../import/meshes/objects.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import { emptyPlan } from '../../plan/schema.ts';
import { editor } from '../document.ts';
import { dismiss, notify, type Notice } from '../notices.ts';
import { openAsNewPlan } from './persistence.ts';
import { select } from '../selection.ts';
import type { ProvideLuminaire } from '../tools/new-fixture.ts';
import { roomInFocus, startPlacing } from '../tools/place-tool.ts';
import { startScaling } from '../tools/underlay-tools.ts';
import { showUnderlay } from '../underlays.ts';

// What the import dialog does with its result.

/** The warnings stay until they are dismissed, or another plan is opened. */
function warn(warnings: string[]): void {
  if (!warnings.length) return;
  const notice: Notice = { tone: 'warning', text: warnings.join(' ') };
  notify(notice);
  const stop = editor.plan.listen(() => {
    if (editor.origin !== 'open') return;
    dismiss(notice);
    stop();
  });
}

/** As a plan of its own: the open one is left as it is. */
export async function openImportedHome({ plan, warnings }: ImportedHome): Promise<void> {
  await openAsNewPlan({ ...plan, units: editor.plan.get().units });
  warn(warnings);
}

export function addImportedFurniture(object: StoredObject, warnings: string[]): void {
  const room = roomInFocus();
  const id = editor.edit(`Add ${object.name}`, (draft) =>
    addMeshFurniture(draft, object, room ? interiorPoint(room.outline) : [0, 0]),
  );
  select({ list: 'furniture', id });
  notify({ tone: 'info', text: `Added "${object.name}". Drag it to its place.` });
  warn(warnings);
}

export function addImportedBody(object: StoredObject, provideLight: ProvideLuminaire): void {
  const id = editor.edit(`Add ${object.name}`, (draft) => addMeshLuminaire(draft, object, provideLight(draft)));
  select({ list: 'luminaires', id });
  startPlacing(() => id);
}

/** Shows the drawing in the Plan view, and asks for a known length unless its file settles the scale. */
export async function addImportedUnderlay(underlay: NewUnderlay, inNewPlan: boolean): Promise<void> {
  if (inNewPlan) await openAsNewPlan({ ...emptyPlan(underlay.name), units: editor.plan.get().units });
  const id = editor.edit(`Add ${underlay.name}`, (draft) => addUnderlay(draft, underlay));
  showUnderlay(id);
  if (underlay.kind === 'picture') startScaling(id);
}
