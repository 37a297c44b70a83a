import { computed } from 'nanostores';
import type { Xy } from '../../plan/vector.ts';
import { editor } from '../../workspace/document.ts';
import { storeySources } from '../../workspace/home.ts';

let settled: Xy[] = [];

/** Where the fixtures' symbols are, for labels to keep clear of. It holds still during a drag, so that they do not jump. */
export const lightSpots = computed([storeySources, editor.inGesture], (lights, dragging) => {
  if (!dragging) settled = lights.map(({ emitters }) => emitters[0].position);
  return settled;
});
