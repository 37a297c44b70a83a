import { atom } from 'nanostores';
import { editor, plan } from '../../workspace/document.ts';
import { sideTab } from './layout.ts';

const KEY = 'luxwalk-guide-done';

function wasDismissed(): boolean {
  try {
    return localStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}

export type GuideStep = 'fixture' | 'verdict' | 'report';

/** Where the first-run guide stands; null once it is finished or closed. */
export const guideStep = atom<GuideStep | null>(wasDismissed() ? null : 'fixture');

export function dismissGuide(): void {
  guideStep.set(null);
  try {
    localStorage.setItem(KEY, 'yes');
  } catch {
    // Where storage is forbidden, the guide comes back on the next visit.
  }
}

plan.listen((current, before) => {
  if (
    guideStep.get() === 'fixture' &&
    editor.origin === 'own' &&
    current.fixtures.length > (before?.fixtures.length ?? 0)
  )
    guideStep.set('verdict');
});

sideTab.listen((tab) => tab === 'rooms' && guideStep.get() === 'verdict' && guideStep.set('report'));
