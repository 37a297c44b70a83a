import { atom, computed } from 'nanostores';
import { cutawayFor, NOTHING_CUT, type Cutaway } from '../../geometry/cutaway.ts';
import { EVERY_ROOM } from '../../geometry/lightmap/zones.ts';
import { shownPlan } from '../document.ts';
import { geometry } from '../home.ts';
import { inVr, viewMode, viewpoint } from './view.ts';

/** False for a room behind closed doors, whose contents need no drawing. The picture writes it before each frame. */
export const isRoomInSight = atom(EVERY_ROOM);

/** Whatever changes in the plan that could change the cut also changes the geometry. */
export const cutaway = computed([geometry, viewMode, viewpoint, inVr], (home, mode, pose, immersed): Cutaway =>
  immersed ? NOTHING_CUT : cutawayFor(shownPlan.get(), home, mode, pose),
);
