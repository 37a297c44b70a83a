import { newId, roomAt, nameOf } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import type { SavedView } from '../../plan/records/saved-view.ts';
import { raised, storeyOf } from '../../plan/storeys.ts';
import { plan } from '../document.ts';
import { activeStorey, editStorey, inActiveStorey, showStorey } from '../storey.ts';
import { cameraRequest, viewMode, viewpoint } from './view.ts';

/** After the room that the user stands in, and numbered if another view has that name. */
function nameFor({ view, eye }: Pick<SavedView, 'view' | 'eye'>): string {
  const room = roomAt(activeStorey.get().rooms, eye);
  const base = view === 'walk' ? (room ? nameOf(room) : 'Eye level') : view === 'plan' ? 'From above' : 'Overview';
  return freeName(base, plan.get().views);
}

/** Keeps what the camera shows now, to return to and to print in the report. */
export function saveCurrentView(): void {
  const { eye, target } = viewpoint.get();
  const pose = { view: viewMode.get(), eye: inActiveStorey(eye), target: inActiveStorey(target) };
  const saved = { id: newId('view'), name: nameFor(pose), ...pose };
  editStorey('Save view', (draft) => void draft.views.push(saved));
}

/** A saved view as a camera takes it: in building space, looking into its storey. */
export function savedViewShot(saved: SavedView): Pick<SavedView, 'view' | 'eye' | 'target'> & { storeyId: string } {
  const { id, elevation } = storeyOf(plan.get(), saved);
  return { view: saved.view, storeyId: id, eye: raised(saved.eye, elevation), target: raised(saved.target, elevation) };
}

export function showSavedView(saved: SavedView): void {
  const { view, storeyId, eye, target } = savedViewShot(saved);
  showStorey(storeyId);
  viewMode.set(view);
  cameraRequest.set({ kind: 'pose', eye, target });
}
