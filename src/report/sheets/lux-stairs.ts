import { roundedDown } from '../../advice/verdict.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import { stairPath, treadsOf } from '../../plan/treads.ts';
import { lerp2 } from '../../plan/vector.ts';
import { centreOf, intersection, offsetBox, sizeOf } from '../drawing/box.ts';
import { Canvas } from '../drawing/canvas.ts';
import { type Box, PEN } from '../drawing/shapes.ts';
import type { ReportLux } from '../lux.ts';
import { drawShell, WALL_STYLE } from './ceiling/building.ts';
import { drawGoing } from './ceiling/structure.ts';
import { greyAt } from './lux-field.ts';
import type { Panel } from './panels.ts';
import { onOwnStorey, type StoreyReport } from './report.ts';
import { finerScalesFrom, scaleToFit, viewOf } from './view.ts';

type Judged = ReportLux['stairs'][number];

/** How much of its surroundings a flight's map shows. */
const SURROUND_M = 0.3;

function drawTreads(report: StoreyReport, { flight, verdict }: Judged, area: Box): ReturnType<Panel['draw']> {
  const treads = treadsOf(flight);
  const extent = polygonBounds(treads.flatMap(({ outline }) => outline));
  const scale = scaleToFit(finerScalesFrom(report.units, 10), sizeOf(extent), sizeOf(offsetBox(area, -2)));
  const view = viewOf(extent, centreOf(area), scale);
  const { min, max } = offsetBox(extent, SURROUND_M);
  const canvas = new Canvas(intersection({ min: view.toPaper(min), max: view.toPaper(max) }, area));
  drawShell(canvas, view, report, { ...WALL_STYLE, fillGrey: 0.35 });
  for (const [i, { outline }] of treads.entries()) {
    const { lux, dark } = verdict.treads[i];
    const [onPaper, fillGrey] = [outline.map(view.toPaper), lux === undefined ? 1 : greyAt(lux)];
    canvas.area([onPaper], { layer: 'lux', lineMm: PEN.thin, fillGrey });
    if (lux === undefined) continue;
    const lines = [{ text: String(Math.round(lux)), sizeMm: report.paper.smallMm, bold: dark }];
    canvas.tryLabel({ layer: 'lux', patchGrey: fillGrey, lines }, [
      lerp2(lerp2(outline[0], outline[1], 0.25), lerp2(...treads[i].back, 0.75), 0.5),
    ]);
  }
  drawGoing(canvas, stairPath(flight).map(view.toPaper));
  return { shapes: canvas.shapes, scale };
}

/** A flight with the mean lux on each tread. */
export function stairsPanel(report: StoreyReport, judged: Judged): Panel {
  const { name, met, summary, targetLux, uniformity } = judged.verdict;
  return {
    title: judged.flight.name ? onOwnStorey(report, name) : name,
    note: `${met ? 'Met' : 'Not met'}: ${summary}. The target is ${targetLux} lx; uniformity ${roundedDown(uniformity)}. Each figure is a tread’s mean, and the arrow points up.`,
    draw: (area) => drawTreads(report, judged, area),
  };
}
