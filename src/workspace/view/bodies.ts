import { atom, computed } from 'nanostores';
import { buildingBodies } from '../../geometry/bodies/bodies.ts';
import { railsOf } from '../../geometry/bodies/rails.ts';
import { storeyViews } from '../../plan/storey-view.ts';
import { shownPlan } from '../document.ts';
import { building, sources } from '../home.ts';

/** In building space. Dimming changes neither of its inputs, so it builds nothing. */
export const bodies = computed([sources, building], () => buildingBodies(shownPlan.get()));

const tracks = computed(shownPlan, (plan) => plan.tracks);

/** The tracks of every storey, in building space. */
export const rails = computed([bodies, tracks], () =>
  storeyViews(shownPlan.get()).flatMap((view) =>
    railsOf(view, view.storey.elevation).map((rail) => ({ ...rail, storeyId: view.storey.id })),
  ),
);

/** Marks where to drill for every fixture, and not only for the selected ones. */
export const showDrillMarks = atom(false);
