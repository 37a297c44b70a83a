import type { Vec2 } from '../../plan/vector.ts';
import { cornersOf } from '../drawing/box.ts';
import { shortened } from '../drawing/lettering.ts';
import { inPaintingOrder, line, PEN, polygon, text, type Shape, type Sheet } from '../drawing/shapes.ts';
import { uncheckedNote } from '../unchecked.ts';
import { bodyOf, MARGIN_MM, TITLE_BLOCK_MM } from './paper.ts';
import type { Draft, Report } from './report.ts';

const PAD_MM = 2.2;

/** Puts the border and the title block on a sheet. */
export function framed(
  { plan, paper, units, date, revision }: Report,
  draft: Draft,
  number: number,
  count: number,
): Sheet {
  const { scaleText } = draft;
  const body = bodyOf(paper);
  const scale = scaleText ? [scaleText, paper.name].filter(Boolean).join(' on ') : '–';
  const fixed: [string, string, number][] = [
    ['Scale', scale, (units === 'metric' ? 11 : 17) * paper.textMm],
    ['Lengths', units === 'metric' ? 'mm' : 'ft, in', 6 * paper.textMm],
    ['Date', date, 8.4 * paper.textMm],
    ['Revision', revision, 8 * paper.textMm],
    ['Sheet', `${number} of ${count}`, 8.4 * paper.textMm],
  ];
  const freeMm = body.max[0] - body.min[0] - fixed.reduce((sum, [, , widthMm]) => sum + widthMm, 0);
  const cells: typeof fixed = [
    ['Lighting plan · Luxwalk', plan.name, 0.42 * freeMm],
    ['Title', draft.title, 0.58 * freeMm],
    ...fixed,
  ];
  const shapes: Shape[] = [
    polygon(cornersOf({ min: [MARGIN_MM, MARGIN_MM], max: body.max }), { layer: 'sheet', lineMm: PEN.heavy }),
    line([body.min, [body.max[0], body.min[1]]], { layer: 'sheet', lineMm: PEN.thick }),
  ];
  let x = body.min[0];
  for (const [i, [caption, value, widthMm]] of cells.entries()) {
    const font = { sizeMm: paper.textMm * (i < 2 ? 1.45 : 1.15), bold: i < 2 };
    shapes.push(
      line(
        [
          [x, MARGIN_MM],
          [x, body.min[1]],
        ],
        { layer: 'sheet', lineMm: PEN.thin },
      ),
      text(caption, [x + PAD_MM, MARGIN_MM + TITLE_BLOCK_MM - 3.7], {
        layer: 'sheet',
        sizeMm: paper.smallMm,
        grey: 0.3,
      }),
      text(shortened(value, font, widthMm - 2 * PAD_MM), [x + PAD_MM, MARGIN_MM + 3], { layer: 'sheet', ...font }),
    );
    x += widthMm;
  }
  const unchecked = uncheckedNote(plan, draft.rooms ?? plan.rooms);
  const noteAt: Vec2 = [body.min[0] + freeMm - PAD_MM, MARGIN_MM + TITLE_BLOCK_MM - 3.7];
  if (unchecked)
    shapes.push(text(unchecked, noteAt, { layer: 'sheet', sizeMm: paper.textMm, bold: true, align: 'right' }));
  return {
    title: draft.title,
    plan: draft.plan,
    sizeMm: paper.sizeMm,
    shapes: inPaintingOrder([...draft.shapes, ...shapes]),
  };
}
