import { nameOf } from '../../plan/lookup.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { positionInBuilding, raised } from '../../plan/storeys.ts';
import type { Vec3 } from '../../plan/vector.ts';
import type { Installed } from '../installed.ts';

export const CHECKS = {
  'storeys-overlap': { title: 'Storeys overlap', severity: 'problem' },
  'slope-through-floor': { title: 'Slope through the floor', severity: 'problem' },
  'void-over-nothing': { title: 'Void over nothing', severity: 'problem' },
  'void-uncovered': { title: 'Void with no room above', severity: 'problem' },
  'stairs-headroom': { title: 'Stairs hit a ceiling', severity: 'problem' },
  'stairs-nowhere': { title: 'Stairs arrive nowhere', severity: 'problem' },
  'stairs-short': { title: 'Stairs too short for their turns', severity: 'problem' },
  'opening-cut': { title: 'Cut by a slope', severity: 'problem' },
  outside: { title: 'Outside every room', severity: 'problem' },
  buried: { title: 'Buried', severity: 'problem' },
  afloat: { title: 'Nothing holds it', severity: 'problem' },
  'in-furniture': { title: 'Inside furniture', severity: 'problem' },
  'keep-out': { title: 'In a keep-out zone', severity: 'problem' },
  'door-swing': { title: 'In a door’s swing', severity: 'problem' },
  headroom: { title: 'Too low to pass under', severity: 'problem' },
  'bath-zone': { title: 'Not rated for its bathroom zone', severity: 'problem' },
  'not-dimmable': { title: 'Cannot be dimmed', severity: 'problem' },
  'dimmer-load': { title: 'Dimmer overloaded', severity: 'problem' },
  'driver-load': { title: 'Strip driver overloaded', severity: 'problem' },
  'not-calculated': { title: 'Not calculated', severity: 'note' },
  'stairs-steep': { title: 'Steep stairs', severity: 'note' },
  'no-switch': { title: 'No switch', severity: 'note' },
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
  /** Where to look, in building space. */
  positions: Vec3[];
  /** Absent for what belongs to no one storey, such as a circuit. */
  storeyId?: string;
}

export const finding = (
  kind: CheckKind,
  subjects: string[],
  text: string,
  about: Pick<Finding, 'refs' | 'positions'>,
): Finding => ({
  id: [kind, ...subjects].join(':'),
  kind,
  ...CHECKS[kind],
  text,
  ...about,
});

/** For a storey view, the positions are in its own space until `onItsStorey` raises them. */
export const aboutFixtures = (plan: Plan, items: Installed[]): Pick<Finding, 'refs' | 'positions'> => ({
  refs: items.map(({ fixture }) => ({ list: 'fixtures', id: fixture.id })),
  positions: items.map(({ fixture }) => positionInBuilding(plan, fixture)),
});

/** Takes a finding from a storey's space to the building's, and names the storey where there are several. */
export const onItsStorey = ({ storey, building }: StoreyView, found: Finding): Finding => ({
  ...found,
  text: building.storeys.length > 1 ? `${nameOf(storey)}: ${found.text}` : found.text,
  positions: found.positions.map((position) => raised(position, storey.elevation)),
  storeyId: storey.id,
});

export const labelOf = ({ fixture, luminaire }: Pick<Installed, 'fixture' | 'luminaire'>): string =>
  `${fixture.tag} (${nameOf(luminaire)})`;
