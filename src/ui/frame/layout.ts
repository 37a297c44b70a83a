import { atom, computed } from 'nanostores';
import { selection } from '../../workspace/selection.ts';
import { placementPreview } from '../../workspace/tools/place-tool.ts';
import { inVr, pointerClaimed, viewMode } from '../../workspace/view/view.ts';

export type SideTab = 'lights' | 'home' | 'rooms' | 'checks';

/** In so small a window the side panel lies over the picture, and starts closed. `SidePanel.svelte` has the same query. */
export const isNarrow = (): boolean => matchMedia('(width < 760px), (width < 960px) and (height < 480px)').matches;

export const sideOpen = atom(!isNarrow());
export const sideTab = atom<SideTab>('lights');
export const helpOpen = atom(false);

export function showTab(tab: SideTab): void {
  sideTab.set(tab);
  sideOpen.set(true);
}

/**
 * The properties take their room from the picture, which moves to make it. So they open only when the pointer is done
 * with the picture, and stay open when nothing is selected, until they are closed or the view changes.
 */
export const propertiesOpen = atom(false);

computed(
  [selection, pointerClaimed, placementPreview, inVr],
  (refs, dragging, placing, immersed) => refs.length > 0 && !dragging && !placing && !immersed,
).listen((wanted) => wanted && propertiesOpen.set(true));

viewMode.listen(() => selection.get().length || propertiesOpen.set(false));
