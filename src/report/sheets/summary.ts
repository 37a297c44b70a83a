import { areaRoom } from '../../advice/areas.ts';
import { hasFloor } from '../../advice/floor-area.ts';
import { GLARE_ADVICE, isSeatGlaring, type SeatGlare, seatName, seatRoom, ugrText } from '../../advice/glare/glare.ts';
import { GLARE_BANDS, isGlaring } from '../../advice/glare/ugr.ts';
import { formatMoney, planLoads, type RoomLoad } from '../../advice/loads.ts';
import type { RoomVerdict } from '../../advice/room-verdict.ts';
import { percent, type Verdict, wholeLux } from '../../advice/verdict.ts';
import { isOpenDoor } from '../../plan/door-leaf.ts';
import { leastBy } from '../../plan/group.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyViews } from '../../plan/storey-view.ts';
import { type Placed, storeyOf, storeysOf } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { formatArea, formatLength } from '../../plan/units.ts';
import { along2, left2 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { LEAST_CLEARANCE_M, WORKING_PLANE_M } from '../../solver/room-grid.ts';
import { offsetBox } from '../drawing/box.ts';
import { wrappedLines } from '../drawing/lettering.ts';
import type { Box } from '../drawing/shapes.ts';
import { printedLevel, printedWatts } from '../lengths.ts';
import type { ReportLux } from '../lux.ts';
import { type MarkedFinding, markedFindings } from '../schedule/faults.ts';
import { tagRanges } from '../schedule/schedule.ts';
import { siteTotals } from '../schedule/site.ts';
import { typicalLoadWords } from '../schedule/stated.ts';
import type { LuminaireType } from '../schedule/types.ts';
import { heading, linesBand, paginate, paragraph, type Section } from './bands.ts';
import { bodyOf } from './paper.ts';
import { ceilingWords, type Draft, hasStoreys, type Report, withStorey } from './report.ts';
import { table, titled, type Column } from './table.ts';

/** A run of sheets with one title. */
export interface ContentsEntry {
  title: string;
  sheets: string;
}

type RoomRow = RoomLoad & { room: Room; verdict: RoomVerdict };
type AreaRow = { verdict: Verdict; record: Placed; room?: Room };

const GUTTER_MM = 8;
const result = (met: boolean): string => (met ? 'Met' : 'NOT MET');
const lux = (value: number): string => `${wholeLux(value)} lx`;

const storeyColumn = <Row>(plan: Plan, recordOf: (row: Row) => Placed): Column<Row>[] =>
  hasStoreys(plan) ? [{ head: 'Storey', cell: (row) => nameOf(storeyOf(plan, recordOf(row))) }] : [];

/** From the lowest storey up. */
const byStorey = <Row>(plan: Plan, rows: Row[], recordOf: (row: Row) => Placed): Row[] =>
  rows.toSorted((a, b) => storeyOf(plan, recordOf(a)).elevation - storeyOf(plan, recordOf(b)).elevation);

const roomColumns = ({ plan, units }: Report): Column<RoomRow>[] => [
  { head: 'Room', cell: ({ name }) => name, bold: true },
  ...storeyColumn<RoomRow>(plan, ({ room }) => room),
  {
    head: plan.voids.length ? 'Area less voids' : 'Area',
    cell: ({ areaM2 }) => formatArea(areaM2, units),
    right: true,
  },
  { head: 'Ceiling', cell: ({ room }) => ceilingWords(plan, room), right: true },
  { head: 'Fixtures', cell: ({ fixtures }) => String(fixtures), right: true },
  { head: 'Load', cell: ({ watts }) => printedWatts(watts), right: true },
  { head: 'Mean', cell: ({ verdict }) => lux(verdict.mean), right: true },
  { head: 'Target', cell: ({ verdict }) => `${Math.round(verdict.targetLux)} lx`, right: true },
  {
    head: 'Result',
    cell: ({ room, verdict }) =>
      hasFloor(plan, room)
        ? result(verdict.met) + (verdict.dimming?.isOff ? ' (switched off)' : verdict.dark ? ' (dark patch)' : '')
        : 'No floor',
    bold: true,
  },
];

const areaColumns = ({ plan }: Report, head: string): Column<AreaRow>[] => [
  { head, cell: ({ verdict }) => verdict.name, bold: true },
  ...storeyColumn<AreaRow>(plan, ({ record }) => record),
  { head: 'Room', cell: ({ room }) => (room ? nameOf(room) : ''), optional: true },
  { head: 'Mean', cell: ({ verdict }) => lux(verdict.mean), right: true },
  { head: 'Target', cell: ({ verdict }) => `${Math.round(verdict.targetLux)} lx`, right: true },
  { head: 'Result', cell: ({ verdict }) => result(verdict.met), bold: true },
  { head: 'Verdict', cell: ({ verdict: { summary } }) => summary[0].toUpperCase() + summary.slice(1) },
];

const glareColumns = ({ plan }: Report): Column<SeatGlare>[] => [
  { head: 'Seat', cell: seatName, bold: true },
  ...storeyColumn<SeatGlare>(plan, ({ piece }) => piece),
  { head: 'Room', cell: (seat) => nameOf(seatRoom(plan, seat) ?? { id: 'Outside' }) },
  { head: 'UGR', cell: ({ ugr }) => ugrText(ugr), right: true },
  { head: 'Verdict', cell: ({ text }) => text },
];

/** Says how many seats there are, since only those with glare get a row. */
function glareWords(seats: SeatGlare[]): string {
  const pieces = seats.filter(({ posture }) => posture === 'sitting').length;
  const glaring = seats.filter(isSeatGlaring).length;
  const lead = glaring
    ? `A lamp is too bright from ${glaring} of ${counted(pieces, 'seat')}. ${GLARE_ADVICE}`
    : `No lamp is too bright for someone who sits on any of ${counted(pieces, 'seat')}.`;
  return `${lead} UGR is uncomfortable from ${GLARE_BANDS.uncomfortable}, and dazzles from ${GLARE_BANDS.dazzling}.`;
}

const CHECK_COLUMNS: Column<MarkedFinding>[] = [
  { head: 'Mark', cell: ({ mark }) => mark, bold: true },
  { head: 'Check', cell: ({ title, severity }) => (severity === 'note' ? `Note: ${title}` : title), bold: true },
  { head: 'What to do', cell: ({ text }) => text },
];

const reflectanceColumns = ({ plan }: Report): Column<Room>[] => [
  { head: 'Room', cell: nameOf },
  ...storeyColumn<Room>(plan, (room) => room),
  ...(['floor', 'walls', 'ceiling'] as const).map((part) => ({
    head: part[0].toUpperCase() + part.slice(1),
    cell: (room: Room) => (part === 'ceiling' && room.roofless ? '–' : percent(room[part].reflectance)),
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
      `in ${counted(plan.rooms.length, 'room')}${hasStoreys(plan) ? ` on ${plan.storeys.length} storeys,` : ''} with ${formatArea(total.areaM2, units)} of floor${plan.voids.length ? ', not counting voids' : ''}.`,
    `The load is ${Number(total.watts.toFixed(1))} W at full output, or about ${Math.round(total.kwhPerYear)} kWh a year${typicalLoadWords(schedule)}.` +
      money(cost.energyPerYear, 'That costs') +
      money(cost.purchase, cost.unpriced.length ? 'What has a price comes to' : 'The purchase comes to'),
    ...siteTotals(plan, schedule),
  ];
}

/** Light passes an open door, so the lux depends on which they are. */
function doorWords(plan: Plan): string {
  const open = storeyViews(plan).flatMap((view) =>
    view.openings.filter(isOpenDoor).map((door) => {
      const wall = findRecord(view, 'walls', door.wall);
      const at = wall && pointOnWall(wall, door.offset + door.width / 2);
      const sides = at
        ? [1, -1].map((side) => roomAt(view.rooms, along2(at.point, left2(at.direction), side * wall.thickness)))
        : [];
      return withStorey(plan, `between ${sides.map((room) => (room ? nameOf(room) : 'outside')).join(' and ')}`, {
        storey: view.storey.id,
      });
    }),
  );
  return open.length ? `doors are closed except ${open.join('; ')}` : 'doors are closed';
}

function assumptions({ plan, schedule, units }: Report): string[] {
  const listOf = (lead: string, items: string[]): string | false => items.length > 0 && `${lead}: ${items.join(', ')}.`;
  const dimmed = schedule.circuits.filter(({ circuit, fixtures }) => fixtures && circuit.level < 1);
  const levels = dimmed.map(
    ({ mark, name, circuit: { level } }) => `${mark} ${name} ${level ? `at ${percent(level)}` : 'off'}`,
  );
  const marksOf = (isOne: (type: LuminaireType) => boolean): string =>
    tagRanges(schedule.types.filter(isOne).map(({ mark }) => mark));
  const generic = marksOf((type) => type.generic && !type.luminaire.box);
  const estimated = marksOf(({ luminaire }) => luminaire.box !== undefined);
  return [
    `The maintenance factor is ${plan.maintenanceFactor}: all light is multiplied by it, for ageing and dirt. These figures leave daylight out, and ${doorWords(plan)}.`,
    listOf('Lux is for circuits at full output, except', levels) || 'Lux is for all circuits at full output.',
    `A room's figures are for a plane ${formatLength(WORKING_PLANE_M, units)} above the floor, less a border along the walls and the furniture that rises through it.`,
    plan.stairs.length + plan.voids.length > 0 &&
      'A room’s figures leave out its voids and stairs. Stairs are judged on their treads.',
    plan.rooms.some(({ slopes }) => slopes?.length) &&
      `Under a slope, the plane ends where the ceiling is less than ${formatLength(LEAST_CLEARANCE_M, units)} above it.`,
    hasStoreys(plan) &&
      `Heights are from the floor of their own storey. The floors are at ${storeysOf(plan)
        .map((storey) => `${printedLevel(storey.elevation, units)} (${nameOf(storey)})`)
        .join(', ')}.`,
    generic
      ? `Generic luminaires, whose light is typical of their kind and not that of a real product: ${generic}.`
      : !estimated && 'No luminaire is generic: each has a photometric file.',
    estimated !== '' && `The spread of light is estimated from the figures on a box, and not measured: ${estimated}.`,
    listOf('No wattage is known, so the load leaves out', planLoads(plan).withoutWatts),
    'Targets and checks are guidance. National rules differ, and the installer is responsible for meeting them.',
  ].filter((words) => words !== false);
}

export function summarySheets(report: Report, light: ReportLux, contents: ContentsEntry[], notes: string[]): Draft[] {
  const { plan, paper } = report;
  const { min, max } = offsetBox(bodyOf(paper), -5);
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

  const rooms = planLoads(plan).rooms.map((load, i) => ({
    ...load,
    room: plan.rooms[i],
    verdict: light.rooms[i].verdict,
  }));
  const areas = light.areas.map(({ area, verdict }): AreaRow => ({
    verdict,
    record: area,
    room: areaRoom(plan, area),
  }));
  const stairs = light.stairs.map(({ flight, verdict }): AreaRow => ({ verdict, record: flight }));
  const glaring = byStorey(
    plan,
    light.glare.filter(({ ugr }) => isGlaring(ugr)),
    ({ piece }) => piece,
  );
  const title = linesBand(
    wrappedLines(plan.name, { sizeMm: 2.6 * paper.textMm, bold: true }, widthMm, 3),
    paper.textMm,
  );
  const sections = [
    { head: [title], rows: totals(report).map((words) => paragraph(words, { sizeMm: 1.15 * paper.textMm }, widthMm)) },
    listing(
      'Rooms',
      roomColumns(report),
      byStorey(plan, rooms, ({ room }) => room),
    ),
    listing(
      'Task areas',
      areaColumns(report, 'Task area'),
      byStorey(plan, areas, ({ record }) => record),
      'There is no counter, desk, table or basin, and nothing else is marked.',
    ),
    listing(
      'Stairs',
      areaColumns(report, 'Flight'),
      byStorey(plan, stairs, ({ record }) => record),
    ),
    glaring.length
      ? titled(
          table(glareColumns(report), glaring, widthMm, paper.textMm),
          heading('Glare', paper.textMm, widthMm),
          paragraph(glareWords(light.glare), font, widthMm),
        )
      : prose('Glare', light.glare.length ? [glareWords(light.glare)] : []),
    listing('Open checks', CHECK_COLUMNS, markedFindings(plan), 'None.'),
    { ...prose('Assumptions', assumptions(report)), notFirst: true },
    listing(
      'Reflectances',
      reflectanceColumns(report),
      byStorey(plan, plan.rooms, (room) => room),
    ),
    listing('Contents', CONTENTS_COLUMNS, contents),
    prose('About this report', notes),
  ];
  // Splitting a short table is better than a further sheet.
  const pages = leastBy([paginate(sections, columns), paginate(sections, columns, 0)], ({ length }) => length);
  return pages.map(({ shapes }) => ({ title: 'Summary', shapes }));
}
