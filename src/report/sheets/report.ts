import { buildGeometry } from '../../geometry/build.ts';
import { polygonWithout } from '../../geometry/clipping.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import { shaftsOf } from '../../geometry/voids.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan, Units } from '../../plan/schema.ts';
import { storeyView, type StoreyView, storeyViews, wholePlan } from '../../plan/storey-view.ts';
import { type Placed, storeyOf } from '../../plan/storeys.ts';
import type { Sheet } from '../drawing/shapes.ts';
import { printedRange } from '../lengths.ts';
import { onNamedStorey } from '../schedule/members.ts';
import type { Schedule, ScheduledFixture, ScheduledSwitch } from '../schedule/schedule.ts';
import type { ScheduledOutlet, ScheduledTrack } from '../schedule/site.ts';
import { ceilingRange } from '../slopes.ts';
import type { Paper } from './paper.ts';

/** What every sheet is drawn from. */
export interface Report {
  plan: Plan;
  schedule: Schedule;
  units: Units;
  paper: Paper;
  /** As printed. */
  date: string;
  revision: string;
  /** Sheets add what they could not do. */
  warnings: string[];
}

/** What the drawings of one storey are made from, with its floor at z = 0. `schedule` is still the whole building's. */
export interface StoreyReport extends Report {
  plan: StoreyView;
  geometry: Geometry;
  fixtures: ScheduledFixture[];
  switches: ScheduledSwitch[];
  tracks: ScheduledTrack[];
  outlets: ScheduledOutlet[];
}

/** From the lowest up. */
export const storeyReports = memoByRecord((report: Report): StoreyReport[] =>
  storeyViews(report.plan).map((plan) => ({
    ...report,
    plan,
    geometry: buildGeometry(plan),
    fixtures: report.schedule.fixtures.filter(({ storey }) => storey === plan.storey),
    switches: report.schedule.switches.filter(({ storey }) => storey === plan.storey),
    tracks: report.schedule.tracks.filter(({ storey }) => storey === plan.storey),
    outlets: report.schedule.outlets.filter(({ storey }) => storey === plan.storey),
  })),
);

/** The report of a home with one storey never names it. */
export const hasStoreys = (plan: Plan): boolean => wholePlan(plan).storeys.length > 1;

/** "Landing (Attic)". */
export const withStorey = (plan: Plan, words: string, record: Placed): string =>
  hasStoreys(plan) ? onNamedStorey(words, storeyOf(wholePlan(plan), record)) : words;

/** The same, on a storey's own sheets. */
export const onOwnStorey = ({ plan }: StoreyReport, words: string): string =>
  withStorey(plan, words, { storey: plan.storey.id });

/** A sheet before it gets its border, title block and number. */
export interface Draft extends Omit<Sheet, 'sizeMm'> {
  /** For the title block: "1:50". Absent on a sheet without drawings. */
  scaleText?: string;
  /** What the table of contents lists it under, if not its title. */
  topics?: string[];
  /** The rooms that it shows, if not all. */
  rooms?: Room[];
}

/** A room's ceiling heights after `lead`; or why it has none. */
export function ceilingWords(plan: Plan, room: Room, lead = ''): string {
  if (room.roofless) return 'no ceiling';
  const voids = shaftsOf(wholePlan(plan)).filter(({ lower }) => lower?.rooms.includes(room));
  const closed = polygonWithout(
    room.outline,
    voids.map(({ hole }) => hole.outline),
  );
  return closed.length
    ? lead + printedRange(ceilingRange(storeyView(plan, room.storey), room), plan.units)
    : 'open to above';
}
