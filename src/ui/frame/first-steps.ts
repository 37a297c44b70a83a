import { atom, computed, onMount } from 'nanostores';
import { readItem, writeItem } from '../../storage/web-storage.ts';
import { editor, plan } from '../../workspace/document.ts';
import { openMatters, type OpenMatters } from '../../workspace/open-matters.ts';
import { adviceAt, awaitsDesign, GUIDE_STEPS, type GuideStep, offerToLight } from './guide-text.ts';
import { sideTab } from './layout.ts';

const DONE_KEY = 'guide-done';
const STEP_KEY = 'guide-step';

function storedStep(): GuideStep | null {
  const stored = GUIDE_STEPS.find((step) => step === readItem('localStorage', STEP_KEY));
  return stored ?? (readItem('localStorage', DONE_KEY) ? null : 'fixture');
}

/** Where the first-run guide stands; null once it is finished or closed. */
export const guideStep = atom(storedStep());
guideStep.listen((step) => writeItem('localStorage', STEP_KEY, step));

/** The offer to light a new home outlives the guide, and comes back with each home that is opened. */
const isOfferClosed = atom(false);

export function dismissGuide(): void {
  isOfferClosed.set(true);
  guideStep.set(null);
  writeItem('localStorage', DONE_KEY, true);
}

/** Since the plan was opened. */
const hasAddedLight = atom(false);

plan.listen((current, before) => {
  if (editor.origin === 'open') for (const flag of [isOfferClosed, hasAddedLight]) flag.set(false);
  if (editor.origin !== 'own' || current.fixtures.length <= (before?.fixtures.length ?? 0)) return;
  hasAddedLight.set(true);
  if (guideStep.get() === 'fixture') guideStep.set(sideTab.get() === 'rooms' ? 'report' : 'verdict');
});

sideTab.listen((tab) => tab === 'rooms' && guideStep.get() === 'verdict' && guideStep.set('report'));

/** Verdicts cost a solve, so they are followed only at the step that asks for them. */
const open = atom<OpenMatters | undefined>(undefined);
onMount(open, () => {
  let stopFollowing: (() => void) | undefined;
  const stop = guideStep.subscribe((step) => {
    stopFollowing?.();
    stopFollowing = step === 'report' ? openMatters.subscribe((matters) => open.set(matters)) : undefined;
  });
  return () => {
    stop();
    stopFollowing?.();
  };
});

/** What the guide says. Null when it has nothing to say. */
export const advice = computed(
  [plan, guideStep, isOfferClosed, hasAddedLight, open],
  (home, step, isClosed, isByHand, matters) =>
    !isClosed && awaitsDesign(home, isByHand) ? offerToLight(home) : step && adviceAt(home, step, matters),
);
