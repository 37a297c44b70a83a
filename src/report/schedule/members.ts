import { groupBy, leastBy } from '../../plan/group.ts';
import { nameOf } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { distance2, type Vec3 } from '../../plan/vector.ts';
import {
  type Schedule,
  type ScheduledCircuit,
  type ScheduledFixture,
  type ScheduledSwitch,
  tagRanges,
} from './schedule.ts';
import type { SitePoint } from './site.ts';

/** A light or a switch of a circuit. */
export type Member = ScheduledFixture | ScheduledSwitch;

/** Whatever has a mark and two distances. */
export type Located = Member | SitePoint;

export const markOf = (item: Located): string => ('fixture' in item ? item.fixture.tag : item.mark);

export const positionOf = (item: Located): Vec3 =>
  ('fixture' in item ? item.fixture : 'control' in item ? item.control : item).position;

const membersByCircuit = memoByRecord(({ fixtures, switches }: Schedule) =>
  groupBy(
    [
      ...switches.flatMap((member) => member.circuits.map((circuit) => ({ circuit, member }))),
      ...fixtures.map((member) => ({ circuit: member.circuit, member })),
    ],
    ({ circuit }) => circuit,
  ),
);

/** Its switches, then its lights. */
export const membersOf = (schedule: Schedule, circuit: ScheduledCircuit): Member[] =>
  (membersByCircuit(schedule).get(circuit) ?? []).map(({ member }) => member);

/** What a circuit has on other storeys than this one. */
export const otherEnds = (schedule: Schedule, circuit: ScheduledCircuit, storey: Storey): Member[] =>
  membersOf(schedule, circuit).filter((member) => member.storey !== storey);

/**
 * A circuit has a two-way switch at each end, and intermediate ones between. The ends are on its lowest and its
 * highest storey, and far apart.
 */
export function intermediatesOf(schedule: Schedule, circuit: ScheduledCircuit): ScheduledSwitch[] {
  const switches = membersOf(schedule, circuit)
    .filter((member) => 'control' in member)
    .sort((a, b) => a.storey.elevation - b.storey.elevation);
  if (switches.length < 3) return [];
  const farthest = (among: ScheduledSwitch[], storey: Storey, from: Member): ScheduledSwitch =>
    leastBy(
      among.filter((member) => member.storey === storey),
      (member) => -distance2(positionOf(member), positionOf(from)),
    );
  const top = switches[switches.length - 1];
  const first = farthest(switches, switches[0].storey, top);
  const others = switches.filter((member) => member !== first);
  const last = farthest(others, top.storey, first);
  return others.filter((member) => member !== last);
}

/** "Landing (Attic)", but not "Attic (Attic)". */
export const onNamedStorey = (words: string, storey: Storey): string =>
  ` ${words}`.endsWith(` ${nameOf(storey)}`) ? words : `${words} (${nameOf(storey)})`;

/** "S2, L7 in Landing (Attic)", for each room. */
export const whereabouts = (members: Member[]): string[] =>
  [...groupBy(members, ({ location, storey }) => location.room ?? storey).values()].map((alike) => {
    const [{ location, storey }] = alike;
    const place = location.room ? `in ${nameOf(location.room)}` : 'outside';
    return `${tagRanges(alike.map(markOf))} ${onNamedStorey(place, storey)}`;
  });

/** Where the lights and the partners of a switch are, if they are on other storeys. */
export const otherEndsOfSwitch = (schedule: Schedule, { circuits, storey }: ScheduledSwitch): string[] =>
  circuits.flatMap((circuit) =>
    whereabouts(otherEnds(schedule, circuit, storey)).map((words) => `${circuit.mark}: ${words}`),
  );

/** For whoever exports without reading the sheets. */
export function faultWarnings({ fixtures, switches, tracks }: Schedule): string[] {
  const marks = [
    ...[...fixtures, ...switches].flatMap((item) => (item.fault ? markOf(item) : [])),
    ...tracks.flatMap(({ mark, ends }) => (ends.some(({ fault }) => fault) ? mark : [])),
  ];
  return marks.length
    ? [
        `${tagRanges(marks)} cannot be installed as drawn, and ${marks.length > 1 ? 'are' : 'is'} flagged. See the checks.`,
      ]
    : [];
}
