import type { Scene } from '@babylonjs/core/scene.js';
import { Rectangle } from '@babylonjs/gui/2D/controls/rectangle.js';
import type { Vec2 } from '../../plan/vector.ts';
import { LUX_COLOURS, luxSteps, stepText } from '../../workspace/view/display.ts';
import { GuiPlane } from './gui-plane.ts';
import { THEME } from './theme.ts';
import { addAt, addText, type TextStyle } from './widgets.ts';

/** A card with a line or two of text, and nothing to press. */
export class Caption extends GuiPlane {
  private readonly block;

  constructor(name: string, scene: Scene, [width, height]: Vec2, style?: TextStyle) {
    super(name, scene, [width, height]);
    this.block = addText(this.card, '', [12, 0, width - 28, height - 4], { centred: true, wraps: true, ...style });
  }

  set text(text: string) {
    this.block.text = text;
  }
}

const SWATCH_PX = 80;

/** The false colours, with the lux at which each gives way to the next. */
export function legendPlane(scene: Scene): GuiPlane {
  const plane = new GuiPlane('legend', scene, [LUX_COLOURS.length * SWATCH_PX + 48, 112]);
  const style = { centred: true, sizePx: THEME.smallTextPx };
  LUX_COLOURS.forEach((background, i) => {
    const left = 22 + i * SWATCH_PX;
    Object.assign(addAt(plane.card, new Rectangle(), [left, 18, SWATCH_PX, 36]), { background, thickness: 0 });
    const figure = addText(plane.card, 'lux', [left - (i ? SWATCH_PX / 2 : 16), 58, SWATCH_PX, 40], style);
    if (i) figure.onDisposeObservable.add(luxSteps.subscribe((steps) => (figure.text = stepText(steps[i - 1]))));
  });
  return plane;
}
