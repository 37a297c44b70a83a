import type { PaperName } from '../../plan/records/report-settings.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { Box } from '../drawing/shapes.ts';

export interface Paper {
  /** Empty for a sheet cut to fit its drawing. */
  name: string;
  /** Landscape. */
  sizeMm: Vec2;
  textMm: number;
  smallMm: number;
  /** The width of the legend beside a ceiling plan. */
  legendMm: number;
}

export const PAPER: Record<PaperName, Paper> = {
  A4: { name: 'A4', sizeMm: [297, 210], textMm: 2.5, smallMm: 2.15, legendMm: 56 },
  A3: { name: 'A3', sizeMm: [420, 297], textMm: 3, smallMm: 2.5, legendMm: 70 },
  Letter: { name: 'Letter', sizeMm: [279.4, 215.9], textMm: 2.5, smallMm: 2.15, legendMm: 54 },
};

/** Clear of what office printers cannot reach. */
export const MARGIN_MM = 8;
export const TITLE_BLOCK_MM = 13;

/** Inside the border and above the title block. */
export const bodyOf = ({ sizeMm: [width, height] }: Paper): Box => ({
  min: [MARGIN_MM, MARGIN_MM + TITLE_BLOCK_MM],
  max: [width - MARGIN_MM, height - MARGIN_MM],
});
