import { groupBy } from '../../../plan/group.ts';
import { nameOf } from '../../../plan/lookup.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { polygonBounds } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { counted } from '../../../plan/text.ts';
import { treadsOf } from '../../../plan/treads.ts';
import type { Vec2, Xy } from '../../../plan/vector.ts';
import { centreOf, offsetBox, holds, intersection, sizeOf } from '../../drawing/box.ts';
import { Canvas } from '../../drawing/canvas.ts';
import type { Box } from '../../drawing/shapes.ts';
import type { ScheduledFixture } from '../../schedule/schedule.ts';
import { bodyOf, type Paper } from '../paper.ts';
import { type Draft, hasStoreys, onOwnStorey, type Report, type StoreyReport, storeyReports } from '../report.ts';
import { finerScalesFrom, scalesFrom, scaleText, scaleToFit, viewOf } from '../view.ts';
import { drawCeilingPlan, type Subject } from './drawing.ts';
import { drawLegend } from './legend.ts';

/** How much of its surroundings a room's plan shows, and the least paper left for that on each side. */
const SURROUND_M = 0.45;
const SURROUND_MM = 4.5;
/** Paper that one dimensioned fixture needs, in squares of the text size. */
const SQUARES_A_FIXTURE = 100;

function areasOf(paper: Paper): { drawing: Box; legend: Box } {
  const { min, max } = bodyOf(paper);
  const split = max[0] - paper.legendMm;
  return { drawing: offsetBox({ min, max: [split, max[1]] }, -2), legend: { min: [split, min[1]], max } };
}

export const roomOnPaper = (paper: Paper, surroundMm: number): Vec2 =>
  sizeOf(offsetBox(areasOf(paper).drawing, -surroundMm));

const extentOf = (points: Xy[]): Box => polygonBounds(points.length ? points : [[0, 0]]);

const placesOf = ({ fixtures, switches }: Pick<Subject, 'fixtures' | 'switches'>): Xy[] => [
  ...fixtures.map(({ fixture }) => fixture.position),
  ...switches.map(({ control }) => control.position),
];

export function ceilingSheet(
  report: StoreyReport,
  title: string,
  subject: Subject,
  extent: Box,
  scale: number,
  surroundM = Infinity,
): { draft: Draft; leftOut: number } {
  const { drawing, legend } = areasOf(report.paper);
  const view = viewOf(extent, centreOf(drawing), scale);
  const shown = offsetBox(
    { min: view.toPaper(extent.min), max: view.toPaper(extent.max) },
    surroundM * view.mmPerMetre,
  );
  const canvas = new Canvas(intersection(shown, drawing), drawing);
  drawCeilingPlan(canvas, view, report, subject);
  const shapes = [...canvas.shapes, ...drawLegend(legend, view, report, subject, canvas.shapes)];
  const plan = { scale, originMm: view.toPaper([0, 0]) };
  const draft = { title, shapes, plan, rooms: subject.rooms, scaleText: scaleText(scale, report.units) };
  return { draft, leftOut: canvas.leftOut };
}

export const wholeStorey = ({ plan, fixtures, switches }: StoreyReport, dimensioned: boolean): Subject => ({
  rooms: plan.rooms,
  fixtures,
  switches,
  dimensioned,
});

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
function homeScale(report: Report): number {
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

function roomScale({ units, paper }: Report, extent: Box, ofHome: number, largest: number): number {
  const fit = (scales: number[]): number => scaleToFit(scales, sizeOf(extent), roomOnPaper(paper, SURROUND_MM));
  const scale = fit(scalesFrom(units, largest));
  // The less usual scales serve only where the room would be no larger than on the plan of the home.
  return scale === ofHome ? fit(finerScalesFrom(units, largest)) : scale;
}

/** Into two halves along the longer side. */
function halves(fixtures: ScheduledFixture[]): ScheduledFixture[][] {
  const [width, depth] = sizeOf(extentOf(placesOf({ fixtures, switches: [] })));
  const key = ({ fixture: { position } }: ScheduledFixture): number => (width >= depth ? position[0] : -position[1]);
  const first = new Set(fixtures.toSorted((a, b) => key(a) - key(b)).slice(0, fixtures.length >> 1));
  return [fixtures.filter((item) => first.has(item)), fixtures.filter((item) => !first.has(item))];
}

/** One sheet; or, where the labels would not fit, one for each half of the fixtures, and so on. */
function roomParts(
  report: StoreyReport,
  title: string,
  subject: Subject,
  extent: Box,
  ofHome: number,
  largest = 16,
): Draft[] {
  const { fixtures, switches } = subject;
  const scale = roomScale(report, extent, ofHome, largest);
  const [width, height] = sizeOf(offsetBox(extent, SURROUND_M)).map((side) => (side * 1000) / scale);
  if (fixtures.length <= Math.max(8, (width * height) / (SQUARES_A_FIXTURE * report.paper.textMm ** 2))) {
    const { draft, leftOut } = ceilingSheet(report, title, subject, extent, scale, SURROUND_M);
    if (leftOut && fixtures.length < 2)
      report.warnings.push(`"${title}" has no room for ${counted(leftOut, 'label')}.`);
    if (!leftOut || fixtures.length < 2) return [draft];
  }
  return halves(fixtures).flatMap((half) => {
    const part = intersection(offsetBox(extentOf(placesOf({ fixtures: half, switches: [] })), 0.3), extent);
    const near = switches.filter(({ control }) => holds(offsetBox(part, 0.01), control.position));
    return roomParts(report, title, { ...subject, fixtures: half, switches: near }, part, ofHome, 10);
  });
}

/** A dimensioned plan of each room, and one of whatever lies outside them all. */
function roomSheetsOn(report: StoreyReport, ofHome: number): Draft[] {
  const fixturesIn = groupBy(report.fixtures, ({ room }) => room);
  const switchesIn = groupBy(report.switches, ({ location }) => location.room);
  const anyOutside = fixturesIn.has(undefined) || switchesIn.has(undefined);
  const places: (Room | undefined)[] = [...report.plan.rooms, ...(anyOutside ? [undefined] : [])];
  return places.flatMap((room) => {
    const subject = {
      rooms: room ? [room] : [],
      only: room,
      fixtures: fixturesIn.get(room) ?? [],
      switches: switchesIn.get(room) ?? [],
      dimensioned: true,
    };
    const feet = subject.fixtures.flatMap(({ location }) => location.measures.map(({ foot }) => foot));
    const extent = extentOf([...(room?.outline ?? feet), ...placesOf(subject)]);
    const title = onOwnStorey(report, `Ceiling plan: ${room ? nameOf(room) : 'outside the rooms'}`);
    const parts = roomParts(report, title, subject, extent, ofHome);
    return parts.map((part, i) =>
      parts.length > 1 ? { ...part, title: `${title}, part ${i + 1} of ${parts.length}`, topics: [title] } : part,
    );
  });
}

export function roomSheets(report: Report): Draft[] {
  const ofHome = homeScale(report);
  return storeyReports(report).flatMap((storey) => roomSheetsOn(storey, ofHome));
}
