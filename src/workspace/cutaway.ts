import { computed } from 'nanostores';
import { cutawayFor, NOTHING_CUT, type Cutaway } from '../geometry/cutaway.ts';
import { shownPlan } from './document.ts';
import { geometry } from './home.ts';
import { inVr, viewMode, viewpoint } from './view.ts';

/** Whatever changes in the plan that could change the cut also changes the geometry. */
export const cutaway = computed([geometry, viewMode, viewpoint, inVr], (home, mode, pose, immersed): Cutaway =>
  immersed ? NOTHING_CUT : cutawayFor(shownPlan.get(), home, mode, pose),
);
