import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';

/** S1, S2, … in the plan's order, as on the drawings. */
export const switchTag = (plan: Plan, { id }: Switch): string =>
  `S${plan.switches.findIndex((other) => other.id === id) + 1}`;

export const switchName = (plan: Plan, control: Switch): string =>
  control.name || `${control.kind === 'dimmer' ? 'Dimmer' : 'Switch'} ${switchTag(plan, control)}`;

/** Two or more make the circuit two-way. */
export const switchesOf = (plan: Plan, circuitId: string): Switch[] =>
  plan.switches.filter(({ circuits }) => circuits.includes(circuitId));
