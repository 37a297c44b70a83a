import { groupBy } from '../../../plan/group.ts';
import { nameOf } from '../../../plan/lookup.ts';
import { polygonBounds } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { counted } from '../../../plan/text.ts';
import { add2, scale2, sub2, type Vec2, type Xy } from '../../../plan/vector.ts';
import { centreOf, grown, holds, intersection, sizeOf } from '../../drawing/box.ts';
import { Canvas } from '../../drawing/canvas.ts';
import type { Box } from '../../drawing/shapes.ts';
import type { ScheduledFixture } from '../../schedule/schedule.ts';
import { bodyOf, PAPER, type Paper } from '../paper.ts';
import type { Draft, Report } from '../report.ts';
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
  return { drawing: grown({ min, max: [split, max[1]] }, -2), legend: { min: [split, min[1]], max } };
}

const roomOnPaper = (paper: Paper, surroundMm: number): Vec2 => sizeOf(grown(areasOf(paper).drawing, -surroundMm));

const extentOf = (points: Xy[]): Box => polygonBounds(points.length ? points : [[0, 0]]);

const placesOf = ({ fixtures, switches }: Pick<Subject, 'fixtures' | 'switches'>): Xy[] => [
  ...fixtures.map(({ fixture }) => fixture.position),
  ...switches.map(({ control }) => control.position),
];

function ceilingSheet(
  report: Report,
  title: string,
  subject: Subject,
  extent: Box,
  scale: number,
  surroundM = Infinity,
): { draft: Draft; leftOut: number } {
  const { drawing, legend } = areasOf(report.paper);
  const view = viewOf(extent, centreOf(drawing), scale);
  const shown = grown({ min: view.toPaper(extent.min), max: view.toPaper(extent.max) }, surroundM * view.mmPerMetre);
  const canvas = new Canvas(intersection(shown, drawing), drawing);
  drawCeilingPlan(canvas, view, report, subject);
  const shapes = [...canvas.shapes, ...drawLegend(legend, view, report, subject, canvas.shapes)];
  const plan = { scale, originMm: view.toPaper([0, 0]) };
  return { draft: { title, shapes, plan, scaleText: scaleText(scale, report.units) }, leftOut: canvas.leftOut };
}

function wholeHome({ plan, geometry, schedule }: Report, dimensioned: boolean): { subject: Subject; extent: Box } {
  const subject = { ...schedule, rooms: plan.rooms, dimensioned };
  const walls = geometry.wallFootprints.flatMap(({ outline }) => outline);
  const faces = geometry.wallFaces.flatMap(({ from, to }) => [from, to]);
  return {
    subject,
    extent: extentOf([...walls, ...faces, ...plan.rooms.flatMap(({ outline }) => outline), ...placesOf(subject)]),
  };
}

const fitHome = (report: Report, largest: number): number =>
  scaleToFit(scalesFrom(report.units, largest), sizeOf(wholeHome(report, false).extent), roomOnPaper(report.paper, 2));

/** 1:50 or smaller, unless the home fits at a scale that every room's own plan still exceeds. */
function homeScale(report: Report): number {
  const { plan, units, paper } = report;
  const ofRooms = plan.rooms.map(({ outline }) =>
    scaleToFit(scalesFrom(units, 16), sizeOf(extentOf(outline)), roomOnPaper(paper, SURROUND_MM)),
  );
  return fitHome(report, Math.min(48, ofRooms.reduce((most, scale) => Math.max(most, scale), 16) + 1));
}

/** The key plan: every fixture and its tag. A small home that is crowded at the usual scale is drawn larger. */
export function homeSheet(report: Report): Draft {
  const { subject, extent } = wholeHome(report, false);
  const sheetAt = (scale: number): ReturnType<typeof ceilingSheet> =>
    ceilingSheet(report, 'Ceiling plan: whole home', subject, extent, scale);
  const [usual, largest] = [homeScale(report), fitHome(report, 16)];
  const first = sheetAt(usual);
  const { draft, leftOut } = first.leftOut && largest < usual ? sheetAt(largest) : first;
  if (leftOut)
    report.warnings.push(
      `The plan of the whole home has no room for ${counted(leftOut, 'label')}. The plans of the rooms have them.`,
    );
  return draft;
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
  report: Report,
  title: string,
  subject: Subject,
  extent: Box,
  ofHome: number,
  largest = 16,
): Draft[] {
  const { fixtures, switches } = subject;
  const scale = roomScale(report, extent, ofHome, largest);
  const [width, height] = sizeOf(grown(extent, SURROUND_M)).map((side) => (side * 1000) / scale);
  if (fixtures.length <= Math.max(8, (width * height) / (SQUARES_A_FIXTURE * report.paper.textMm ** 2))) {
    const { draft, leftOut } = ceilingSheet(report, title, subject, extent, scale, SURROUND_M);
    if (leftOut && fixtures.length < 2)
      report.warnings.push(`"${title}" has no room for ${counted(leftOut, 'label')}.`);
    if (!leftOut || fixtures.length < 2) return [draft];
  }
  return halves(fixtures).flatMap((half) => {
    const part = intersection(grown(extentOf(placesOf({ fixtures: half, switches: [] })), 0.3), extent);
    const near = switches.filter(({ control }) => holds(grown(part, 0.01), control.position));
    return roomParts(report, title, { ...subject, fixtures: half, switches: near }, part, ofHome, 10);
  });
}

/** A dimensioned plan of each room, and one of whatever lies outside them all. */
export function roomSheets(report: Report): Draft[] {
  const ofHome = homeScale(report);
  const fixturesIn = groupBy(report.schedule.fixtures, ({ room }) => room);
  const switchesIn = groupBy(report.schedule.switches, ({ location }) => location.room);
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
    const title = `Ceiling plan: ${room ? nameOf(room) : 'outside the rooms'}`;
    const parts = roomParts(report, title, subject, extent, ofHome);
    return parts.map((part, i) =>
      parts.length > 1 ? { ...part, title: `${title}, part ${i + 1} of ${parts.length}`, topics: [title] } : part,
    );
  });
}

/** The largest side of a sheet that is cut to fit, which keeps a huge site from making a useless one. */
const LARGEST_SHEET_MM = 5000;

/** The whole home with every dimension, on a sheet cut to fit: what SVG and DXF hold. It grows until all labels fit. */
export function overallSheet(base: Report): { draft: Draft; report: Report } {
  const { subject, extent } = wholeHome(base, true);
  const sizeM = sizeOf(extent);
  const first = scaleToFit(scalesFrom(base.units, 24), sizeM, [LARGEST_SHEET_MM, LARGEST_SHEET_MM]);
  const larger = scalesFrom(base.units, 0)
    .filter((scale) => scale < first)
    .reverse()
    .slice(0, 2);
  const border = sub2(PAPER.A3.sizeMm, roomOnPaper(PAPER.A3, 15));
  const attempt = ([scale, ...rest]: number[]): { draft: Draft; report: Report } => {
    const needed = add2(scale2(sizeM, 1000 / scale), border);
    const sizeMm = needed.map((side, axis) => Math.ceil(Math.max(side, PAPER.A3.sizeMm[axis]))) as Vec2;
    const report = { ...base, paper: { ...PAPER.A3, name: '', sizeMm } };
    const { draft, leftOut } = ceilingSheet(report, 'Ceiling plan with dimensions', subject, extent, scale);
    if (leftOut && rest.length) return attempt(rest);
    if (leftOut) base.warnings.push(`The drawing has no room for ${counted(leftOut, 'label')}. The PDF has them all.`);
    return { draft, report };
  };
  return attempt([first, ...larger]);
}
