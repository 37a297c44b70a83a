import { plateText } from '../../../advice/gangs.ts';
import type { Units } from '../../../plan/schema.ts';
import { isBehindFace, isOnFace, printedDistance, printedLength } from '../../lengths.ts';
import { doorWords } from '../../schedule/doors.ts';
import { type Located, markOf, positionOf } from '../../schedule/members.ts';
import { hangingWords, slopeWords } from '../../schedule/overhead.ts';
import type { ScheduledCircuit } from '../../schedule/schedule.ts';
import { alongWords, feedWords, outletWords, plateWork } from '../../schedule/site.ts';
import { stepWords } from '../../steps.ts';
import type { Band, Section } from '../bands.ts';
import type { StoreyReport } from '../report.ts';
import { type Column, table } from '../table.ts';
import type { Subject } from './drawing.ts';
import { measureCode } from './setting-out.ts';

/** Lights, then the ends of tracks, switches and existing outlets. */
const rowsOf = ({ fixtures, tracks, switches, outlets }: Subject): Located[] => [
  ...fixtures,
  ...tracks.flatMap(({ ends }) => ends),
  ...switches,
  ...outlets,
];

/** A head is set out along its track, and a switch from its door. */
function distanceWords(report: StoreyReport, row: Located, i: number): string {
  const { location } = row;
  if ('fixture' in row && row.onTrack) return i ? alongWords(row, report.units) : 'on the track';
  if ('control' in row && row.door && i) return doorWords(row.door, report.units);
  const code = measureCode(report, location.room, location.measures[i], i);
  if (isOnFace(location, i)) return `on ${code}`;
  const from = isBehindFace(location, i) ? '' : 'from ';
  return `${printedDistance(location, i, report.units)} ${from}${code}${location.measures[i].plumbed ? '*' : ''}`;
}

const placeColumns = (report: StoreyReport): Column<Located>[] => [
  { head: 'Tag', cell: (row) => [markOf(row), ...(row.fault ? ['CHECK'] : [])], bold: true },
  ...[0, 1].map((i) => ({ head: `Distance ${'AB'[i]}`, cell: (row: Located) => distanceWords(report, row, i) })),
];

const heightColumn = (head: string, units: Units): Column<Located> => ({
  head,
  cell: (row) => printedLength(positionOf(row)[2], units),
  right: true,
});

/** For the column beside a plan. Feet and inches leave no room for the heights, which are under the tags as well. */
export function narrowSettingOut(report: StoreyReport, subject: Subject, widthMm: number): Band[] {
  const { units, paper } = report;
  const columns = [...placeColumns(report), ...(units === 'metric' ? [heightColumn('h', units)] : [])];
  const { head, rows } = table(columns, rowsOf(subject), widthMm, paper.smallMm);
  return rows.length ? [...head, ...rows] : [];
}

function whatWords({ tracks }: Subject, row: Located, units: Units): string {
  if ('fixture' in row) return `${row.type.mark} ${row.type.name}`;
  if ('control' in row) return row.state === 'blanked' ? 'Switch' : plateText(row.gangs);
  const track = tracks.find(({ ends }) => ends.includes(row));
  if (!track) return 'Existing outlet';
  return track.ends[0] === row ? `Track, ${printedLength(track.lengthM, units)} long, ${feedWords(track)}` : 'Track';
}

function howWords({ outlets }: Subject, row: Located, units: Units): string {
  if ('control' in row) return plateWork(row);
  if (!('fixture' in row)) return outlets.flatMap((outlet) => (outlet === row ? outletWords(outlet) : [])).join('');
  return [
    row.mounting,
    row.outlet && `on outlet ${row.outlet}`,
    row.stripM > 0 && `${printedLength(row.stripM, units)} long`,
    slopeWords(row, units),
    hangingWords(row, units),
    stepWords(row.step, units),
    row.aim[0].toLowerCase() + row.aim.slice(1),
  ]
    .filter(Boolean)
    .join('; ');
}

/** For a sheet of its own, where there is room to say what each thing is. */
export function wideSettingOut(report: StoreyReport, subject: Subject, widthMm: number): Section {
  const { units, paper } = report;
  const circuitsOf = (row: Located): ScheduledCircuit[] =>
    'control' in row ? row.circuits : 'fixture' in row && row.circuit ? [row.circuit] : [];
  const columns: Column<Located>[] = [
    ...placeColumns(report),
    heightColumn('Height', units),
    { head: 'What', cell: (row) => whatWords(subject, row, units) },
    {
      head: 'Circuit',
      cell: (row) =>
        circuitsOf(row)
          .map(({ mark }) => mark)
          .join(' '),
    },
    { head: 'How', cell: (row) => howWords(subject, row, units) },
  ];
  return table(columns, rowsOf(subject), widthMm, paper.textMm);
}
