import { plateText } from '../../advice/gangs.ts';
import { beamAngleDeg } from '../../photometry/beam.ts';
import { bulbsOf } from '../../photometry/box/holders.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Fact } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { formatLength } from '../../plan/units.ts';
import { headingDeg } from '../../plan/vector.ts';
import { distanceDecimals, toMm } from '../lengths.ts';
import type { Location } from '../locate.ts';
import { uncheckedNote } from '../unchecked.ts';
import { membersOf, otherEndsOfSwitch, whereabouts } from './members.ts';
import { type ScheduledFixture, scheduleOf, tagRanges } from './schedule.ts';
import type { SetOut } from './set-out.ts';
import { driverWatts, shoppingList } from './shopping.ts';
import { pointWords, type ScheduledOutlet, type ScheduledTrack, type SitePoint } from './site.ts';
import { isColourTypical, isEstimated, isTypical, typicalColumns } from './stated.ts';

export type Value = string | number | undefined;

/** A schedule for spreadsheets and programs: each column's name carries its unit, and numbers are numbers. */
export interface DataTable {
  name: string;
  header: string[];
  rows: Value[][];
}

type Columns<Row> = Record<string, (row: Row) => Value>;

const tableOf = <Row>(name: string, rows: Row[], columns: Columns<Row>): DataTable => ({
  name,
  header: Object.keys(columns),
  rows: rows.map((row) => Object.values(columns).map((valueOf) => valueOf(row))),
});

const rounded = (value: number | undefined, decimals: number): Value =>
  value === undefined ? undefined : Number(value.toFixed(decimals)) + 0;
const mm = (metres: number | undefined): Value => (metres ? toMm(metres) : undefined);
const yesOrNo = (value: boolean | undefined): Value => (value === undefined ? undefined : value ? 'yes' : 'no');

type Located = { location: Location };

const forBoth = (columnsOf: (letter: string, i: number) => Columns<Located>): Columns<Located> => ({
  ...columnsOf('a', 0),
  ...columnsOf('b', 1),
});

/** The wall's id, which a program finds in the plan. */
const DISTANCES = forBoth((letter, i) => ({
  [`wall_${letter}`]: ({ location }) => location.measures[i].face?.wallId ?? ['datum-along', 'datum-across'][i],
  [`distance_${letter}_mm`]: ({ location }) => toMm(location.measures[i].distanceM, distanceDecimals(location)),
}));

/** Which of the wall's two faces: by name for a person, and by side and direction for a program. */
const FACES = forBoth((letter, i) => ({
  [`wall_${letter}_name`]: ({ location }) => location.measures[i].name,
  [`wall_${letter}_side`]: ({ location }) => location.measures[i].face?.side,
  [`wall_${letter}_facing_deg`]: ({ location }) => rounded((headingDeg(location.measures[i].normal) + 360) % 360, 4),
}));

const IMPERIAL = forBoth((letter, i) => ({
  [`distance_${letter}_ft_in`]: ({ location }) => formatLength(location.measures[i].distanceM, 'imperial'),
}));

const DATUM: Columns<Located> = {
  datum_x_mm: ({ location: { datum } }) => datum && toMm(datum.from[0], 1),
  datum_y_mm: ({ location: { datum } }) => datum && toMm(datum.from[1], 1),
};

/** After the columns of release 1, which keep their places. */
const IN_BUILDING: Columns<SetOut> = {
  storey: ({ storey }) => nameOf(storey),
  storey_id: ({ storey }) => storey.id,
  storey_elevation_mm: ({ storey }) => toMm(storey.elevation),
  ...forBoth((letter, i) => ({ [`wall_${letter}_plumbed`]: ({ location }) => yesOrNo(location.measures[i].plumbed) })),
  check: ({ fault }) => fault,
};

const FIXING: Columns<ScheduledFixture> = {
  slope_pitch_deg: ({ slope }) => rounded(slope?.pitchDeg, 1),
  slope_distance_mm: ({ slope }) => slope && toMm(slope.alongM),
  slope_from: ({ slope }) => slope?.from,
  slope_wall: ({ slope }) => slope?.face?.wallId,
  fixing_z_mm: ({ slope, hanging }) => mm((hanging ?? slope)?.heightM),
  hangs_from: ({ hanging }) => hanging?.from,
  drop_mm: ({ hanging }) => hanging && toMm(hanging.dropM),
  step: ({ step }) => step?.number,
  above_step_mm: ({ step }) => step && toMm(step.aboveM),
};

/** Only in a plan that was read from a picture or a scan. */
const dimensionsIn = (plan: Plan): Columns<Located> =>
  plan.rooms.some(({ dimensionsFrom }) => dimensionsFrom)
    ? { dimensions: ({ location: { room } }) => uncheckedNote(plan, room ? [room] : plan.rooms) }
    : {};

export function fixtureTable(plan: Plan): DataTable {
  const { fixtures } = scheduleOf(plan);
  return tableOf('Fixtures', fixtures, {
    id: ({ fixture }) => fixture.id,
    tag: ({ fixture }) => fixture.tag,
    room: ({ room }) => room && nameOf(room),
    type: ({ type }) => type.name,
    circuit: ({ circuit }) => circuit?.name,
    x_mm: ({ fixture }) => toMm(fixture.position[0]),
    y_mm: ({ fixture }) => toMm(fixture.position[1]),
    z_mm: ({ fixture }) => toMm(fixture.position[2]),
    ...DISTANCES,
    ...FACES,
    ...(plan.units === 'imperial' && {
      ...IMPERIAL,
      z_ft_in: ({ fixture }) => formatLength(fixture.position[2], 'imperial'),
    }),
    mounting: ({ mounting }) => mounting,
    aim: ({ aim }) => aim,
    rotation_deg: ({ fixture }) => rounded(fixture.rotation, 1),
    tilt_deg: ({ fixture }) => rounded(fixture.tilt, 1),
    spin_deg: ({ fixture }) => rounded(fixture.spin, 1),
    length_mm: ({ stripM }) => mm(stripM),
    lumens: ({ source }) => Math.round(source.fluxLm),
    watts: ({ source }) => rounded(source.watts || undefined, 1),
    cct_k: ({ cctK }) => Math.round(cctK),
    switches: ({ circuit }) => circuit?.switches.join(' '),
    type_mark: ({ type }) => type.mark,
    circuit_mark: ({ circuit }) => circuit?.mark,
    room_id: ({ room }) => room?.id,
    type_id: ({ luminaire }) => luminaire.id,
    circuit_id: ({ circuit }) => circuit?.id,
    ...(fixtures.some(({ location }) => location.datum) && DATUM),
    ...IN_BUILDING,
    ...FIXING,
    point: pointWords,
    outlet: ({ outlet }) => outlet,
    track: ({ onTrack }) => onTrack?.track.mark,
    along_track_mm: ({ onTrack }) => onTrack && toMm(onTrack.alongM),
    cap: ({ luminaire }) => luminaire.cap,
    typical: (item) =>
      typicalColumns({
        lumens: isTypical(item.type, 'lumens') || isEstimated(item.type),
        watts: isTypical(item.type, 'watts'),
        cct_k: isColourTypical(item),
      }),
    ...dimensionsIn(plan),
  });
}

/** The columns of the table of types that each hold one fact. */
const FACT_COLUMNS: Record<string, Fact> = {
  lumens: 'lumens',
  watts: 'watts',
  volts: 'volts',
  cct_k: 'cct',
  beam_deg: 'beam',
  length_mm: 'size',
  cut_out_mm: 'cutOut',
  recess_depth_mm: 'recessDepth',
  ip_rating: 'ipRating',
  dimmable: 'dimmable',
  cri: 'cri',
};

const PLACE: Columns<SitePoint> = {
  room: ({ location: { room } }) => room && nameOf(room),
  x_mm: ({ position }) => toMm(position[0]),
  y_mm: ({ position }) => toMm(position[1]),
  z_mm: ({ position }) => toMm(position[2]),
  ...DISTANCES,
  ...FACES,
  ...IN_BUILDING,
};

/** A row for each end of a track. */
const trackTable = (tracks: ScheduledTrack[]): DataTable =>
  tableOf(
    'Tracks',
    tracks.flatMap((track) => track.ends.map((end, i) => ({ ...end, track, end: ['start', 'end'][i] }))),
    {
      mark: ({ track }) => track.mark,
      end: ({ end }) => end,
      length_mm: ({ track }) => toMm(track.lengthM),
      feed: ({ track }) => (track.track.feed === 'middle' ? 'middle' : 'start'),
      outlet: ({ track }) => track.outlet,
      heads: ({ track }) => track.heads.map(({ fixture }) => fixture.tag).join(' '),
      assumed: ({ track }) => yesOrNo(track.isImplied),
      ...PLACE,
    },
  );

const outletTable = (outlets: ScheduledOutlet[]): DataTable =>
  tableOf('Existing outlets', outlets, {
    mark: ({ mark }) => mark,
    name: ({ outlet }) => outlet.name,
    kind: ({ outlet }) => outlet.kind,
    state: ({ users }) => (users.length ? 'kept' : 'blanked'),
    used_by: ({ users }) => users.join(' '),
    ...PLACE,
  });

export function dataTables(plan: Plan): DataTable[] {
  const schedule = scheduleOf(plan);
  const { types, circuits, switches, tracks, outlets } = schedule;
  return [
    fixtureTable(plan),
    tableOf('Types', types, {
      mark: ({ mark }) => mark,
      type: ({ name }) => name,
      quantity: ({ installed }) => installed.length,
      maker: ({ maker }) => maker,
      catalogue_number: ({ catalogueNumber }) => catalogueNumber,
      generic: ({ generic }) => yesOrNo(generic),
      lumens: ({ resolved }) => Math.round(resolved.fluxLm),
      watts: ({ resolved }) => rounded(resolved.watts || undefined, 1),
      volts: ({ luminaire }) => luminaire.volts,
      cct_k: ({ resolved }) => Math.round(resolved.cctK),
      beam_deg: ({ resolved }) => beamAngleDeg(resolved.distribution),
      length_mm: ({ resolved }) => mm(Math.max(...resolved.sizeM)),
      cut_out_mm: ({ luminaire }) => mm(luminaire.cutOut),
      recess_depth_mm: ({ luminaire }) => mm(luminaire.recessDepth),
      ip_rating: ({ luminaire }) => luminaire.ipRating,
      dimmable: ({ luminaire }) => yesOrNo(luminaire.dimmable),
      id: ({ luminaire }) => luminaire.id,
      cap: ({ luminaire }) => luminaire.cap,
      bulbs: ({ luminaire }) => bulbsOf(luminaire)?.count,
      bulb_lumens: ({ luminaire }) => bulbsOf(luminaire)?.lumens,
      cri: ({ luminaire }) => luminaire.cri,
      typical: (type) =>
        typicalColumns({
          lumens: isEstimated(type),
          ...Object.fromEntries(
            Object.entries(FACT_COLUMNS)
              .filter(([, fact]) => isTypical(type, fact))
              .map(([name]) => [name, true]),
          ),
          bulb_lumens: bulbsOf(type.luminaire) !== undefined && isTypical(type, 'lumens'),
        }),
    }),
    tableOf('Circuits', circuits, {
      mark: ({ mark }) => mark,
      circuit: ({ name }) => name,
      fixtures: ({ fixtures }) => fixtures,
      load_w: ({ watts }) => rounded(watts, 1),
      strip_mm: ({ stripM }) => mm(stripM),
      driver_w: (circuit) => (circuit.stripM ? driverWatts(circuit) : undefined),
      level_percent: ({ circuit }) => Math.round(circuit.level * 100),
      switches: ({ switches: marks }) => marks.join(' '),
      tags: ({ tags }) => tagRanges(tags),
      id: ({ id }) => id,
      places: (circuit) => whereabouts(membersOf(schedule, circuit)).join('; '),
    }),
    tableOf('Switches', switches, {
      mark: ({ mark }) => mark,
      name: ({ control }) => control.name,
      kind: ({ control }) => control.kind,
      room: ({ location: { room } }) => room && nameOf(room),
      circuits: (row) => row.circuits.map(({ mark }) => mark).join(' '),
      z_mm: ({ control }) => toMm(control.position[2]),
      ...DISTANCES,
      ...FACES,
      ...IN_BUILDING,
      other_ends: (row) => otherEndsOfSwitch(schedule, row).join('; '),
      state: ({ state }) => state,
      gangs: ({ gangs }) => gangs.length,
      plate: ({ gangs }) => plateText(gangs),
      door: ({ door }) => door?.openingId,
      door_side: ({ door }) => door?.side,
      door_distance_mm: ({ door }) => door && toMm(door.distanceM),
      ...dimensionsIn(plan),
    }),
    tableOf('Shopping list', shoppingList(plan), {
      mark: ({ mark }) => mark,
      item: ({ item }) => item,
      details: ({ details }) => details,
      quantity: ({ quantity }) => quantity,
      total_length_mm: ({ lengthM }) => mm(lengthM),
      lengths: ({ cuts }) => cuts,
      cost: ({ cost }) => rounded(cost, 2),
      kind: ({ kind }) => kind,
    }),
    ...(tracks.length ? [trackTable(tracks)] : []),
    ...(outlets.length ? [outletTable(outlets)] : []),
  ];
}
