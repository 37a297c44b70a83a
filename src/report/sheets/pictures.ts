import { boxAround, centreOf, sizeOf } from '../drawing/box.ts';
import { panelSheets, type Panel } from './panels.ts';
import { bodyOf } from './paper.ts';
import type { Draft, Report } from './report.ts';

/** A saved view, as the page drew it. */
export interface ViewPicture {
  name: string;
  jpeg: Uint8Array;
  /** Width over height. */
  aspect: number;
}

export function pictureSheets(report: Report, pictures: ViewPicture[]): Draft[] {
  const panels = pictures.map(({ name, jpeg, aspect }): Panel => ({
    title: name,
    note: '',
    draw: (area) => {
      const [width, height] = sizeOf(area);
      const heightMm = Math.min(height, width / aspect);
      return {
        shapes: [
          { kind: 'picture', layer: 'sheet', jpeg, box: boxAround(centreOf(area), [heightMm * aspect, heightMm]) },
        ],
      };
    },
  }));
  const grid: [number, number] = pictures.length > 2 ? [2, 2] : [2, 1];
  return panelSheets(report, 'Views', panels, bodyOf(report.paper), grid).map((draft) => ({
    ...draft,
    scaleText: undefined,
  }));
}
