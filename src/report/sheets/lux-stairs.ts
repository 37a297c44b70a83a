import type { StairsVerdict } from '../../advice/stairs/stairs-verdict.ts';
import { roundedDown } from '../../advice/verdict.ts';
import { edgesOf, interiorPoint, nearestOnSegment, polygonBounds } from '../../plan/polygon.ts';
import { stairPath } from '../../plan/treads.ts';
import { centreOf, intersection, offsetBox, sizeOf } from '../drawing/box.ts';
import { Canvas } from '../drawing/canvas.ts';
import { type Box, PEN } from '../drawing/shapes.ts';
import type { ReportLux } from '../lux.ts';
import { type Step, stepsOf } from '../steps.ts';
import { drawShell, WALL_STYLE } from './ceiling/building.ts';
import { drawGoing } from './ceiling/structure.ts';
import { greyAt } from './lux-field.ts';
import type { Panel } from './panels.ts';
import { onOwnStorey, type StoreyReport } from './report.ts';
import { finerScalesFrom, scaleToFit, viewOf } from './view.ts';

type Judged = ReportLux['stairs'][number];

/** How much of its surroundings a flight's map shows. */
const SURROUND_M = 0.3;

/** Undefined for a step that is built over. */
function meanOn({ parts }: Step, { treads }: StairsVerdict): number | undefined {
  const lit = parts.filter(({ tread }) => treads[tread].lux !== undefined);
  const totalM2 = lit.reduce((sum, { areaM2 }) => sum + areaM2, 0);
  return totalM2
    ? lit.reduce((sum, { tread, areaM2 }) => sum + (treads[tread].lux ?? 0) * areaM2, 0) / totalM2
    : undefined;
}

function drawTreads(report: StoreyReport, { flight, verdict }: Judged, area: Box): ReturnType<Panel['draw']> {
  const steps = stepsOf(flight);
  const extent = polygonBounds(steps.flatMap(({ outline }) => outline));
  const scale = scaleToFit(finerScalesFrom(report.units, 10), sizeOf(extent), sizeOf(offsetBox(area, -2)));
  const view = viewOf(extent, centreOf(area), scale);
  const { min, max } = offsetBox(extent, SURROUND_M);
  const canvas = new Canvas(intersection({ min: view.toPaper(min), max: view.toPaper(max) }, area));
  drawShell(canvas, view, report, { ...WALL_STYLE, fillGrey: 0.35 });
  const path = stairPath(flight);
  const going = edgesOf(path).slice(0, -1);
  for (const step of steps) {
    const { outline } = step;
    const lux = meanOn(step, verdict);
    const dark = step.parts.some(({ tread }) => verdict.treads[tread].dark);
    const [onPaper, fillGrey] = [outline.map(view.toPaper), lux === undefined ? 1 : greyAt(lux)];
    canvas.area([onPaper], { layer: 'lux', lineMm: PEN.thin, fillGrey });
    if (lux === undefined) continue;
    const lines = [{ text: String(Math.round(lux)), sizeMm: report.paper.smallMm, bold: dark }];
    const middle = interiorPoint(outline);
    const place = interiorPoint(
      outline,
      going.map((run) => nearestOnSegment(...run, middle)),
    );
    canvas.tryLabel({ layer: 'lux', patchGrey: fillGrey, lines }, [view.toPaper(place)]);
  }
  drawGoing(canvas, path.map(view.toPaper));
  return { shapes: canvas.shapes, scale };
}

/** A flight with the mean lux on each tread. */
export function stairsPanel(report: StoreyReport, judged: Judged): Panel {
  const { name, met, summary, targetLux, uniformity } = judged.verdict;
  return {
    title: judged.flight.name ? onOwnStorey(report, name) : name,
    note: `${met ? 'Met' : 'Not met'}: ${summary}. The target is ${targetLux} lx; uniformity ${roundedDown(uniformity)}. Each figure is a step’s mean, bold where it is dark, and the arrow points up.`,
    draw: (area) => drawTreads(report, judged, area),
  };
}
