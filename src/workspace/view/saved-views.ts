import { newId, roomAt, nameOf } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import type { SavedView } from '../../plan/records/saved-view.ts';
import { editor, plan } from '../document.ts';
import { cameraRequest, viewMode, viewpoint } from './view.ts';

/** After the room that the user stands in, and numbered if another view has that name. */
function nameFor({ view, eye }: Pick<SavedView, 'view' | 'eye'>): string {
  const { rooms, views } = plan.get();
  const room = roomAt(rooms, eye);
  const base = view === 'walk' ? (room ? nameOf(room) : 'Eye level') : view === 'plan' ? 'From above' : 'Overview';
  return freeName(base, views);
}

/** Keeps what the camera shows now, to return to and to print in the report. */
export function saveCurrentView(): void {
  const pose = { view: viewMode.get(), ...structuredClone(viewpoint.get()) };
  const saved = { id: newId('view'), name: nameFor(pose), ...pose };
  editor.edit('Save view', (draft) => void draft.views.push(saved));
}

export function showSavedView({ view, eye, target }: SavedView): void {
  viewMode.set(view);
  cameraRequest.set({ kind: 'pose', eye, target });
}
