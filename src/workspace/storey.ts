import { atom, computed } from 'nanostores';
import type { Ray } from '../geometry/raycast.ts';
import { withFixedThings } from '../geometry/edits/fixed.ts';
import type { Edit } from '../plan/editor.ts';
import { leastBy } from '../plan/group.ts';
import type { Storey } from '../plan/records/storey.ts';
import type { Plan } from '../plan/schema.ts';
import { onStorey, storeyView, type StoreyView, storeyViews } from '../plan/storey-view.ts';
import { raised, storeyAbove, storeyBelow, storeyOf, storeysOf } from '../plan/storeys.ts';
import type { Vec3 } from '../plan/vector.ts';
import { editor, plan, shownPlan } from './document.ts';

const chosenId = atom<string | undefined>(undefined);

/** The storey that is being worked on, or walked through. */
export const storeyId = computed([plan, chosenId], (current, chosen) => storeyOf(current, { storey: chosen }).id);

/** That storey of the user's plan. Tools and panels work on it, in its own space. */
export const activeStorey = computed([plan, storeyId], storeyView);

/** That storey of the shown plan. */
export const shownStorey = computed([shownPlan, storeyId], storeyView);

export const showStorey = (id: string): void => chosenId.set(id);

/** Goes up or down by one storey, where there is one. */
export function stepStorey(by: 1 | -1): void {
  const storeys = storeysOf(plan.get());
  const next = storeys[storeys.findIndex(({ id }) => id === storeyId.get()) + by] as Storey | undefined;
  if (next) showStorey(next.id);
}

/** Shows faintly while drawing, and is snapped to: the storey below, or for the lowest the one above. */
export const ghostStorey = computed(activeStorey, ({ building, storey }) => {
  const other = storeyBelow(building, storey) ?? storeyAbove(building, storey);
  return other && storeyView(building, other.id);
});

export type StoreyEdit<Result = unknown> = (draft: StoreyView) => Result;

/** Whatever an edit moves takes along the things that are fixed to it. */
const onActiveStorey =
  <Result>(edit: StoreyEdit<Result>): Edit<Result> =>
  (draft) =>
    onStorey(draft, storeyId.get(), (view) => withFixedThings(view, () => edit(view)));

/** `editor.edit` on the active storey. */
export const editStorey = <Result>(label: string, edit: StoreyEdit<Result>): Result =>
  editor.edit(label, onActiveStorey(edit));

/** `editor.drag` on the active storey. */
export const dragStorey = <Result>(label: string, edit: StoreyEdit<Result>): Result =>
  editor.drag(label, onActiveStorey(edit));

/** From building space, where the cameras are, to the active storey's. */
export const inActiveStorey = (point: Vec3): Vec3 => raised(point, -activeStorey.get().storey.elevation);

export const fromActiveStorey = (point: Vec3): Vec3 => raised(point, activeStorey.get().storey.elevation);

export const rayInActiveStorey = (ray: Ray): Ray => ({ ...ray, origin: inActiveStorey(ray.origin) });

/** A plan opens on its ground floor: the storey with rooms that is nearest to elevation 0. */
function groundOf(opened: Plan): string {
  const views = storeyViews(opened);
  const built = views.filter(({ rooms }) => rooms.length);
  return leastBy(built.length ? built : views, ({ storey }) => Math.abs(storey.elevation)).storey.id;
}

plan.listen((current) => editor.origin === 'open' && chosenId.set(groundOf(current)));
