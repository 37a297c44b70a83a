import type { Finding } from '../../advice/checks/finding.ts';
import { siteChecks } from '../../advice/checks/site-checks.ts';
import { areaRoom } from '../../advice/areas.ts';
import { formatMoney, planLoads, type RoomLoad } from '../../advice/loads.ts';
import { judgeRoom, percent, type RoomVerdict } from '../../advice/verdict.ts';
import { groupBy } from '../../plan/group.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Room } from '../../plan/records/room.ts';
import { counted } from '../../plan/text.ts';
import { formatArea, formatLength } from '../../plan/units.ts';
import { WORKING_PLANE_M } from '../../solver/room-grid.ts';
import { grown } from '../drawing/box.ts';
import { wrappedLines } from '../drawing/lettering.ts';
import type { Box } from '../drawing/shapes.ts';
import { printedLength, printedWatts } from '../lengths.ts';
import type { ReportLux } from '../lux.ts';
import { tagRanges } from '../schedule/schedule.ts';
import { heading, linesBand, paginate, paragraph, type Section } from './bands.ts';
import { bodyOf } from './paper.ts';
import type { Draft, Report } from './report.ts';
import { table, titled, type Column } from './table.ts';

/** A run of sheets with one title. */
export interface ContentsEntry {
  title: string;
  sheets: string;
}

type RoomRow = RoomLoad & { room: Room; verdict: RoomVerdict; off: boolean };
type AreaRow = ReportLux['areas'][number];

const GUTTER_MM = 8;
const result = (met: boolean): string => (met ? 'Met' : 'NOT MET');
const lux = (value: number): string => `${Math.round(value)} lx`;

const roomColumns = ({ units }: Report): Column<RoomRow>[] => [
  { head: 'Room', cell: ({ name }) => name, bold: true },
  { head: 'Area', cell: ({ areaM2 }) => formatArea(areaM2, units), right: true },
  { head: 'Ceiling', cell: ({ room }) => printedLength(room.height, units), right: true },
  { head: 'Fixtures', cell: ({ fixtures }) => String(fixtures), right: true },
  { head: 'Load', cell: ({ watts }) => printedWatts(watts), right: true },
  { head: 'Mean', cell: ({ verdict }) => lux(verdict.mean), right: true },
  { head: 'Target', cell: ({ verdict }) => lux(verdict.targetLux), right: true },
  { head: 'Result', cell: ({ verdict, off }) => result(verdict.met) + (off ? ' (switched off)' : ''), bold: true },
];

const areaColumns = ({ plan }: Report): Column<AreaRow>[] => [
  { head: 'Task area', cell: ({ verdict }) => verdict.name, bold: true },
  { head: 'Room', cell: ({ area }) => nameOf(areaRoom(plan, area) ?? { id: '' }) },
  { head: 'Mean', cell: ({ verdict }) => lux(verdict.mean), right: true },
  { head: 'Target', cell: ({ verdict }) => lux(verdict.targetLux), right: true },
  { head: 'Result', cell: ({ verdict }) => result(verdict.met), bold: true },
  { head: 'Verdict', cell: ({ verdict: { summary } }) => summary[0].toUpperCase() + summary.slice(1) },
];

const CHECK_COLUMNS: Column<Finding>[] = [
  { head: 'Check', cell: ({ title, severity }) => (severity === 'note' ? `Note: ${title}` : title), bold: true },
  { head: 'What to do', cell: ({ text }) => text },
];

const REFLECTANCE_COLUMNS: Column<Room>[] = [
  { head: 'Room', cell: nameOf },
  ...(['floor', 'walls', 'ceiling'] as const).map((part) => ({
    head: part[0].toUpperCase() + part.slice(1),
    cell: (room: Room) => percent(room[part].reflectance),
    right: true,
  })),
];

const CONTENTS_COLUMNS: Column<ContentsEntry>[] = [
  { head: 'Title', cell: ({ title }) => title },
  { head: 'Sheet', cell: ({ sheets }) => sheets, right: true },
];

function totals({ plan, schedule, units }: Report): string[] {
  const { total, cost } = planLoads(plan);
  const money = (amount: number | undefined, words: string): string =>
    amount === undefined ? '' : ` ${words} ${formatMoney(amount, cost.currency)}.`;
  return [
    `${counted(total.fixtures, 'fixture')} of ${counted(schedule.types.length, 'type')} on ${counted(schedule.circuits.length, 'circuit')}, ` +
      `in ${counted(plan.rooms.length, 'room')} with ${formatArea(total.areaM2, units)} of floor.`,
    `The load is ${Number(total.watts.toFixed(1))} W at full output, or about ${Math.round(total.kwhPerYear)} kWh a year.` +
      money(cost.energyPerYear, 'That costs') +
      money(cost.purchase, cost.unpriced.length ? 'What has a price comes to' : 'The purchase comes to'),
  ];
}

function assumptions({ plan, schedule, units }: Report): string[] {
  const listOf = (lead: string, items: string[]): string | false => items.length > 0 && `${lead}: ${items.join(', ')}.`;
  const dimmed = schedule.circuits.filter(({ circuit, fixtures }) => fixtures && circuit.level < 1);
  const levels = dimmed.map(
    ({ mark, name, circuit: { level } }) => `${mark} ${name} ${level ? `at ${percent(level)}` : 'off'}`,
  );
  const generic = tagRanges(schedule.types.filter((type) => type.generic).map(({ mark }) => mark));
  return [
    `The maintenance factor is ${plan.maintenanceFactor}: all light is multiplied by it, for ageing and dirt. There is no daylight, and doors are closed.`,
    listOf('Lux is for circuits at full output, except', levels) || 'Lux is for all circuits at full output.',
    `A room's figures are for a plane ${formatLength(WORKING_PLANE_M, units)} above the floor, less a border along the walls and the furniture that rises through it.`,
    generic
      ? `Generic luminaires, whose light is typical of their kind and not that of a real product: ${generic}.`
      : 'No luminaire is generic: each has a photometric file.',
    listOf('No wattage is known, so the load leaves out', planLoads(plan).withoutWatts),
    'Targets and checks are guidance. National rules differ, and the installer is responsible for meeting them.',
  ].filter((words) => words !== false);
}

export function summarySheets(report: Report, light: ReportLux, contents: ContentsEntry[], notes: string[]): Draft[] {
  const { plan, paper } = report;
  const { min, max } = grown(bodyOf(paper), -5);
  const widthMm = (max[0] - min[0] - GUTTER_MM) / 2;
  const columns = [min[0], max[0] - widthMm].map((x): Box => ({ min: [x, min[1]], max: [x + widthMm, max[1]] }));
  const font = { sizeMm: paper.textMm };
  const prose = (title: string, paragraphs: string[]): Section => ({
    head: [heading(title, paper.textMm, widthMm)],
    rows: paragraphs.map((words) => paragraph(words, font, widthMm)),
  });
  const listing = <Row>(title: string, layout: Column<Row>[], rows: Row[], whenEmpty?: string): Section =>
    rows.length || !whenEmpty
      ? titled(table(layout, rows, widthMm, paper.textMm), heading(title, paper.textMm, widthMm))
      : prose(title, [whenEmpty]);
  const fixturesIn = groupBy(report.schedule.fixtures, ({ room }) => room);
  const rooms = planLoads(plan).rooms.map((load, i) => ({
    ...load,
    room: plan.rooms[i],
    verdict: judgeRoom(plan.rooms[i], light.rooms[i].mean, plan),
    off: fixturesIn.get(plan.rooms[i])?.every(({ circuit }) => circuit?.circuit.level === 0) ?? false,
  }));
  const title = linesBand(
    wrappedLines(plan.name, { sizeMm: 2.6 * paper.textMm, bold: true }, widthMm, 3),
    paper.textMm,
  );
  const sections = [
    { head: [title], rows: totals(report).map((words) => paragraph(words, { sizeMm: 1.15 * paper.textMm }, widthMm)) },
    listing('Rooms', roomColumns(report), rooms),
    listing('Task areas', areaColumns(report), light.areas, 'None is marked.'),
    listing('Open checks', CHECK_COLUMNS, siteChecks(plan), 'None.'),
    { ...prose('Assumptions', assumptions(report)), notFirst: true },
    listing('Reflectances', REFLECTANCE_COLUMNS, plan.rooms),
    listing('Contents', CONTENTS_COLUMNS, contents),
    prose('About this report', notes),
  ];
  return paginate(sections, columns).map(({ shapes }) => ({ title: 'Summary', shapes }));
}
