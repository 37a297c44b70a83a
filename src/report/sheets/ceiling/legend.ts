import { groupBy } from '../../../plan/group.ts';
import { nameOf } from '../../../plan/lookup.ts';
import type { Vec2 } from '../../../plan/vector.ts';
import { offsetBox, sizeOf } from '../../drawing/box.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { line, PEN, text, type Box, type Shape } from '../../drawing/shapes.ts';
import { isBehindFace, isOnFace, printedDistance, printedLength, printedLevel } from '../../lengths.ts';
import { markOf, type Member, otherEnds, positionOf, whereabouts } from '../../schedule/members.ts';
import { hangingWords, PLUMBED_WORDS, slopeWords } from '../../schedule/overhead.ts';
import { type ScheduledFixture, tagRanges } from '../../schedule/schedule.ts';
import { drawBands, gap, heightOf, linesBand, paragraph, type Band } from '../bands.ts';
import { hasStoreys, type StoreyReport } from '../report.ts';
import { table, type Column } from '../table.ts';
import { scaleBar, type View } from '../view.ts';
import type { Subject } from './drawing.ts';
import { keyBands } from './keys.ts';
import { measureCode } from './setting-out.ts';

const FOOT_MM = 13;

function settingOut(report: StoreyReport, { fixtures, switches }: Subject, widthMm: number): Band[] {
  const { units, paper } = report;
  const places = [...fixtures, ...switches];
  const distance = (i: number): Column<Member> => ({
    head: `Distance ${'AB'[i]}`,
    cell({ location }) {
      const code = measureCode(report, location.room, location.measures[i], i);
      if (isOnFace(location, i)) return `on ${code}`;
      const from = isBehindFace(location, i) ? '' : 'from ';
      return `${printedDistance(location, i, units)} ${from}${code}${location.measures[i].plumbed ? '*' : ''}`;
    },
  });
  const columns: Column<Member>[] = [
    { head: 'Tag', cell: (member) => [markOf(member), ...(member.fault ? ['CHECK'] : [])], bold: true },
    distance(0),
    distance(1),
  ];
  // Feet and inches leave no room for the heights, which are under the tags as well.
  if (units === 'metric')
    columns.push({ head: 'h', cell: (member) => printedLength(positionOf(member)[2], units), right: true });
  const { head, rows } = table(columns, places, widthMm, paper.smallMm);
  return rows.length ? [...head, ...rows] : [];
}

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

function northArrow([x, y]: Vec2, sizeMm: number): Shape[] {
  return [
    line(
      [
        [x, y],
        [x, y + 4],
      ],
      { layer: 'sheet', lineMm: PEN.thick },
    ),
    arrowHead([x, y + 6.5], [0, 1], 'sheet', 3.5),
    text('N', [x, y + 7.2], { layer: 'sheet', sizeMm, bold: true, align: 'centre' }),
  ];
}

/** The column beside a ceiling plan: keys, circuits, notes, a setting-out table if it fits, the scale bar and north. */
export function drawLegend(column: Box, view: View, report: StoreyReport, subject: Subject, drawn: Shape[]): Shape[] {
  const { paper, units, schedule } = report;
  const box = offsetBox(column, -3);
  const [widthMm, heightMm] = sizeOf(box);
  const small = { sizeMm: paper.smallMm };
  const titled = (title: string, bands: Band[]): Band[] =>
    bands.length ? [paragraph(title, { sizeMm: paper.textMm, bold: true }, widthMm), ...bands, gap(paper.textMm)] : [];
  const inUse = new Set([
    ...subject.fixtures.map(({ circuit }) => circuit),
    ...subject.switches.flatMap(({ circuits }) => circuits),
  ]);
  const circuits = schedule.circuits
    .filter((circuit) => subject.dimensioned && inUse.has(circuit))
    .flatMap((circuit) => [
      `${circuit.mark} ${nameOf(circuit.circuit)}${circuit.switches.length ? ` (${circuit.switches.join(', ')})` : ''}`,
      ...whereabouts(otherEnds(schedule, circuit, report.plan.storey)).map((place) => `– with ${place}`),
    ]);
  const bands = [
    ...titled(
      'Notes',
      [notes(subject), ...buildingNotes(report, subject)].map((words) => paragraph(words, small, widthMm)),
    ),
    ...titled('Legend', keyBands(report, subject, drawn, widthMm)),
    ...titled(
      'Circuits',
      circuits.map((words) => linesBand(wrappedLines(words, small, widthMm, 2), 0.5)),
    ),
    ...titled(
      'Slopes and voids',
      overheadLines(report, subject).map((words) => paragraph(words, small, widthMm)),
    ),
  ];
  const roomMm = heightMm - FOOT_MM;
  const rows = subject.dimensioned ? titled('Setting out', settingOut(report, subject, widthMm)) : [];
  if (heightOf([...bands, ...rows]) <= roomMm) bands.push(...rows);
  else if (heightOf(bands) > roomMm) {
    const more = paragraph('The rest is in the schedules.', small, widthMm);
    while (heightOf([...bands, more]) > roomMm) bands.pop();
    bands.push(more);
  }
  return [
    line([column.min, [column.min[0], column.max[1]]], { layer: 'sheet', lineMm: PEN.thick }),
    ...drawBands(bands, [box.min[0], box.max[1]]),
    ...scaleBar({ min: box.min, max: [box.max[0] - 4, box.min[1] + FOOT_MM] }, view.scale, units, paper.smallMm),
    ...northArrow([box.max[0] - 2, box.min[1]], paper.smallMm),
  ];
}
