import type { TextBlock } from '@babylonjs/gui/2D/controls/textBlock.js';
import type { Vec3 } from '../../plan/vector.ts';
import type { GuiPlane, Hotspot } from '../panels/gui-plane.ts';
import type { Visit } from './visit.ts';

/** A panel as the wearer sees it, in plan space. */
export interface PanelDescription {
  name: string;
  corners: (Vec3 | null)[];
  texts: string[];
  controls: { kind: Hotspot['kind']; label: string; value: unknown; left: Vec3 | null; right: Vec3 | null }[];
}

export function describePanel(plane: GuiPlane): PanelDescription {
  const { widthInPixels: width, heightInPixels: height } = plane.card;
  const texts = plane.card.getDescendants(false, ({ typeName }) => typeName === 'TextBlock') as TextBlock[];
  return {
    name: plane.name,
    corners: [0, width].flatMap((x) => [0, height].map((y) => plane.pointOf([x, y]))),
    texts: texts.map(({ text }) => text).filter(Boolean),
    controls: plane.hotspots
      .filter(({ area }) => area.isVisible && area.isEnabled)
      .map((hotspot) => {
        const { centerX, centerY, widthInPixels } = hotspot.area;
        const [left, right] = [-0.5, 0.5].map((side) => plane.pointOf([centerX + side * widthInPixels, centerY]));
        return { kind: hotspot.kind, label: hotspot.label, value: hotspot.value(), left, right };
      }),
  };
}

/** Panels in VR have no DOM. `window.luxwalkVrPanels()` describes those that show, for scripts and tests. */
export function exposeVisit(visit: Visit | undefined): void {
  const luxwalkVrPanels = visit && (() => visit.hud.planes.filter(({ placement }) => placement).map(describePanel));
  Object.assign(window, { luxwalkVrPanels });
}
