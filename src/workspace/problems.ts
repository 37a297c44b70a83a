import { atom, onMount } from 'nanostores';
import { siteChecks } from '../advice/checks/site-checks.ts';
import { editor, plan } from './document.ts';

/** Long enough that a held arrow key or a burst of undos is checked once. */
const REST_MS = 400;

/** How many things cannot be installed as drawn. Counted once the plan is at rest, and never during a drag. */
export const problemCount = atom(0);

onMount(problemCount, () => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const count = (): void =>
    problemCount.set(siteChecks(plan.get()).filter(({ severity }) => severity === 'problem').length);
  function countAtRest(): void {
    clearTimeout(timer);
    if (!editor.inGesture.get()) timer = setTimeout(count, REST_MS);
  }
  const stops = [plan.subscribe(countAtRest), editor.inGesture.listen(countAtRest)];
  return () => {
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
});
