import { nameOf, roomAt } from '../../plan/lookup.ts';
import type { ListName, Plan, RecordRef } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { formatLength } from '../../plan/units.ts';
import type { Vec3, Xy } from '../../plan/vector.ts';
import type { Installed } from '../installed.ts';
import type { Mend } from './mend.ts';

/** What is buried in a wall is still told by the room beside it. */
export const NEXT_TO_ROOM_M = 0.3;

export const CHECKS = {
  'storeys-overlap': { title: 'Storeys overlap', severity: 'problem' },
  'slope-through-floor': { title: 'Slope through the floor', severity: 'problem' },
  'void-over-nothing': { title: 'Void over nothing', severity: 'problem' },
  'void-uncovered': { title: 'Void with no room above', severity: 'problem' },
  'stairs-headroom': { title: 'Stairs hit a ceiling', severity: 'problem' },
  'stairs-nowhere': { title: 'Stairs arrive nowhere', severity: 'problem' },
  'stairs-short': { title: 'Stairs too short for their turns', severity: 'problem' },
  'stairs-uneven': { title: 'Uneven steps', severity: 'problem' },
  'stairs-blocked': { title: 'Stairs blocked', severity: 'problem' },
  'opening-cut': { title: 'Cut by a slope', severity: 'problem' },
  outside: { title: 'Outside every room', severity: 'problem' },
  buried: { title: 'Buried', severity: 'problem' },
  afloat: { title: 'Nothing holds it', severity: 'problem' },
  'in-furniture': { title: 'Inside furniture', severity: 'problem' },
  'keep-out': { title: 'In a keep-out zone or a rooflight', severity: 'problem' },
  joist: { title: 'Hits a joist', severity: 'problem' },
  'solid-ceiling': { title: 'Ceiling cannot be cut', severity: 'problem' },
  'strip-astray': { title: 'Strip lights nothing', severity: 'problem' },
  'track-ceiling': { title: 'Track does not fit its ceiling', severity: 'problem' },
  'off-track': { title: 'Head off its track', severity: 'problem' },
  'track-crowded': { title: 'Heads too close', severity: 'problem' },
  'door-swing': { title: 'In a door’s swing', severity: 'problem' },
  headroom: { title: 'Too low to pass under', severity: 'problem' },
  'bath-zone': { title: 'Not rated for its bathroom zone', severity: 'problem' },
  'not-dimmable': { title: 'Cannot be dimmed', severity: 'problem' },
  'dimmer-load': { title: 'Dimmer overloaded', severity: 'problem' },
  'driver-load': { title: 'Strip driver overloaded', severity: 'problem' },
  'not-calculated': { title: 'Not calculated', severity: 'note' },
  'nearly-square': { title: 'Nearly square', severity: 'note' },
  'stairs-steep': { title: 'Steep stairs', severity: 'note' },
  'stairs-missing': { title: 'No stairs lead there', severity: 'note' },
  'track-circuits': { title: 'Several circuits on a track', severity: 'note' },
  'off-outlet': { title: 'Away from its outlet', severity: 'note' },
  'outlet-covered': { title: 'Outlet not taken over', severity: 'note' },
  'no-switch': { title: 'No switch', severity: 'note' },
  'no-switch-at-way-in': { title: 'No switch at the way in', severity: 'note' },
  'mixed-cct': { title: 'Mixed colours of white', severity: 'note' },
} as const;

export type CheckKind = keyof typeof CHECKS;

export interface Finding {
  /** Stays the same while the same things are wrong in the same way. */
  id: string;
  kind: CheckKind;
  title: string;
  /** A `problem` cannot be installed as drawn; a `note` may be meant. */
  severity: 'problem' | 'note';
  /** What is wrong, and then what to do. */
  text: string;
  /** The circuit that lacks a switch. */
  circuitId?: string;
  /** What to select. */
  refs: RecordRef[];
  /** Where to look, each above its own storey's floor. */
  positions: Vec3[];
  /** The storey to look on. Absent for what has no place. */
  storeyId?: string;
  mend?: Mend;
}

export type About = Pick<Finding, 'refs' | 'positions' | 'storeyId' | 'mend'>;

export const finding = (kind: CheckKind, subjects: string[], text: string, about: About): Finding => ({
  id: [kind, ...subjects].join(':'),
  kind,
  ...CHECKS[kind],
  text,
  ...about,
});

export const aboutFixtures = (items: Installed[]): About => ({
  refs: items.map(({ fixture }) => ({ list: 'fixtures', id: fixture.id })),
  positions: items.map(({ fixture }) => fixture.position),
  storeyId: items.at(0)?.storey.id,
});

export const aboutRecord = (list: ListName, id: string, position: Vec3, mend?: Mend): About => ({
  refs: [{ list, id }],
  positions: [position],
  mend,
});

/** Names the storey, where there are several. */
export const onItsStorey = ({ storey, building }: StoreyView, found: Finding): Finding => ({
  ...found,
  text: building.storeys.length > 1 ? `${nameOf(storey)}: ${found.text}` : found.text,

  storeyId: storey.id,
});

/** To the centimetre, since no finding turns on less; but never "0.00 m". */
export const lengthIn = ({ units }: Plan, metres: number): string =>
  formatLength(Math.abs(metres) < 0.01 ? metres : Math.round(metres * 100) / 100, units);

/** A place that has no name, by the coordinates that the fields show. */
export const placeText = (plan: Plan, [x, y]: Xy): string => `x ${lengthIn(plan, x)}, y ${lengthIn(plan, y)}`;

/** " in Kitchen", or nothing outside every room. */
export function inRoomText(view: StoreyView, point: Xy): string {
  const room = roomAt(view.rooms, point, NEXT_TO_ROOM_M);
  return room ? ` in ${nameOf(room)}` : '';
}

export const labelOf = ({ fixture, luminaire }: Pick<Installed, 'fixture' | 'luminaire'>): string =>
  `${fixture.tag} (${nameOf(luminaire)})`;
