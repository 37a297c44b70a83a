import { expect, test, vi } from 'vitest';
import { advice, dismissGuide } from '../../../src/ui/frame/first-steps.ts';
import { adviceAt, awaitsDesign } from '../../../src/ui/frame/guide-text.ts';
import { editor } from '../../../src/workspace/document.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { smallPlan } from '../../support/plans.ts';

vi.hoisted(() => vi.stubGlobal('matchMedia', () => ({ matches: false })));

test('the guide says “hand it over” only when every verdict is met and no finding is open', () => {
  const last = (matters?) => adviceAt(smallPlan(), 'report', matters);
  expect(last({ unmet: 2, findings: 1 })).toMatchObject({ title: '3 of 3: not ready yet', action: 'rooms' });
  expect(last({ unmet: 0, findings: 1 })).toMatchObject({ title: '3 of 3: not ready yet', action: 'checks' });
  expect(last().title).not.toContain('hand it over');
  expect(last({ unmet: 0, findings: 0 }).title).toContain('hand it over');
});

test('a design is offered for a new home, but not for the sample or one that is being lit by hand', () => {
  expect(awaitsDesign(smallPlan({ fixtures: [] }), false)).toBe(true);
  expect([false, true].map((isByHand) => awaitsDesign(smallPlan(), isByHand))).toEqual([true, false]);
  expect(awaitsDesign(sampleFlat(), false)).toBe(false);
});

test('the offer that was closed comes back with the next home', () => {
  const stop = advice.listen(() => undefined);
  editor.open(smallPlan({ fixtures: [] }));
  dismissGuide();
  expect(advice.get()).toBeNull();
  editor.open(smallPlan({ fixtures: [] }));
  expect(advice.get()?.action).toBe('design');
  stop();
  vi.unstubAllGlobals();
});
