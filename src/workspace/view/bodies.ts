import { atom, computed } from 'nanostores';
import { buildingBodies } from '../../geometry/bodies/bodies.ts';
import { shownPlan } from '../document.ts';
import { building, sources } from '../home.ts';

/** In building space. Dimming changes neither of its inputs, so it builds nothing. */
export const bodies = computed([sources, building], () => buildingBodies(shownPlan.get()));

/** Marks where to drill for every fixture, and not only for the selected ones. */
export const showDrillMarks = atom(false);
