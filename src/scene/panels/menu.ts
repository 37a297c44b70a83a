import type { Scene } from '@babylonjs/core/scene.js';
import type { Room } from '../../plan/records/room.ts';
import { controls } from '../../workspace/view/controls.ts';
import { editor, plan } from '../../workspace/document.ts';
import { activeSceneId } from '../../workspace/scenes.ts';
import { wearerRoom } from '../../workspace/tools/vr-tools.ts';
import { walkerStorey } from '../../workspace/walking/walker.ts';
import { canMultiview } from '../xr/layers.ts';
import type { Means } from '../xr/means.ts';
import { GuiPlane, type Hotspot } from './gui-plane.ts';
import { COLUMN_HEIGHT_PX, sheetsOf, type Page } from './page.ts';
import { colourPage, colourScope } from './pages/colour.ts';
import { comfortPage } from './pages/comfort.ts';
import { editPage } from './pages/edit.ts';
import { HELP_STORES, helpPage } from './pages/help.ts';
import { lightsPage } from './pages/lights.ts';
import { roomsPage } from './pages/rooms.ts';
import { scenesPage } from './pages/scenes.ts';
import { VIEW_STORES, viewPage } from './pages/view.ts';
import { outlineOf, SelectionColumn } from './selection-column.ts';
import { THEME } from './theme.ts';
import { addText, PanelButton, type Box } from './widgets.ts';

const { rowPx } = THEME;
const MARGIN_PX = 16;
const TABS_PX = 210;
const PAGE_LEFT_PX = TABS_PX + 2 * MARGIN_PX;
const PAGE_PX = 920;
const HINT_PX = 72;
/** Under the page. It makes the menu as high as its tabs and the button under them. */
const FOOT_PX = 112;
const PAGE_TOP_PX = MARGIN_PX + rowPx;

export interface MenuActions {
  goTo(room: Room): void;
  leave(): void;
  means(): Means;
}

/** Tabs on the left, and one page of SelectionPanels. It reads the same stores as the desktop's panels. */
export class Menu {
  readonly plane: GuiPlane;
  private readonly pages: Record<string, () => Page>;
  private readonly tabs: PanelButton[];
  private readonly pager: { back: PanelButton; next: PanelButton; count: ReturnType<typeof addText> };
  private readonly frameButtons: Hotspot[];
  private readonly title;
  private readonly hint;
  private readonly unsubscribers: (() => void)[];
  private columns: SelectionColumn[] = [];
  private outline = '';
  private tab = 'Lights';
  private sheet = 0;
  private stale = true;

  constructor(scene: Scene, actions: MenuActions) {
    const sizePx = [PAGE_LEFT_PX + PAGE_PX + MARGIN_PX, PAGE_TOP_PX + COLUMN_HEIGHT_PX + FOOT_PX] as const;
    this.plane = new GuiPlane('menu', scene, [...sizePx]);
    this.pages = {
      Lights: lightsPage,
      Colour: colourPage,
      Scenes: scenesPage,
      View: viewPage,
      Rooms: () => roomsPage(actions.goTo),
      Edit: editPage,
      Comfort: comfortPage,
      Help: () => helpPage(actions.means(), canMultiview(scene)),
    };
    const { card } = this.plane;
    const tabBox = (i: number): Box => [MARGIN_PX, MARGIN_PX + i * rowPx, TABS_PX, rowPx];
    const headBox = (leftPx: number, widthPx: number): Box => [PAGE_LEFT_PX + leftPx, MARGIN_PX, widthPx, rowPx];
    this.tabs = Object.keys(this.pages).map(
      (tab, i) => new PanelButton(card, tab, tabBox(i), () => this.turnTo(tab, 0)),
    );
    this.title = addText(card, '', headBox(16, 280), { sizePx: 44, bold: true });
    this.pager = {
      back: new PanelButton(card, 'Back', headBox(310, 140), () => this.turnTo(this.tab, this.sheet - 1)),
      count: addText(card, '', headBox(450, 130), { centred: true, color: THEME.muted, sizePx: THEME.smallTextPx }),
      next: new PanelButton(card, 'More', headBox(580, 140), () => this.turnTo(this.tab, this.sheet + 1)),
    };
    const close = new PanelButton(card, 'Close', headBox(PAGE_PX - 160, 160), () => this.plane.place(null));
    const leave = new PanelButton(
      card,
      'Leave VR',
      [MARGIN_PX, sizePx[1] - rowPx - MARGIN_PX, TABS_PX, rowPx],
      actions.leave,
    );
    const hintBox: Box = [PAGE_LEFT_PX + 16, sizePx[1] - (FOOT_PX + HINT_PX) / 2, PAGE_PX - 16, HINT_PX];
    this.hint = addText(card, '', hintBox, { color: THEME.muted, sizePx: THEME.smallTextPx });
    this.frameButtons = [...this.tabs, this.pager.back, this.pager.next, close, leave];

    const stores = [
      plan,
      editor.history,
      controls,
      wearerRoom,
      walkerStorey,
      activeSceneId,
      colourScope,
      ...VIEW_STORES,
      ...HELP_STORES,
    ];
    this.unsubscribers = stores.map((store) => store.listen(() => (this.stale = true)));
  }

  /** Call it every frame. It redraws only while it shows, and only after a change. */
  update(): void {
    if (!this.stale || !this.plane.placement) return;
    this.stale = false;
    const { columns, hint } = this.pages[this.tab]();
    const sheets = columns.map(sheetsOf);
    const count = Math.max(1, ...sheets.map(({ length }) => length));
    this.sheet = Math.min(this.sheet, count - 1);
    // A short column stays beside every sheet of a long one.
    this.showColumns(sheets.map((column) => column[Math.min(this.sheet, column.length - 1)]));

    this.title.text = this.tab;
    this.hint.text = hint;
    for (const tab of this.tabs) tab.update({ chosen: tab.label === this.tab });
    const { back, next } = this.pager;
    back.update({ enabled: this.sheet > 0 });
    next.update({ enabled: this.sheet < count - 1 });
    back.area.isVisible = next.area.isVisible = count > 1;
    this.pager.count.text = count > 1 ? `${this.sheet + 1} of ${count}` : '';
  }

  dispose(): void {
    for (const unsubscribe of this.unsubscribers) unsubscribe();
    this.plane.dispose();
  }

  private turnTo(tab: string, sheet: number): void {
    [this.tab, this.sheet, this.stale] = [tab, sheet, true];
  }

  private showColumns(columns: Page['columns']): void {
    const outline = columns.map(outlineOf).join();
    if (outline === this.outline) return this.columns.forEach((column, i) => column.refresh(columns[i]));
    this.outline = outline;
    for (const column of this.columns) column.dispose();
    const widthsPx = columns.length > 1 ? [520, PAGE_PX - 520] : [PAGE_PX];
    this.columns = columns.map((groups, i) => {
      const box: Box = [PAGE_LEFT_PX + i * widthsPx[0], PAGE_TOP_PX, widthsPx[i], COLUMN_HEIGHT_PX];
      return new SelectionColumn(this.plane.card, box, groups);
    });
    this.plane.hotspots = [...this.frameButtons, ...this.columns.flatMap(({ hotspots }) => hotspots)];
  }
}
