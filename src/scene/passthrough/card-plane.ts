import type { Scene } from '@babylonjs/core/scene.js';
import type { TextBlock } from '@babylonjs/gui/2D/controls/textBlock.js';
import { Control } from '@babylonjs/gui/2D/controls/control.js';
import type { Ray } from '../../geometry/raycast.ts';
import type { Vec2, Vec3 } from '../../plan/vector.ts';
import { type Card, type CardButton, MOST_BUTTONS } from '../../workspace/passthrough/cards.ts';
import { GuiPlane, type Hotspot } from '../panels/gui-plane.ts';
import { THEME } from '../panels/theme.ts';
import { addText, type Box, PanelButton } from '../panels/widgets.ts';
const PAD_PX = 26;
const TITLE_PX = 60;
const LINE_PX = 38;
const COLUMNS = 3;

/** A card on a panel. The panel is as high as the card needs, and the rest of its texture is clear. */
export class CardPlane extends GuiPlane {
  private readonly title;
  private readonly warning: TextBlock;
  private readonly body: TextBlock;
  private readonly buttons: PanelButton[];
  private readonly widthPx: number;
  private shown = '';
  private actions: CardButton[] = [];

  constructor(name: string, scene: Scene, sizePx: Vec2) {
    super(name, scene, sizePx);
    this.widthPx = sizePx[0] - 2 * PAD_PX;
    const box: Box = [PAD_PX, 14, this.widthPx, TITLE_PX];
    this.title = addText(this.card, '', box, { sizePx: 38, bold: true, color: THEME.accent });
    [this.warning, this.body] = [THEME.refusal, THEME.text].map((color) =>
      addText(this.card, '', box, { sizePx: 30, color, wraps: true }),
    );
    this.buttons = Array.from(
      { length: MOST_BUTTONS },
      (_, i) =>
        new PanelButton(
          this.card,
          '',
          [PAD_PX + ((i % COLUMNS) * this.widthPx) / COLUMNS, 0, this.widthPx / COLUMNS, THEME.rowPx],
          () => this.actions[i]?.press(),
        ),
    );
    this.hotspots = this.buttons;
  }

  set({ title, lines, warning = '', buttons }: Card): void {
    this.actions = buttons;
    const words = JSON.stringify([title, lines, warning, buttons]);
    if (words === this.shown) return;
    this.shown = words;
    this.title.text = title;
    let topPx = 14 + TITLE_PX;
    for (const [block, text] of [
      [this.warning, warning],
      [this.body, lines.join('\n')],
    ] as const) {
      const heightPx = text ? LINE_PX * rowsOf(text, this.widthPx, block.fontSizeInPixels) + 8 : 0;
      Object.assign(block, { text, topInPixels: topPx, heightInPixels: heightPx });
      topPx += heightPx;
    }
    this.buttons.forEach((button, i) => {
      button.area.isVisible = i < buttons.length;
      button.area.topInPixels = topPx + 4 + Math.floor(i / COLUMNS) * THEME.rowPx;
      button.update(buttons[i] ?? { label: '' });
    });
    this.card.verticalAlignment = Control.VERTICAL_ALIGNMENT_TOP;
    this.card.heightInPixels = topPx + Math.ceil(buttons.length / COLUMNS) * THEME.rowPx + PAD_PX;
  }

  /** The button that a ray points at, and where it meets the card. */
  along(ray: Ray): { point: Vec3; button?: Hotspot } | undefined {
    const met = this.meet(ray);
    return met?.onCard && met.pixel[1] <= this.card.heightInPixels
      ? { point: met.point, button: this.hotspotAt(met.pixel) }
      : undefined;
  }
}

let ruler: OffscreenCanvasRenderingContext2D | null;

/** How many rows a text wraps to. */
function rowsOf(text: string, widthPx: number, sizePx: number): number {
  ruler ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!ruler) return 1;
  ruler.font = `450 ${sizePx}px ${THEME.font}`;
  let rows = 0;
  for (const paragraph of text.split('\n')) {
    let row = '';
    for (const word of paragraph.split(' ')) {
      const fits = row && ruler.measureText(`${row} ${word}`).width <= widthPx;
      row = fits ? `${row} ${word}` : word;
      if (!fits) rows++;
    }
  }
  return rows;
}
