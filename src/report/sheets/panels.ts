import type { Vec2 } from '../../plan/vector.ts';
import { offsetBox, sizeOf } from '../drawing/box.ts';
import { blockSize, textBlock, wrappedLines } from '../drawing/lettering.ts';
import { line, PEN, type Box, type Shape } from '../drawing/shapes.ts';
import type { Draft, Report } from './report.ts';
import { scaleBar, scaleText } from './view.ts';

/** One of several small drawings on a sheet. */
export interface Panel {
  title: string;
  note: string;
  /** Returns the scale that it chose, if it has one. */
  draw: (area: Box) => { shapes: Shape[]; scale?: number };
}

const BAR_MM = 40;

function drawPanel({ paper, units }: Report, { title, note, draw }: Panel, cell: Box): Shape[] {
  const { min, max } = offsetBox(cell, -3);
  const widthMm = max[0] - min[0] - BAR_MM - 3;
  const caption = [
    ...wrappedLines(title, { sizeMm: paper.textMm * 1.2, bold: true }, widthMm, 1),
    ...wrappedLines(note, { sizeMm: paper.smallMm }, widthMm, 3),
  ];
  const bottom = max[1] - Math.max(blockSize(caption)[1], 4 * paper.smallMm) - 1;
  const { shapes, scale } = draw({ min, max: [max[0], bottom] });
  shapes.push(...textBlock(caption, [min[0], max[1]], 'sheet'));
  if (!scale) return shapes;
  const bar: Box = { min: [max[0] - BAR_MM, max[1] - 2.7 * paper.smallMm - 1.6], max };
  const ratio = textBlock(
    [{ text: scaleText(scale, units), sizeMm: paper.smallMm, bold: true }],
    [bar.min[0] + 1, max[1]],
    'sheet',
  );
  return [...shapes, ...ratio, ...scaleBar(bar, scale, units, paper.smallMm)];
}

/** Deals panels into a grid, on as many sheets as they need. A few panels get larger cells. */
export function panelSheets(
  report: Report,
  title: string,
  panels: Panel[],
  area: Box,
  [mostAcross, mostDown]: Vec2,
): Draft[] {
  const across = panels.length > mostDown ? mostAcross : 1;
  const down = Math.min(mostDown, Math.ceil(panels.length / across)) || 1;
  const [width, height] = [sizeOf(area)[0] / across, sizeOf(area)[1] / down];
  const perSheet = across * down;
  return Array.from({ length: Math.ceil(panels.length / perSheet) }, (_, sheet) => ({
    title,
    scaleText: 'As shown',
    shapes: panels.slice(sheet * perSheet, (sheet + 1) * perSheet).flatMap((panel, i) => {
      const min: Vec2 = [area.min[0] + (i % across) * width, area.max[1] - (Math.floor(i / across) + 1) * height];
      const max: Vec2 = [min[0] + width, min[1] + height];
      return [
        line([min, [max[0], min[1]], max], { layer: 'sheet', lineMm: PEN.fine }),
        ...drawPanel(report, panel, { min, max }),
      ];
    }),
  }));
}
