import { addUnderlay, type NewUnderlay } from '../../import/drawings/underlays.ts';
import type { ImportedHome } from '../../import/imported-home.ts';
import { addMeshFurniture, addMeshLuminaire } from '../../import/meshes/add-object.ts';
import type { StoredObject } from '../../import/meshes/objects.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { editor } from '../document.ts';
import { dismiss, notify, type Notice } from '../notices.ts';
import { editStorey } from '../storey.ts';
import { cameraRequest } from '../view/view.ts';
import { openAsNewPlan } from './persistence.ts';
import { select } from '../selection.ts';
import type { ProvideLuminaire } from '../tools/new-fixture.ts';
import { roomInFocus, startPlacing } from '../tools/place-tool.ts';
import { startScaling } from '../tools/underlay-tools.ts';
import { showUnderlay } from '../underlays.ts';

// What the import dialog does with its result.

/** More than these would cover the plan, so they wait behind a button. */
const MOST_SHOWN = { warnings: 3, characters: 240 };

/** It stays until it is dismissed, or another plan is opened. */
export function tell(notice: Notice): void {
  notify(notice);
  const stop = editor.plan.listen(() => {
    if (editor.origin !== 'open') return;
    dismiss(notice);
    stop();
  });
}

function warn(warnings: string[]): void {
  const all: Notice = { tone: 'warning', text: warnings.join('\n') };
  if (warnings.length > MOST_SHOWN.warnings || (warnings.length > 1 && all.text.length > MOST_SHOWN.characters)) {
    const text = `The import guessed or left out ${warnings.length} things. Check them before you trust the lux.`;
    tell({ tone: 'warning', text, action: { label: 'Show them', run: () => tell(all) } });
  } else if (warnings.length) tell(all);
}

/** As a plan of its own: the open one is left as it is. */
export async function openImportedHome({ plan, warnings }: ImportedHome): Promise<void> {
  await openAsNewPlan({ ...plan, units: editor.plan.get().units });
  warn(warnings);
}

export function addImportedFurniture(object: StoredObject, warnings: string[]): void {
  const room = roomInFocus();
  const id = editStorey(`Add ${object.name}`, (draft) =>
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
  const id = editStorey(`Add ${underlay.name}`, (draft) => addUnderlay(draft, underlay));
  showUnderlay(id);
  if (underlay.kind === 'picture') startScaling(id);
}

export const isBlank = ({ rooms, walls, models, storeys }: Plan): boolean =>
  !rooms.length && !walls.length && !models.length && storeys.length < 2;

/** A home of one storey as an edit of the open plan, which must be blank. */
export function fillBlankPlan(source: string, { plan, warnings }: ImportedHome): void {
  const { rooms, walls, openings } = plan;
  editor.edit(`Use ${source}`, (draft) =>
    Object.assign(draft, { rooms, walls, openings, furniture: [...draft.furniture, ...plan.furniture] }),
  );
  cameraRequest.set({ kind: 'show' });
  warn(warnings);
}
