import { atom, computed } from 'nanostores';
import { cutawayFor, NOTHING_CUT, type Cutaway } from '../../geometry/cutaway.ts';
import { EVERY_ROOM } from '../../geometry/rooms/sight.ts';
import { building, geometry } from '../home.ts';
import { shownStorey } from '../storey.ts';
import { inVr, viewMode, viewpoint } from './view.ts';

/** False for a room behind closed doors, whose contents need no drawing. The picture writes it before each frame. */
export const isRoomInSight = atom(EVERY_ROOM);

/** The storeys that the view leaves out. The picture writes it too. */
export const hiddenStoreyIds = atom<string[]>([]);

/** Whatever changes in the plan that could change the cut also changes the geometry. */
export const cutaway = computed(
  [geometry, viewMode, viewpoint, inVr, building],
  (home, mode, pose, immersed): Cutaway => (immersed ? NOTHING_CUT : cutawayFor(shownStorey.get(), home, mode, pose)),
);
