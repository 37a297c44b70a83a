import type { Scene } from '@babylonjs/core/scene.js';
import { editor } from '../../workspace/document.ts';
import { cancelPointing, pointingTool } from '../../workspace/tools/vr-tools.ts';
import type { GazeState } from '../xr/means.ts';
import { GuiPlane } from './gui-plane.ts';
import { PanelButton, type Box } from './widgets.ts';

const MARGIN_PX = 10;
const BUTTON_PX = [200, 104];

export interface DockActions {
  /** 1 to the left, -1 to the right. */
  turn(direction: number): void;
  openMenu(): void;
  toggleGaze(): void;
}

/** The few buttons at the wearer's waist, which stand in for a controller's. */
export class Dock {
  readonly plane: GuiPlane;
  private readonly undo: PanelButton;
  /** Pauses the gaze, so that one can look around without choosing anything. */
  readonly gazeButton: PanelButton;

  constructor(scene: Scene, actions: DockActions) {
    const [width, height] = BUTTON_PX;
    this.plane = new GuiPlane('dock', scene, [5 * width + 2 * MARGIN_PX, height + 2 * MARGIN_PX]);
    const button = (i: number, label: string, press: () => void): PanelButton => {
      const box: Box = [MARGIN_PX + i * width, MARGIN_PX - 2, width, height];
      return new PanelButton(this.plane.card, label, box, press);
    };
    this.undo = button(1, 'Undo', () => (pointingTool.get() ? cancelPointing() : editor.undo()));
    this.gazeButton = button(3, 'Pause gaze', actions.toggleGaze);
    this.plane.hotspots = [
      button(0, 'Turn left', () => actions.turn(1)),
      this.undo,
      button(2, 'Menu', actions.openMenu),
      this.gazeButton,
      button(4, 'Turn right', () => actions.turn(-1)),
    ];
  }

  update(gaze: GazeState): void {
    const pointing = pointingTool.get() !== null;
    this.undo.update({ label: pointing ? 'Cancel' : 'Undo', enabled: pointing || Boolean(editor.history.get().undo) });
    this.gazeButton.update({ label: gaze === 'on' ? 'Pause gaze' : 'Use gaze', chosen: gaze === 'paused' });
  }
}
