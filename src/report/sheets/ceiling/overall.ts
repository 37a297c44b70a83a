import { nameOf } from '../../../plan/lookup.ts';
import { storeysOf } from '../../../plan/storeys.ts';
import { counted } from '../../../plan/text.ts';
import { add2, scale2, sub2, type Vec2 } from '../../../plan/vector.ts';
import { sizeOf } from '../../drawing/box.ts';
import { shortened } from '../../drawing/lettering.ts';
import { movedShape, type Sheet, text } from '../../drawing/shapes.ts';
import { printedLevel } from '../../lengths.ts';
import { framed } from '../frame.ts';
import { MARGIN_MM, PAPER } from '../paper.ts';
import { onOwnStorey, type Report, storeyReports } from '../report.ts';
import { scalesFrom, scaleToFit } from '../view.ts';
import { ceilingSheet, homeExtent, roomOnPaper, wholeStorey } from './sheets.ts';

/** The largest side of a sheet that is cut to fit, which keeps a huge site from making a useless one. */
const LARGEST_SHEET_MM = 5000;
const TITLE = 'Ceiling plan with dimensions';
/** Over each storey's border, for its name. */
const HEADING_MM = 16;

/** A framed sheet for each storey, all of one size and scale. They grow until all labels fit. */
function storeySheets(base: Report): Sheet[] {
  const extent = homeExtent(base);
  const sizeM = sizeOf(extent);
  const first = scaleToFit(scalesFrom(base.units, 24), sizeM, [LARGEST_SHEET_MM, LARGEST_SHEET_MM]);
  const larger = scalesFrom(base.units, 0)
    .filter((scale) => scale < first)
    .reverse()
    .slice(0, 2);
  const border = sub2(PAPER.A3.sizeMm, roomOnPaper(PAPER.A3, 15));
  const attempt = ([scale, ...rest]: number[]): Sheet[] => {
    const needed = add2(scale2(sizeM, 1000 / scale), border);
    const sizeMm = needed.map((side, axis) => Math.ceil(Math.max(side, PAPER.A3.sizeMm[axis]))) as Vec2;
    const report = { ...base, paper: { ...PAPER.A3, name: '', sizeMm } };
    const drawn = storeyReports(report).map((storey) =>
      ceilingSheet(storey, onOwnStorey(storey, TITLE), wholeStorey(storey, true), extent, scale),
    );
    const leftOut = drawn.reduce((sum, sheet) => sum + sheet.leftOut, 0);
    if (leftOut && rest.length) return attempt(rest);
    if (leftOut) base.warnings.push(`The drawing has no room for ${counted(leftOut, 'label')}. The PDF has them all.`);
    return drawn.map(({ draft }, i) => framed(report, draft, i + 1, drawn.length));
  };
  return attempt([first, ...larger]);
}

/**
 * What SVG and DXF hold: every storey with every dimension. The lowest is at the plan's own coordinates, and the others
 * lie beside and above it, whole metres away, so that CAD can move them back over it exactly.
 */
export function overallSheet(report: Report): Sheet {
  const sheets = storeySheets(report);
  const [{ sizeMm, plan }] = sheets;
  if (sheets.length === 1 || !plan) return sheets[0];
  const mmPerMetre = 1000 / plan.scale;
  const stepM = sizeMm.map((side) => Math.ceil((side + HEADING_MM) / mmPerMetre));
  const across = Math.ceil(Math.sqrt(sheets.length));
  const shiftOf = (column: number, row: number): Vec2 => [column * stepM[0], row * stepM[1]];
  const storeys = storeysOf(report.plan).map((storey, i) => {
    const shiftM = shiftOf(i % across, Math.floor(i / across));
    const shift = shiftM.flatMap((metres, axis) => (metres ? `${metres} m ${['east', 'north'][axis]}` : []));
    const place = i ? `Drawn ${shift.join(' and ')} of its true place.` : 'Drawn at its true place.';
    const font = { sizeMm: HEADING_MM / 2, bold: true };
    const heading = [
      text(shortened(nameOf(storey), font, sizeMm[0] / 2), [MARGIN_MM, sizeMm[1] - 3], { layer: 'sheet', ...font }),
      text(
        `Floor at level ${printedLevel(storey.elevation, report.units)}. ${place}`,
        [sizeMm[0] - MARGIN_MM, sizeMm[1] - 3],
        { layer: 'sheet', sizeMm: HEADING_MM / 4, align: 'right' },
      ),
    ];
    const shapes = [...sheets[i].shapes, ...heading].map((shape) => movedShape(shape, scale2(shiftM, mmPerMetre)));
    return { name: nameOf(storey), shapes };
  });
  const farthest = scale2(shiftOf(across - 1, Math.ceil(sheets.length / across) - 1), mmPerMetre);
  return {
    title: TITLE,
    sizeMm: add2(add2(farthest, sizeMm), [0, HEADING_MM]),
    plan,
    storeys,
    shapes: storeys.flatMap(({ shapes }) => shapes),
  };
}
