import { atom } from 'nanostores';
import { readItem, writeItem } from '../../storage/web-storage.ts';
import { editor, plan } from '../../workspace/document.ts';
import { sideTab } from './layout.ts';

const DONE_KEY = 'guide-done';

export type GuideStep = 'fixture' | 'verdict' | 'report';

/** Where the first-run guide stands; null once it is finished or closed. */
export const guideStep = atom<GuideStep | null>(readItem('localStorage', DONE_KEY) ? null : 'fixture');

export function dismissGuide(): void {
  guideStep.set(null);
  writeItem('localStorage', DONE_KEY, true);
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
