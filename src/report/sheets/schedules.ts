import { plateText } from '../../advice/gangs.ts';
import { formatMoney } from '../../advice/loads.ts';
import { rulesOf } from '../../advice/rules.ts';
import { groupBy } from '../../plan/group.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Units } from '../../plan/schema.ts';
import { formatLength } from '../../plan/units.ts';
import { offsetBox, sizeOf } from '../drawing/box.ts';
import { distanceDecimals, isOnFace, printedDistance, printedLength, printedWatts, toMm } from '../lengths.ts';
import type { Location } from '../locate.ts';
import { doorWords } from '../schedule/doors.ts';
import { intermediatesOf, type Member, membersOf, otherEndsOfSwitch, whereabouts } from '../schedule/members.ts';
import { hangingWords, PLUMBED_WORDS, slopeWords } from '../schedule/overhead.ts';
import {
  type Schedule,
  type ScheduledCircuit,
  type ScheduledFixture,
  type ScheduledSwitch,
  tagRanges,
} from '../schedule/schedule.ts';
import type { SetOut } from '../schedule/set-out.ts';
import { driverWatts, type ShoppingItem, shoppingList } from '../schedule/shopping.ts';
import {
  alongWords,
  feedWords,
  outletWords,
  plateWork,
  type ScheduledOutlet,
  type ScheduledTrack,
  type SitePoint,
} from '../schedule/site.ts';
import { typicalLoadWords } from '../schedule/stated.ts';
import { stepWords } from '../steps.ts';
import { heading, paginate, paragraph, type Section } from './bands.ts';
import { bodyOf } from './paper.ts';
import {
  type Draft,
  hasStoreys,
  onOwnStorey,
  type Report,
  type StoreyReport,
  storeyReports,
  withStorey,
} from './report.ts';
import { table, titled, type Column } from './table.ts';
import { typeColumns, TYPES_NOTE, UNKNOWN } from './type-columns.ts';

/** Sixteenths of an inch are too coarse to rebuild a position to the millimetre, so those come with millimetres. */
function distanceColumns(units: Units): Column<{ location: Location }>[] {
  return [0, 1].flatMap((i): Column<{ location: Location }>[] => [
    {
      head: `Distance ${'AB'[i]}`,
      right: true,
      bold: true,
      cell({ location }) {
        if (isOnFace(location, i)) return 'on';
        const mm = toMm(Math.abs(location.measures[i].distanceM), distanceDecimals(location));
        return printedDistance(location, i, units) + (units === 'metric' ? '' : ` (${mm} mm)`);
      },
    },
    {
      head: 'from',
      joined: true,
      cell({ location }) {
        const { name, extended, plumbed } = location.measures[i];
        return name + (extended ? ', extended' : '') + (plumbed ? '*' : '');
      },
    },
  ]);
}

const CHECK_COLUMN: Column<SetOut> = { head: 'CHECK', cell: ({ fault }) => fault ?? '', bold: true, optional: true };

/** Those on another storey with its name. */
function switchWords(schedule: Schedule, { circuit, storey }: ScheduledFixture): string {
  const switches = circuit ? membersOf(schedule, circuit).filter((member) => 'control' in member) : [];
  return switches
    .map((member) => member.mark + (member.storey === storey ? '' : ` (${nameOf(member.storey)})`))
    .join(', ');
}

const fixtureColumns = ({ schedule, units }: Report): Column<ScheduledFixture>[] => [
  { head: 'Tag', cell: ({ fixture }) => fixture.tag, bold: true },
  CHECK_COLUMN,
  { head: 'Room', cell: ({ room }) => (room ? nameOf(room) : 'Outside') },
  { head: 'Type', cell: ({ type }) => `${type.mark} ${type.name}` },
  { head: 'Circuit', cell: ({ circuit }) => (circuit ? `${circuit.mark} ${circuit.name}` : 'None') },
  { head: 'Switch', cell: (item) => switchWords(schedule, item), optional: true },
  ...distanceColumns(units),
  { head: 'Height', cell: ({ fixture }) => printedLength(fixture.position[2], units), right: true, bold: true },
  { head: 'Along the slope', cell: (item) => slopeWords(item, units), optional: true },
  {
    head: 'Mounting',
    cell: (item) =>
      [
        item.mounting,
        item.onTrack && alongWords(item, units),
        item.outlet && `on outlet ${item.outlet}`,
        hangingWords(item, units),
        stepWords(item.step, units),
      ]
        .filter(Boolean)
        .join('; '),
  },
  { head: 'Length', cell: ({ stripM }) => (stripM ? printedLength(stripM, units) : ''), right: true, optional: true },
  { head: 'Aim', cell: ({ aim }) => aim },
];

function driverWords(circuit: ScheduledCircuit): string {
  const entered = circuit.circuit.driverWatts;
  if (!circuit.stripM || !driverWatts(circuit)) return UNKNOWN;
  if (entered === undefined) return `At least ${driverWatts(circuit)} W`;
  return entered < circuit.driverWattsNeeded
    ? `${entered} W is too small: at least ${driverWatts(circuit)} W`
    : `${entered} W`;
}

function wayWords(schedule: Schedule, circuit: ScheduledCircuit): string {
  const between = intermediatesOf(schedule, circuit).map(({ mark }) => mark);
  return circuit.switches.length > 1 ? ` (two-way${between.length ? `; ${between.join(', ')} intermediate` : ''})` : '';
}

const circuitColumns = ({ plan, schedule, units }: Report): Column<ScheduledCircuit>[] => [
  { head: 'Circuit', cell: ({ mark }) => mark, bold: true },
  { head: 'Name', cell: ({ name }) => name },
  { head: 'Fixtures', cell: ({ fixtures }) => String(fixtures), right: true },
  { head: 'Tags', cell: ({ tags }) => tagRanges(tags) },
  {
    head: 'Switches',
    cell: (circuit) => circuit.switches.join(', ') + wayWords(schedule, circuit) || UNKNOWN,
  },
  {
    head: 'Where',
    cell: (circuit) => (hasStoreys(plan) ? whereabouts(membersOf(schedule, circuit)) : ''),
    optional: true,
  },
  { head: 'Load', cell: ({ watts }) => printedWatts(watts), right: true, bold: true },
  {
    head: 'Strip length',
    cell: ({ stripM }) => (stripM ? formatLength(stripM, units) : ''),
    right: true,
    optional: true,
  },
  { head: 'Driver', cell: driverWords },
];

/** "C1 Downlights: two-way switch", for each. The plate's name says enough where they are all alike. */
function gangLines({ gangs, circuits }: ScheduledSwitch): string[] {
  const nouns = gangs.map(({ kind, isTwoWay }) => (isTwoWay ? `two-way ${kind}` : kind));
  return gangs.map((gang, i) => {
    const names = circuits.filter(({ id }) => gang.circuits.includes(id)).map(({ mark, name }) => `${mark} ${name}`);
    return names.join(' and ') + (new Set(nouns).size > 1 ? `: ${nouns[i]}` : '');
  });
}

const placeColumns = ({ plan, units }: Report): Column<SitePoint>[] => [
  {
    head: 'Room',
    cell: ({ location: { room }, storey }) => withStorey(plan, room ? nameOf(room) : 'Outside', { storey: storey.id }),
  },
  ...distanceColumns(units),
  { head: 'Height', cell: ({ position }) => printedLength(position[2], units), right: true, bold: true },
];

type TrackEnd = SitePoint & { /** On the row of its start. */ track?: ScheduledTrack };

const trackColumns = (report: Report): Column<TrackEnd>[] => [
  { head: 'Track', cell: ({ mark }) => mark, bold: true },
  CHECK_COLUMN,
  ...placeColumns(report),
  {
    head: 'Length',
    cell: ({ track }) =>
      track ? printedLength(track.lengthM, report.units) + (track.isImplied ? ', assumed' : '') : '',
    right: true,
    bold: true,
  },
  { head: 'Feed', cell: ({ track }) => (track ? feedWords(track) : '') },
  {
    head: 'Heads, from its start',
    cell: ({ track }) =>
      track?.heads
        .map(({ fixture, alongM }) => `${fixture.tag} at ${printedLength(alongM, report.units)}`)
        .join(', ') ?? '',
  },
];

const outletColumns = (report: Report): Column<ScheduledOutlet>[] => [
  { head: 'Outlet', cell: ({ mark }) => mark, bold: true },
  { head: 'Name', cell: ({ outlet }) => outlet.name, optional: true },
  { head: 'In the', cell: ({ outlet }) => outlet.kind },
  { head: 'Work', cell: outletWords, bold: true },
  ...placeColumns(report),
];

const switchColumns = ({ plan, schedule, units }: Report): Column<ScheduledSwitch>[] => [
  { head: 'Switch', cell: ({ mark }) => mark, bold: true },
  CHECK_COLUMN,
  { head: 'Name', cell: ({ control }) => control.name, optional: true },
  { head: 'Plate', cell: ({ gangs, state }) => (state === 'blanked' ? UNKNOWN : plateText(gangs)) },
  {
    head: 'Work',
    cell: (row) => (schedule.switches.some(({ state }) => state !== 'new') ? plateWork(row) : ''),
    optional: true,
  },
  { head: 'Storey', cell: ({ storey }) => (hasStoreys(plan) ? nameOf(storey) : ''), optional: true },
  { head: 'Room', cell: ({ location: { room } }) => (room ? nameOf(room) : 'Outside') },
  { head: 'From its door', cell: ({ door }) => doorWords(door, units), bold: true, optional: true },
  ...distanceColumns(units),
  { head: 'Height', cell: ({ control }) => printedLength(control.position[2], units), right: true, bold: true },
  { head: 'Gangs, from the left', cell: (row) => gangLines(row) },
  { head: 'On other storeys', cell: (row) => otherEndsOfSwitch(schedule, row), optional: true },
];

const shoppingColumns = ({ plan, units }: Report): Column<ShoppingItem>[] => [
  { head: 'Quantity', cell: ({ quantity }) => String(quantity), right: true, bold: true },
  { head: 'Item', cell: ({ item }) => item, bold: true },
  { head: 'Details', cell: ({ details }) => details },
  {
    head: 'Strip lengths',
    cell: ({ quantity, lengthM, cuts }) =>
      lengthM ? formatLength(lengthM, units) + (quantity > 1 ? ` in all: ${cuts}` : '') : '',
    optional: true,
  },
  { head: 'For', cell: ({ mark }) => mark },
  {
    head: 'Cost',
    cell: ({ cost }) => (cost === undefined ? '' : formatMoney(cost, plan.costs?.currency ?? '')),
    right: true,
    optional: true,
  },
];

export function scheduleSheets(report: Report): Draft[] {
  const { plan, schedule, paper } = report;
  const area = offsetBox(bodyOf(paper), -4);
  const [widthMm] = sizeOf(area);
  const section = <Row>(title: string, note: string, columns: Column<Row>[], rows: Row[]): Section =>
    titled(
      table(columns, rows, widthMm, paper.textMm),
      heading(title, paper.textMm, widthMm),
      paragraph(note, { sizeMm: paper.smallMm }, widthMm),
    );
  const measured = `Distances are square to the finished face of the wall, and heights are above the finished floor${hasStoreys(plan) ? ' of their own storey' : ''}, both to the centre`;
  const plumbedNote = (members: Member[]): string =>
    members.some(({ location }) => location.measures.some(({ plumbed }) => plumbed)) ? ` * ${PLUMBED_WORDS}` : '';
  const fixturesOn = (storey: StoreyReport): [string, Section] => {
    const inRoom = groupBy(storey.fixtures, ({ room }) => room);
    const note = `${measured} of the light, except where a strip's aim says that it starts there.${plumbedNote(storey.fixtures)}`;
    const roomByRoom = [...storey.plan.rooms, undefined].flatMap((room) => inRoom.get(room) ?? []);
    return ['fixtures', section(onOwnStorey(storey, 'Fixtures'), note, fixtureColumns(report), roomByRoom)];
  };
  const driverPercent = Math.round(100 * rulesOf(plan).driverLoad);
  const others = Object.entries({
    types: section('Luminaire types', TYPES_NOTE, typeColumns(report), schedule.types),
    circuits: section(
      'Circuits',
      `Loads are at full output${typicalLoadWords(schedule)}. A strip's driver is loaded to at most ${driverPercent} % of its rating.`,
      circuitColumns(report),
      schedule.circuits,
    ),
    switches: section(
      'Switches',
      `${measured} of the plate. From a door it is measured from the edge of the opening, not of its trim; left and right are as you face the wall.${plumbedNote(schedule.switches)}`,
      switchColumns(report),
      schedule.switches,
    ),
    tracks: section(
      'Tracks',
      'Each is set out by the middles of its two ends. Its heads slide along it, and need no points of their own.',
      trackColumns(report),
      schedule.tracks.flatMap((track): TrackEnd[] => [{ ...track.ends[0], track }, track.ends[1]]),
    ),
    'existing outlets': section(
      'Existing outlets',
      'Every fixture and track that is not named here needs a new point, unless it plugs in or is a head on a track.',
      outletColumns(report),
      schedule.outlets,
    ),
    'shopping list': section(
      'Shopping list',
      'What follows “typical” was not given: it is what the light was calculated with, so buy something near it. Cable, boxes, strip profiles and ledges are not included.',
      shoppingColumns(report),
      shoppingList(plan),
    ),
  });
  const sections = [...storeyReports(report).map(fixturesOn), ...others];
  return paginate(
    sections.map(([, content]) => content),
    [area],
  ).map(({ shapes, sections: held }) => {
    const names = [...new Set(sections.filter(([, content]) => held.includes(content)).map(([name]) => name))];
    const title = names.length > 3 ? 'Schedules' : `Schedule: ${names.join(', ')}`;
    return { title, topics: names.map((name) => `Schedule: ${name}`), shapes };
  });
}
