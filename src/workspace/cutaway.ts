import { computed } from 'nanostores';
import { cutawayFor, NOTHING_CUT, type Cutaway } from '../geometry/cutaway.ts';
import { shownPlan } from './document.ts';
import { geometry } from './home.ts';
import { inVr, viewMode, viewpoint } from './view.ts';

const walls = computed(shownPlan, (plan) => plan.walls);
const openings = computed(shownPlan, (plan) => plan.openings);

export const cutaway = computed(
  [walls, openings, geometry, viewMode, viewpoint, inVr],
  (walls, openings, home, mode, pose, immersed): Cutaway =>
    immersed ? NOTHING_CUT : cutawayFor({ walls, openings }, home, mode, pose),
);
