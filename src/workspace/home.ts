import { computed } from 'nanostores';
import { daylightsOf } from '../daylight/lights.ts';
import { skyOf } from '../daylight/sky.ts';
import { buildGeometry } from '../geometry/build.ts';
import { lightSources } from '../geometry/light-sources.ts';
import { roomGraphOf } from '../geometry/rooms/room-graph.ts';
import { plan, shownPlan } from './document.ts';
import { shownStorey } from './storey.ts';

/** In building space: what is drawn and walked through. */
export const building = computed(shownPlan, buildGeometry);
export const sources = computed(shownPlan, lightSources);
export const sky = computed(shownPlan, skyOf);
export const daylights = computed(shownPlan, daylightsOf);
export const roomGraph = computed(shownPlan, roomGraphOf);

/** The active storey's, in its own space: what is pointed at and mounted on. */
export const geometry = computed(shownStorey, buildGeometry);
export const storeySources = computed(shownStorey, lightSources);

export const units = computed(plan, (current) => current.units);
