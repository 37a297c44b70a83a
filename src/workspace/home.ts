import { computed } from 'nanostores';
import { buildGeometry } from '../geometry/build.ts';
import { lightSources } from '../geometry/light-sources.ts';
import { plan, shownPlan } from './document.ts';

export const geometry = computed(shownPlan, buildGeometry);
export const sources = computed(shownPlan, lightSources);
export const units = computed(plan, (current) => current.units);
