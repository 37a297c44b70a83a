import type { Design } from '../../advice/design/design.ts';
import { acceptDesign } from '../../workspace/designs/home-design.ts';
import { sideTab } from '../frame/layout.ts';

/** Accepts a design, and shows its verdicts. */
export function useDesign(design: Design): void {
  acceptDesign(design);
  sideTab.set('rooms');
}
