import type { Checkbox } from '@babylonjs/gui/2D/controls/checkbox.js';
import type { RadioButton } from '@babylonjs/gui/2D/controls/radioButton.js';
import {
  CheckboxGroup,
  RadioGroup,
  SelectionPanel,
  SelectorGroup,
  SliderGroup,
} from '@babylonjs/gui/2D/controls/selector.js';
import type { Slider } from '@babylonjs/gui/2D/controls/sliders/slider.js';
// Supplies Control.AddHeader, which the groups call.
import '@babylonjs/gui/2D/controls/statics.js';
import type { StackPanel } from '@babylonjs/gui/2D/controls/stackPanel.js';
import type { TextBlock } from '@babylonjs/gui/2D/controls/textBlock.js';
import { Container } from '@babylonjs/gui/2D/controls/container.js';
import { clamp } from '../../plan/vector.ts';
import type { Hotspot } from './gui-plane.ts';
import type { Action, Choice, Group, Note, Range } from './page.ts';
import { THEME } from './theme.ts';
import { addAt, addText, PanelButton, styleText, type Box } from './widgets.ts';

const INSET_PX = 16;
const BOX_PX = 48;
const THUMB_PX = 40;

/** Groups with the same outline can be shown by the same controls. */
export const outlineOf = (groups: Group[]): string =>
  JSON.stringify(groups.map(({ kind, heading, rows }) => [kind, heading, rows.map(({ label }) => label)]));

/** One column of a page: a Babylon SelectionPanel, with its groups enlarged from mouse size to gaze size. */
export class SelectionColumn {
  readonly hotspots: Hotspot[] = [];
  private readonly panel = new SelectionPanel('column');
  private readonly widthPx: number;
  private readonly refreshers: (() => void)[] = [];
  /** Babylon reports a value that we set just as one that the user sets. */
  private refreshing = true;

  constructor(
    parent: Container,
    box: Box,
    private groups: Group[],
  ) {
    this.widthPx = box[2];
    Object.assign(addAt(parent, this.panel, box), { thickness: 0, spacerHeight: '0px', barHeight: '0px' });
    Object.assign(this.panel, { headerColor: THEME.muted, buttonColor: THEME.accent, buttonBackground: THEME.track });
    Object.assign(this.panel.panel, { left: 0, top: 0, width: 1 });
    groups.forEach((_, index) => this.addGroup(index));
    this.refresh(groups);
  }

  refresh(groups: Group[]): void {
    this.groups = groups;
    this.refreshing = true;
    for (const refresh of this.refreshers) refresh();
    this.refreshing = false;
  }

  dispose(): void {
    this.panel.dispose();
  }

  private addGroup(index: number): void {
    const { kind, heading, rows } = this.groups[index];
    const kinds = {
      checkbox: CheckboxGroup,
      radio: RadioGroup,
      slider: SliderGroup,
      button: SelectorGroup,
      note: SelectorGroup,
    };
    const group = new kinds[kind](heading);
    rows.forEach((_, row) => {
      const latest = (): Choice | Range | Action | Note => this.groups[index].rows[row];
      if (group instanceof SliderGroup) this.addSlider(group, latest as () => Range);
      else if (group instanceof CheckboxGroup || group instanceof RadioGroup)
        this.addChoice(group, latest as () => Choice);
      else if (kind === 'note') this.addNote(group, latest as () => Note);
      else this.addButton(group, latest as () => Action);
    });
    this.panel.addGroup(group);
    const header = styleText(group.groupPanel.children[0] as TextBlock, {
      sizePx: THEME.smallTextPx,
      color: THEME.muted,
    });
    Object.assign(header, { heightInPixels: THEME.headingPx, leftInPixels: INSET_PX });
  }

  private addChoice(group: CheckboxGroup | RadioGroup, latest: () => Choice): void {
    const { label } = latest();
    const report = (checked: boolean): void => void (this.refreshing || latest().set(checked));
    const kind = group instanceof RadioGroup ? 'radio' : 'checkbox';
    if (group instanceof RadioGroup) group.addRadio(label, () => report(true));
    else group.addCheckbox(label, report);

    const row = this.latestRow(group);
    const [button, text] = row.children as [Checkbox | RadioButton, TextBlock];
    Object.assign(button, { widthInPixels: BOX_PX + INSET_PX, heightInPixels: BOX_PX, paddingLeftInPixels: INSET_PX });
    Object.assign(button, { thickness: 3, checkSizeRatio: 0.62 });
    styleText(text, { sizePx: 32, wraps: true });
    Object.assign(text, { widthInPixels: this.widthPx - BOX_PX - INSET_PX, paddingLeftInPixels: 20, height: 1 });
    this.refreshers.push(() => {
      button.isChecked = latest().checked;
      Object.assign(button, { color: button.isChecked ? THEME.accent : THEME.muted, background: THEME.panel });
    });
    const press = (): void => {
      // Choosing the chosen again is a choice too: the same room, or a scene whose levels have since changed.
      if (kind === 'radio' && button.isChecked) report(true);
      else button.isChecked = !button.isChecked;
    };
    this.hotspots.push({ kind, label, area: row, value: () => button.isChecked, press, hover: highlighter(row) });
  }

  private addSlider(group: SliderGroup, latest: () => Range): void {
    const { label, min, max, step } = latest();
    group.addSlider(label, (value) => void (this.refreshing || latest().set(value)), '', min, max, min);

    const row = this.latestRow(group);
    const [text, slider] = row.children as [TextBlock, Slider];
    Object.assign(styleText(text, { sizePx: THEME.smallTextPx }), {
      heightInPixels: 44,
      paddingLeftInPixels: INSET_PX,
    });
    Object.assign(slider, { widthInPixels: this.widthPx - 2 * INSET_PX, heightInPixels: THUMB_PX + 4, left: INSET_PX });
    Object.assign(slider, { thumbWidth: THUMB_PX, barOffset: 14, isThumbCircle: true });
    Object.assign(slider, { thumbColor: THEME.text, borderColor: 'transparent' });
    this.refreshers.push(() => {
      slider.value = latest().value;
      text.text = latest().text;
    });
    const press = (share: number): void => {
      const endPx = INSET_PX + THUMB_PX / 2;
      const along = clamp((share * this.widthPx - endPx) / (this.widthPx - 2 * endPx), 0, 1);
      slider.value = Number((min + Math.round((along * (max - min)) / step) * step).toFixed(6));
    };
    const release = (): void => latest().release?.();
    this.hotspots.push({
      kind: 'slider',
      label,
      area: row,
      value: () => slider.value,
      press,
      release,
      hover: highlighter(row),
    });
  }

  private addButton(group: SelectorGroup, latest: () => Action): void {
    const row = Object.assign(new Container(), { heightInPixels: THEME.rowPx });
    group.groupPanel.addControl(row);
    const box: Box = [INSET_PX - 5, 0, this.widthPx - 2 * INSET_PX, THEME.rowPx];
    const button = new PanelButton(row, latest().label, box, () => latest().run());
    this.refreshers.push(() => button.update({ enabled: latest().enabled }));
    this.hotspots.push(button);
  }

  private addNote(group: SelectorGroup, latest: () => Note): void {
    const row = Object.assign(new Container(), { heightInPixels: THEME.rowPx });
    group.groupPanel.addControl(row);
    const line = (top: number): Box => [INSET_PX, top, this.widthPx - 2 * INSET_PX, 42];
    addText(row, latest().label, line(4), { sizePx: THEME.smallTextPx, bold: true, color: THEME.accent });
    const text = addText(row, '', line(44), { sizePx: 30 });
    this.refreshers.push(() => (text.text = latest().text));
  }

  private latestRow({ selectors }: SelectorGroup): StackPanel {
    const row = selectors[selectors.length - 1];
    return Object.assign(row, { widthInPixels: this.widthPx, heightInPixels: THEME.rowPx, left: 0 });
  }
}

const highlighter =
  (row: Container) =>
  (over: boolean): void => {
    row.background = over ? THEME.raised : '';
  };
