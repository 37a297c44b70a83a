import { areaRoom, findArea, foundAreas, markedAreas, recordOfArea } from '../../advice/areas.ts';
import type { Assessment } from '../../advice/assess.ts';
import { type SeatGlare, seatName, ugrText } from '../../advice/glare/glare.ts';
import { roundedDown, type Verdict, wholeLux } from '../../advice/verdict.ts';
import { momentText } from '../../daylight/clock.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import type { Calculation } from '../../solver/calculate.ts';
import { WORKING_PLANE_M } from '../../solver/room-grid.ts';

/** More meters than this would scroll the rooms out of sight. */
const MAX_LISTED_METERS = 100;

const lux = (value: number): string => value.toFixed(value < 9.95 ? 1 : 0);

/** Rows of a name, figures and a remark, under a heading; nothing if there are no rows. */
function table(heading: string[], body: string[][]): string[] {
  if (!body.length) return [];
  const rows = [heading, ...body].map((row) => row.map((cell) => cell.replaceAll('\n', ' ')));
  const widths = heading.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const padded = (cell: string, column: number): string =>
    column === 0 || column === heading.length - 1 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return ['', ...rows.map((row) => row.map(padded).join('  ').trimEnd())];
}

export function describeLight(
  plan: Plan,
  { rooms, meters, daylight }: Calculation,
  verdicts: Assessment,
  glare: SeatGlare[],
): string[] {
  const { areas, stairs } = verdicts;
  const named = (name: string, ref: RecordRef): string => {
    const area = findArea(plan, ref);
    const storey = plan.storeys.length > 1 && storeyOfRef(plan, area ? recordOfArea(area) : ref);
    return storey ? `${nameOf(storey)}: ${name}` : name;
  };
  const verdictRow = ({ ref, name, mean, min, uniformity, met, summary }: Verdict): string[] => [
    named(name, ref),
    String(wholeLux(mean)),
    String(wholeLux(min)),
    roundedDown(uniformity),
    `${met ? 'met' : 'NOT MET'}: ${summary}`,
  ];
  const marked = markedAreas(plan).length;
  const found = foundAreas(plan).map((area, i) => {
    const room = areaRoom(plan, area);
    return { ...areas[marked + i], name: room ? `${area.name}, ${nameOf(room)}` : area.name };
  });
  const unlisted = meters.length - MAX_LISTED_METERS;
  const tables = [
    ...table(
      [`Room, at ${WORKING_PLANE_M} m`, 'Mean', 'Min', 'Max', ''],
      rooms.map(({ mean, min, max }, i) => {
        const room = plan.rooms[i];
        return [
          named(nameOf(room), { list: 'rooms', id: room.id }),
          String(wholeLux(mean)),
          String(wholeLux(min)),
          String(wholeLux(max)),
          verdicts.rooms[i].summary,
        ];
      }),
    ),
    ...table(['Task area', 'Mean', 'Min', 'Min/mean', ''], areas.slice(0, marked).map(verdictRow)),
    ...table(['Found from the furniture', 'Mean', 'Min', 'Min/mean', ''], found.map(verdictRow)),
    ...table(['Stairs, on the treads', 'Mean', 'Min', 'Min/mean', ''], stairs.map(verdictRow)),
    ...table(
      ['Glare', 'UGR', ''],
      glare.map((seat) => [
        named(seatName(seat), { list: 'furniture', id: seat.piece.id }),
        ugrText(seat.ugr),
        seat.text,
      ]),
    ),
    ...table(
      [`Daylight, ${plan.daylight && momentText(plan.daylight)}`, 'Mean', 'Min', 'Max', ''],
      (daylight?.rooms ?? []).map(({ mean, min, max }, i) => [
        named(nameOf(plan.rooms[i]), { list: 'rooms', id: plan.rooms[i].id }),
        ...[mean, min, max].map((value) => String(wholeLux(value))),
        '',
      ]),
    ),
    ...(unlisted > 0
      ? ['', `${meters.length} meters: add --json to list them.`]
      : table(
          ['Meter', 'Lux', 'Direct', ...(daylight ? ['Daylight'] : []), ''],
          meters.map((meter, i) => [
            meter.id,
            lux(meter.lux + (daylight?.meters[i] ?? 0)),
            lux(meter.direct),
            ...(daylight ? [lux(daylight.meters[i])] : []),
            '',
          ]),
        )),
  ];
  return [
    `${plan.name}: lux from ${counted(plan.fixtures.length, 'fixture')}, at a maintenance factor of ${plan.maintenanceFactor}`,
    ...(tables.length ? tables : ['', 'The plan has no rooms, task areas or meters, so there is nothing to measure.']),
  ];
}
