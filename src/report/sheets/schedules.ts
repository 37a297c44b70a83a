import { formatMoney } from '../../advice/loads.ts';
import { rulesOf } from '../../advice/rules.ts';
import { beamOf } from '../../photometry/beam.ts';
import { groupBy } from '../../plan/group.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Units } from '../../plan/schema.ts';
import { formatLength } from '../../plan/units.ts';
import { offsetBox, sizeOf } from '../drawing/box.ts';
import { distanceDecimals, isOnFace, printedDistance, printedLength, printedWatts, toMm } from '../lengths.ts';
import type { Location } from '../locate.ts';
import { intermediatesOf, type Member, membersOf, otherEndsOfSwitch, whereabouts } from '../schedule/members.ts';
import { hangingWords, PLUMBED_WORDS, slopeWords } from '../schedule/overhead.ts';
import {
  type Schedule,
  type ScheduledCircuit,
  type ScheduledFixture,
  type ScheduledSwitch,
  tagRanges,
} from '../schedule/schedule.ts';
import { driverWatts, kelvinsOf, shoppingList, type ShoppingItem } from '../schedule/shopping.ts';
import type { LuminaireType } from '../schedule/types.ts';
import { stepWords } from '../steps.ts';
import { heading, paginate, paragraph, type Section } from './bands.ts';
import { markKey } from './ceiling/keys.ts';
import { bodyOf } from './paper.ts';
import { polarCurve } from './polar-curve.ts';
import { type Draft, hasStoreys, onOwnStorey, type Report, type StoreyReport, storeyReports } from './report.ts';
import { table, titled, type Column } from './table.ts';

const UNKNOWN = '–';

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

const CHECK_COLUMN: Column<Member> = { head: 'CHECK', cell: ({ fault }) => fault ?? '', bold: true, optional: true };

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
    cell: (item) => [item.mounting, hangingWords(item, units), stepWords(item.step, units)].filter(Boolean).join('; '),
  },
  { head: 'Length', cell: ({ stripM }) => (stripM ? printedLength(stripM, units) : ''), right: true, optional: true },
  { head: 'Aim', cell: ({ aim }) => aim },
];

function typeColumns({ units, paper }: Report): Column<LuminaireType>[] {
  const length = (metres: number | undefined): string => (metres ? printedLength(metres, units) : UNKNOWN);
  const per = ({ installed, resolved }: LuminaireType): string =>
    installed[0].stripM ? `per ${formatLength(Math.max(...resolved.sizeM) || 1, units)}` : '';
  const beam = ({ resolved }: LuminaireType): string => {
    const { diffuse, angleDeg } = beamOf(resolved.distribution);
    return diffuse ? 'Diffuse' : `${Math.round(angleDeg)}°`;
  };
  return [
    { head: 'Type', cell: ({ mark }) => mark, bold: true },
    { head: 'Symbol', cell: ({ symbol }) => ({ sizeMm: [6, 6], draw: markKey(symbol, 1.2) }) },
    { head: 'Luminaire', cell: ({ name }) => name, bold: true },
    {
      head: 'Maker and number',
      cell: ({ generic, maker, catalogueNumber }) => (generic ? 'Generic' : [maker || UNKNOWN, catalogueNumber]),
    },
    { head: 'Quantity', cell: ({ installed }) => String(installed.length), right: true },
    { head: 'Light', cell: (type) => [`${Math.round(type.resolved.fluxLm)} lm`, per(type)], right: true },
    {
      head: 'Power',
      cell: (type) => [printedWatts(type.resolved.watts), type.resolved.watts ? per(type) : ''],
      right: true,
    },
    { head: 'Supply', cell: ({ luminaire: { volts } }) => (volts ? `${volts} V` : ''), right: true, optional: true },
    { head: 'Colour', cell: (type) => kelvinsOf(type).map((kelvin) => `${kelvin} K`), right: true },
    { head: 'Beam', cell: beam, right: true },
    { head: 'Cut-out', cell: ({ luminaire }) => length(luminaire.cutOut), right: true },
    { head: 'Recess depth', cell: ({ luminaire }) => length(luminaire.recessDepth), right: true },
    { head: 'IP rating', cell: ({ luminaire }) => luminaire.ipRating ?? UNKNOWN },
    {
      head: 'Dimmable',
      cell: ({ luminaire: { dimmable } }) => (dimmable === undefined ? UNKNOWN : dimmable ? 'Yes' : 'No'),
    },
    { head: 'Polar curve', cell: ({ resolved }) => polarCurve(resolved, paper.smallMm) },
  ];
}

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

const switchColumns = ({ plan, schedule, units }: Report): Column<ScheduledSwitch>[] => [
  { head: 'Switch', cell: ({ mark }) => mark, bold: true },
  CHECK_COLUMN,
  { head: 'Name', cell: ({ control }) => control.name, optional: true },
  { head: 'Kind', cell: ({ control }) => (control.kind === 'dimmer' ? 'Dimmer' : 'Switch') },
  { head: 'Storey', cell: ({ storey }) => (hasStoreys(plan) ? nameOf(storey) : ''), optional: true },
  { head: 'Room', cell: ({ location: { room } }) => (room ? nameOf(room) : 'Outside') },
  ...distanceColumns(units),
  { head: 'Height', cell: ({ control }) => printedLength(control.position[2], units), right: true, bold: true },
  { head: 'Circuits', cell: ({ circuits }) => circuits.map(({ mark, name }) => `${mark} ${name}`).join(', ') },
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
    types: section(
      'Luminaire types',
      'Polar curves: solid C0–C180, dashed C90–C270, with down at the bottom and C0 to the right; the figure is that of the outer ring. A dash marks a value that the plan does not state.',
      typeColumns(report),
      schedule.types,
    ),
    circuits: section(
      'Circuits',
      `Loads are at full output. A strip's driver is loaded to at most ${driverPercent} % of its rating.`,
      circuitColumns(report),
      schedule.circuits,
    ),
    switches: section(
      'Switches',
      `${measured} of the plate.${plumbedNote(schedule.switches)}`,
      switchColumns(report),
      schedule.switches,
    ),
    'shopping list': section(
      'Shopping list',
      'Cable, boxes, track and profiles are not included.',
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
