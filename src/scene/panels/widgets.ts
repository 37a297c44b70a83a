import type { Container } from '@babylonjs/gui/2D/controls/container.js';
import { Control } from '@babylonjs/gui/2D/controls/control.js';
import { Rectangle } from '@babylonjs/gui/2D/controls/rectangle.js';
import { TextBlock } from '@babylonjs/gui/2D/controls/textBlock.js';
import type { Hotspot } from './gui-plane.ts';
import { THEME } from './theme.ts';

/** Left, top, width and height, in pixels from the parent's corner. */
export type Box = [number, number, number, number];

export function addAt<Child extends Control>(parent: Container, child: Child, [left, top, width, height]: Box): Child {
  child.horizontalAlignment = Control.HORIZONTAL_ALIGNMENT_LEFT;
  child.verticalAlignment = Control.VERTICAL_ALIGNMENT_TOP;
  Object.assign(child, { leftInPixels: left, topInPixels: top, widthInPixels: width, heightInPixels: height });
  parent.addControl(child);
  return child;
}

/** Members of Babylon's TextWrapping, a const enum that cannot be imported. */
const [ELLIPSIS, WORD_WRAP_ELLIPSIS] = [2, 3];

export interface TextStyle {
  sizePx?: number;
  color?: string;
  bold?: boolean;
  centred?: boolean;
  /** Otherwise it is cut to one line with an ellipsis. */
  wraps?: boolean;
}

export function styleText(text: TextBlock, style: TextStyle = {}): TextBlock {
  const { sizePx = THEME.textPx, color = THEME.text, bold, centred, wraps } = style;
  text.fontFamily = THEME.font;
  text.fontSize = sizePx;
  text.fontWeight = bold ? '650' : '450';
  text.color = color;
  text.textWrapping = wraps ? WORD_WRAP_ELLIPSIS : ELLIPSIS;
  text.textHorizontalAlignment = centred ? Control.HORIZONTAL_ALIGNMENT_CENTER : Control.HORIZONTAL_ALIGNMENT_LEFT;
  return text;
}

export const addText = (parent: Container, text: string, box: Box, style?: TextStyle): TextBlock =>
  addAt(parent, styleText(new TextBlock(undefined, text), style), box);

const BUTTON_GAP_PX = 5;

/** The gap round a button is part of it, so that a pointer never falls between two. */
export class PanelButton implements Hotspot {
  readonly kind = 'button';
  readonly area = new Rectangle();
  private readonly face = new Rectangle();
  private readonly text: TextBlock;
  private hovered = false;
  private chosen = false;

  constructor(
    parent: Container,
    public label: string,
    box: Box,
    readonly press: () => void,
  ) {
    addAt(parent, this.area, box).thickness = 0;
    const [width, height] = [box[2] - 2 * BUTTON_GAP_PX, box[3] - 2 * BUTTON_GAP_PX];
    addAt(this.area, this.face, [BUTTON_GAP_PX, BUTTON_GAP_PX, width, height]);
    Object.assign(this.face, { thickness: 0, cornerRadius: THEME.cornerPx });
    this.text = addText(this.face, label, [8, 0, width - 16, height], { centred: true, bold: true, sizePx: 32 });
    this.paint();
  }

  value(): boolean {
    return this.chosen;
  }

  hover(over: boolean): void {
    this.hovered = over;
    this.paint();
  }

  update({ label = this.label, chosen = false, enabled = true }): void {
    this.text.text = this.label = label;
    this.chosen = chosen;
    this.area.isEnabled = enabled;
    this.paint();
  }

  private paint(): void {
    this.face.background = this.chosen ? THEME.accent : this.hovered ? THEME.hover : THEME.raised;
    this.text.color = this.chosen ? THEME.onAccent : this.area.isEnabled ? THEME.text : THEME.track;
  }
}
