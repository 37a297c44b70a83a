import { groupBy } from '../../../plan/group.ts';
import { nameOf } from '../../../plan/lookup.ts';
import { offsetBox, sizeOf } from '../../drawing/box.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { northArrow } from '../../drawing/north-arrow.ts';
import { type Box, line, PEN, type Shape } from '../../drawing/shapes.ts';
import { printedLevel } from '../../lengths.ts';
import { markOf, otherEnds, whereabouts } from '../../schedule/members.ts';
import { hangingWords, PLUMBED_WORDS, slopeWords } from '../../schedule/overhead.ts';
import { type ScheduledFixture, tagRanges } from '../../schedule/schedule.ts';
import {
  type Band,
  drawBands,
  gap,
  heading,
  heightOf,
  linesBand,
  paginate,
  paragraph,
  type Section,
} from '../bands.ts';
import { bodyOf } from '../paper.ts';
import { type Draft, hasStoreys, type StoreyReport } from '../report.ts';
import { titled } from '../table.ts';
import { scaleBar, type View } from '../view.ts';
import type { Subject } from './drawing.ts';
import { FINDING_SIGN, findingsOn } from './findings.ts';
import { keyBands } from './keys.ts';
import { narrowSettingOut, wideSettingOut } from './setting-out-table.ts';

const FOOT_MM = 13;

function notes({ dimensioned, fixtures }: Subject): string {
  const orientation = 'Seen from above, like the floor plan; not mirrored.';
  if (!dimensioned) return `${orientation} Dimensions are on the plan of each room.`;
  if (!fixtures.length) return `${orientation} There are no fixtures here.`;
  return `${orientation} Dimensions run from finished wall faces to the centre of each symbol. Under a tag: type, circuit, tilt and h, the height above the finished floor.`;
}

/** What only a building with storeys, slopes or low walls needs said. */
function buildingNotes({ plan, units }: StoreyReport, { dimensioned, fixtures, switches }: Subject): string[] {
  const members = dimensioned ? [...fixtures, ...switches] : [];
  const plumbed = members.filter(({ location }) => location.measures.some((measure) => measure.plumbed));
  return [
    hasStoreys(plan) && `Heights are from this floor, at level ${printedLevel(plan.storey.elevation, units)}.`,
    members.some(({ location }) => location.measures.some(({ face }) => face?.assumed)) &&
      'A wall marked ? was assumed, not seen. Find it on site before you measure from it.',
    plumbed.length > 0 && `* ${tagRanges(plumbed.map(markOf))}: ${PLUMBED_WORDS}`,
    [...fixtures, ...switches].some(({ fault }) => fault) &&
      'CHECK: it cannot be installed as drawn. Ask before setting it out.',
  ].filter((words) => words !== false);
}

/** A line for the fixtures that lie alike on a slope or in a void. */
function overheadLines({ units }: StoreyReport, { fixtures, dimensioned }: Subject): string[] {
  const wordsOf = (item: ScheduledFixture): string =>
    [slopeWords(item, units), hangingWords(item, units)].filter(Boolean).join('; ');
  return [...groupBy(dimensioned ? fixtures : [], wordsOf)].flatMap(([words, alike]) =>
    words ? `${tagRanges(alike.map(markOf))}: ${words}.` : [],
  );
}

/** Walls keep the names of the page's sides, so that they stay as they are when north is given. */
function northNotes({ plan }: StoreyReport): string[] {
  return (plan.site?.north ?? 0) % 360
    ? ['The arrow shows true north. In the names of walls and in aims, north is the top of the sheet.']
    : [];
}

function circuitLines({ plan, schedule }: StoreyReport, { fixtures, switches, dimensioned }: Subject): string[] {
  const inUse = new Set([...fixtures.map(({ circuit }) => circuit), ...switches.flatMap(({ circuits }) => circuits)]);
  return schedule.circuits
    .filter((circuit) => dimensioned && inUse.has(circuit))
    .flatMap((circuit) => [
      `${circuit.mark} ${nameOf(circuit.circuit)}${circuit.switches.length ? ` (${circuit.switches.join(', ')})` : ''}`,
      ...whereabouts(otherEnds(schedule, circuit, plan.storey)).map((place) => `– with ${place}`),
    ]);
}

/** Under the keys, the most pressing first. */
const listsOf = (report: StoreyReport, subject: Subject): Record<string, string[]> => ({
  'Open findings': findingsOn(report, subject).map(({ mark, title }) => `${FINDING_SIGN} ${mark} ${title}`),
  Circuits: circuitLines(report, subject),
  'Slopes and voids': overheadLines(report, subject),
});

/** The setting-out table of a room whose own sheet has no space for it, with the findings and circuits in full. */
export function settingOutSheets(report: StoreyReport, subject: Subject, title: string): Draft[] {
  const { paper } = report;
  const area = offsetBox(bodyOf(paper), -4);
  const [widthMm] = sizeOf(area);
  const list = (name: string, lines: string[]): Section => ({
    head: [heading(name, paper.textMm, widthMm)],
    rows: lines.map((words) => paragraph(words, { sizeMm: paper.textMm }, widthMm)),
  });
  const note = [
    'Distances run from the finished faces of the walls that are marked on the plan before this sheet, and heights from the finished floor, both to the centre.',
    ...buildingNotes(report, subject),
  ].join(' ');
  const sections = [
    titled(
      wideSettingOut(report, subject, widthMm),
      heading(title, paper.textMm, widthMm),
      paragraph(note, { sizeMm: paper.smallMm }, widthMm),
    ),
    list(
      'Open findings',
      findingsOn(report, subject).map((found) => `${FINDING_SIGN} ${found.mark} ${found.title}. ${found.text}`),
    ),
    list('Circuits', circuitLines(report, subject)),
  ];
  return paginate(sections, [area]).map(({ shapes }) => ({ title, shapes, rooms: subject.rooms }));
}

/**
 * The column beside a ceiling plan: notes, keys, findings, circuits, the setting-out table, the scale bar and north.
 * It `overflows` if the table needs a further sheet. A drawing that is cut to fit has none, and leaves it to the schedules.
 */
export function drawLegend(
  column: Box,
  view: View,
  report: StoreyReport,
  subject: Subject,
  drawn: Shape[],
): { shapes: Shape[]; overflows: boolean } {
  const { paper, units } = report;
  const box = offsetBox(column, -3);
  const [widthMm, heightMm] = sizeOf(box);
  const small = { sizeMm: paper.smallMm };
  const under = (title: string, bands: Band[]): Band[] =>
    bands.length ? [paragraph(title, { sizeMm: paper.textMm, bold: true }, widthMm), ...bands, gap(paper.textMm)] : [];
  const bands = [
    ...under(
      'Notes',
      [notes(subject), ...northNotes(report), ...buildingNotes(report, subject)].map((words) =>
        paragraph(words, small, widthMm),
      ),
    ),
    ...under('Legend', keyBands(report, subject, drawn, widthMm)),
    ...Object.entries(listsOf(report, subject)).flatMap(([title, lines]) =>
      under(
        title,
        lines.map((words) => linesBand(wrappedLines(words, small, widthMm, 4), 0.5)),
      ),
    ),
  ];
  const roomMm = heightMm - FOOT_MM;
  const rows = subject.dimensioned ? under('Setting out', narrowSettingOut(report, subject, widthMm)) : [];
  const fits = heightOf([...bands, ...rows]) <= roomMm;
  const overflows = !fits && rows.length > 0 && paper.name !== '';
  if (fits) bands.push(...rows);
  else if (overflows || heightOf(bands) > roomMm) {
    const isCut = heightOf(bands) + 2 * paper.smallMm > roomMm;
    const words = overflows
      ? `${isCut ? 'The rest, and setting' : 'Setting'} out: see the next sheet.`
      : 'The rest is in the summary and the schedules.';
    const more = paragraph(words, { ...small, bold: true }, widthMm);
    while (heightOf([...bands, more]) > roomMm) bands.pop();
    bands.push(more);
  }
  const shapes = [
    line([column.min, [column.min[0], column.max[1]]], { layer: 'sheet', lineMm: PEN.thick }),
    ...drawBands(bands, [box.min[0], box.max[1]]),
    ...scaleBar({ min: box.min, max: [box.max[0] - 9, box.min[1] + FOOT_MM] }, view.scale, units, paper.smallMm),
    ...northArrow([box.max[0] - 4.5, box.min[1] + 4.5], report.plan.site?.north ?? 0, paper.smallMm),
  ];
  return { shapes, overflows };
}
