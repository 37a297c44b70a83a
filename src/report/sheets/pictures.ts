import { boxAround, centreOf, cornersOf, sizeOf } from '../drawing/box.ts';
import { polygon, type Shape } from '../drawing/shapes.ts';
import { panelSheets, type Panel } from './panels.ts';
import { bodyOf } from './paper.ts';
import { type Draft, type Report, withStorey } from './report.ts';

/** A saved view, as the page drew it. */
export interface ViewPicture {
  name: string;
  /** That it looks into. */
  storey?: string;
  /** Absent while a preview has not drawn it yet. */
  jpeg?: Uint8Array;
  /** Width over height. */
  aspect: number;
}

export const VIEWS_TITLE = 'Views';

export function pictureSheets(report: Report, pictures: ViewPicture[]): Draft[] {
  const panels = pictures.map(({ name, storey, jpeg, aspect }): Panel => ({
    title: withStorey(report.plan, name, { storey }),
    note: '',
    draw: (area) => {
      const [width, height] = sizeOf(area);
      const heightMm = Math.min(height, width / aspect);
      const box = boxAround(centreOf(area), [heightMm * aspect, heightMm]);
      const shape: Shape = jpeg
        ? { kind: 'picture', layer: 'sheet', jpeg, box }
        : polygon(cornersOf(box), { layer: 'sheet', fillGrey: 0.85 });
      return { shapes: [shape] };
    },
  }));
  const grid: [number, number] = pictures.length > 2 ? [2, 2] : [2, 1];
  return panelSheets(report, VIEWS_TITLE, panels, bodyOf(report.paper), grid).map((draft) => ({
    ...draft,
    scaleText: undefined,
  }));
}
