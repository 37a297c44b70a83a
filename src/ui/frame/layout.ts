import { atom } from 'nanostores';

export type SideTab = 'lights' | 'home' | 'rooms' | 'checks';

/** Below this the side panel lies over the picture, and starts closed. */
export const isNarrow = (): boolean => matchMedia('(width < 760px)').matches;

export const sideOpen = atom(!isNarrow());
export const sideTab = atom<SideTab>('lights');
export const helpOpen = atom(false);

export function showTab(tab: SideTab): void {
  sideTab.set(tab);
  sideOpen.set(true);
}
