import { nameOf } from '../../../plan/lookup.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { polygonBounds } from '../../../plan/polygon.ts';
import { counted } from '../../../plan/text.ts';
import { treadsOf } from '../../../plan/treads.ts';
import type { Vec2, Xy } from '../../../plan/vector.ts';
import { centreOf, intersection, offsetBox, sizeOf } from '../../drawing/box.ts';
import { Canvas } from '../../drawing/canvas.ts';
import type { Box } from '../../drawing/shapes.ts';
import { positionOf } from '../../schedule/members.ts';
import { bodyOf, type Paper } from '../paper.ts';
import { type Draft, hasStoreys, type Report, type StoreyReport, storeyReports } from '../report.ts';
import { scalesFrom, scaleText, scaleToFit, viewOf } from '../view.ts';
import { drawCeilingPlan, type Subject } from './drawing.ts';
import { drawLegend } from './legend.ts';

/** The least paper that is left on each side of a room's plan. */
export const SURROUND_MM = 4.5;

function areasOf(paper: Paper): { drawing: Box; legend: Box } {
  const { min, max } = bodyOf(paper);
  const split = max[0] - paper.legendMm;
  return { drawing: offsetBox({ min, max: [split, max[1]] }, -2), legend: { min: [split, min[1]], max } };
}

export const roomOnPaper = (paper: Paper, surroundMm: number): Vec2 =>
  sizeOf(offsetBox(areasOf(paper).drawing, -surroundMm));

export const extentOf = (points: Xy[]): Box => polygonBounds(points.length ? points : [[0, 0]]);

export const placesOf = ({
  fixtures,
  switches,
  tracks,
  outlets,
}: Pick<Subject, 'fixtures' | 'switches' | 'tracks' | 'outlets'>): Xy[] =>
  [...fixtures, ...switches, ...tracks.flatMap(({ ends }) => ends), ...outlets].map(positionOf);

export function ceilingSheet(
  report: StoreyReport,
  title: string,
  subject: Subject,
  extent: Box,
  scale: number,
  surroundM = Infinity,
): { draft: Draft; leftOut: number; overflows: boolean } {
  const { drawing, legend } = areasOf(report.paper);
  const view = viewOf(extent, centreOf(drawing), scale);
  const shown = offsetBox(
    { min: view.toPaper(extent.min), max: view.toPaper(extent.max) },
    surroundM * view.mmPerMetre,
  );
  const canvas = new Canvas(intersection(shown, drawing), drawing);
  drawCeilingPlan(canvas, view, report, subject);
  const column = drawLegend(legend, view, report, subject, canvas.shapes);
  const shapes = [...canvas.shapes, ...column.shapes];
  const plan = { scale, originMm: view.toPaper([0, 0]) };
  const draft = { title, shapes, plan, rooms: subject.rooms, scaleText: scaleText(scale, report.units) };
  return { draft, leftOut: canvas.leftOut, overflows: column.overflows };
}

export const wholeStorey = (
  { plan, fixtures, switches, tracks, outlets }: StoreyReport,
  dimensioned: boolean,
): Subject => ({ rooms: plan.rooms, tracks, outlets, fixtures, switches, dimensioned });

/** Of all the storeys together, so that their plans lie exactly over one another. */
export const homeExtent = memoByRecord((report: Report): Box =>
  extentOf(
    storeyReports(report).flatMap(({ plan, geometry, ...members }) => [
      ...[...geometry.wallFootprints, ...plan.rooms, ...plan.voids, ...plan.stairs.flatMap(treadsOf)].flatMap(
        ({ outline }) => outline,
      ),
      ...geometry.wallFaces.flatMap(({ from, to }) => [from, to]),
      ...placesOf(members),
    ]),
  ),
);

const fitHome = (report: Report, largest: number): number =>
  scaleToFit(scalesFrom(report.units, largest), sizeOf(homeExtent(report)), roomOnPaper(report.paper, 2));

/** 1:50 or smaller, unless the home fits at a scale that every room's own plan still exceeds. */
export function homeScale(report: Report): number {
  const { plan, units, paper } = report;
  const ofRooms = plan.rooms.map(({ outline }) =>
    scaleToFit(scalesFrom(units, 16), sizeOf(extentOf(outline)), roomOnPaper(paper, SURROUND_MM)),
  );
  return fitHome(report, Math.min(48, ofRooms.reduce((most, scale) => Math.max(most, scale), 16) + 1));
}

/** The key plan of each storey: every fixture and its tag. A small home that is crowded at the usual scale is drawn larger. */
export function homeSheets(report: Report): Draft[] {
  const storeys = storeyReports(report);
  const nameFor = ({ plan }: StoreyReport): string => (hasStoreys(plan) ? nameOf(plan.storey) : 'the whole home');
  const sheetsAt = (scale: number): ReturnType<typeof ceilingSheet>[] =>
    storeys.map((storey) =>
      ceilingSheet(
        storey,
        `Ceiling plan: ${hasStoreys(storey.plan) ? `${nameFor(storey)}, whole storey` : 'whole home'}`,
        wholeStorey(storey, false),
        homeExtent(report),
        scale,
      ),
    );
  const [usual, largest] = [homeScale(report), fitHome(report, 16)];
  const first = sheetsAt(usual);
  const sheets = first.some(({ leftOut }) => leftOut) && largest < usual ? sheetsAt(largest) : first;
  return sheets.map(({ draft, leftOut }, i) => {
    if (leftOut)
      report.warnings.push(
        `The plan of ${nameFor(storeys[i])} has no room for ${counted(leftOut, 'label')}. The plans of the rooms have them.`,
      );
    return draft;
  });
}
