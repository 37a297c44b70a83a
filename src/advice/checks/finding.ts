import { nameOf } from '../../plan/lookup.ts';
import type { RecordRef } from '../../plan/schema.ts';
import type { Vec3 } from '../../plan/vector.ts';
import type { Installed } from '../installed.ts';

export const CHECKS = {
  outside: { title: 'Outside every room', severity: 'problem' },
  'in-furniture': { title: 'Inside furniture', severity: 'problem' },
  'keep-out': { title: 'In a keep-out zone', severity: 'problem' },
  'door-swing': { title: 'In a door’s swing', severity: 'problem' },
  headroom: { title: 'Too low to pass under', severity: 'problem' },
  'bath-zone': { title: 'Not rated for its bathroom zone', severity: 'problem' },
  'not-dimmable': { title: 'Cannot be dimmed', severity: 'problem' },
  'dimmer-load': { title: 'Dimmer overloaded', severity: 'problem' },
  'driver-load': { title: 'Strip driver overloaded', severity: 'problem' },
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
  /** Where to look. */
  positions: Vec3[];
}

export function finding(kind: CheckKind, subjects: string[], text: string, about: Installed[]): Finding {
  return {
    id: [kind, ...subjects].join(':'),
    kind,
    ...CHECKS[kind],
    text,
    refs: about.map(({ fixture }) => ({ list: 'fixtures', id: fixture.id })),
    positions: about.map(({ fixture }) => fixture.position),
  };
}

export const labelOf = ({ fixture, luminaire }: Pick<Installed, 'fixture' | 'luminaire'>): string =>
  `${fixture.tag} (${nameOf(luminaire)})`;
