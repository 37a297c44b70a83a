import { atom, computed } from 'nanostores';
import { fixtureBodies } from '../../geometry/bodies/bodies.ts';
import { shownPlan } from '../document.ts';
import { geometry, sources } from '../home.ts';

/** Dimming changes neither of its inputs, so it builds nothing. */
export const bodies = computed([sources, geometry], (_, home) => fixtureBodies(shownPlan.get(), home));

/** Marks where to drill for every fixture, and not only for the selected ones. */
export const showDrillMarks = atom(false);
