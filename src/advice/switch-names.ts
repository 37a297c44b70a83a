import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';
import { wholePlan } from '../plan/storey-view.ts';

/** S1, S2, … in the whole plan's order, as on the drawings. */
export const switchTag = (plan: Plan, { id }: Switch): string =>
  `S${wholePlan(plan).switches.findIndex((other) => other.id === id) + 1}`;

export const switchName = (plan: Plan, control: Switch): string =>
  control.name || `${control.kind === 'dimmer' ? 'Dimmer' : 'Switch'} ${switchTag(plan, control)}`;

/** On any storey. Two or more make the circuit two-way. */
export const switchesOf = (plan: Plan, circuitId: string): Switch[] =>
  wholePlan(plan).switches.filter(({ circuits }) => circuits.includes(circuitId));
