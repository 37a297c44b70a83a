import { atom, onMount } from 'nanostores';
import { siteChecks } from '../advice/checks/site-checks.ts';
import { editor, plan } from './document.ts';

/** Long enough that a held arrow key or a burst of undos is checked once. */
const REST_MS = 400;

/**
 * How many findings are open, and how many of those cannot be installed as drawn. Counted once the plan is at rest, and never
 * during a drag. Undefined until the open plan has been counted.
 */
export const findingCounts = atom<{ open: number; problems: number } | undefined>(undefined);

onMount(findingCounts, () => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  function count(): void {
    const open = siteChecks(plan.get());
    findingCounts.set({ open: open.length, problems: open.filter(({ severity }) => severity === 'problem').length });
  }
  function countAtRest(): void {
    clearTimeout(timer);
    if (!editor.inGesture.get()) timer = setTimeout(count, REST_MS);
  }
  const stops = [
    plan.listen(() => editor.origin === 'open' && findingCounts.set(undefined)),
    plan.subscribe(countAtRest),
    editor.inGesture.listen(countAtRest),
  ];
  return () => {
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
});
