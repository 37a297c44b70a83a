import { dimCircuit, switchCircuit } from '../../plan/edits/circuits.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, newId } from '../../plan/lookup.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { Plan } from '../../plan/schema.ts';
import { gangsOf, plateWith } from '../gangs.ts';

/** Each press of a dimmer goes down one step, and from off back to full. */
const DIMMER_STEPS = [1, 0.5, 0.2, 0];

export function addSwitch(plan: Plan, fields: Omit<Switch, 'id' | 'name'>): string {
  const id = newId('switch');
  plan.switches.push({ id, name: '', ...fields });
  return id;
}

export function linkSwitch(plan: Plan, id: string, circuitId: string, linked: boolean): void {
  const control = findRecord(plan, 'switches', id);
  if (!control) return;
  control.circuits = [...control.circuits.filter((other) => other !== circuitId), ...(linked ? [circuitId] : [])];
  if (control.gangs) updateRecord(plan, 'switches', id, plateWith(gangsOf(plan, control)));
}

/** The level of the brightest of its circuits. */
export const switchLevel = (plan: Plan, { circuits }: Pick<Switch, 'circuits'>): number =>
  Math.max(0, ...circuits.map((id) => findRecord(plan, 'circuits', id)?.level ?? 0));

/**
 * Works one gang, counted from 0, or else the whole plate at once. The state lives in the circuits, so any number of
 * switches on one circuit work two-way.
 */
export function operateSwitch(plan: Plan, id: string, gangIndex?: number): void {
  const control = findRecord(plan, 'switches', id);
  if (!control) return;
  const gangs = gangsOf(plan, control).filter((_, i) => i === (gangIndex ?? i));
  const level = Math.max(0, ...gangs.map((gang) => switchLevel(plan, gang)));
  const dims = gangs.every(({ kind }) => kind === 'dimmer');
  for (const circuitId of gangs.flatMap(({ circuits }) => circuits)) {
    if (dims)
      dimCircuit(plan, circuitId, DIMMER_STEPS.find((step) => step < level - 0.05 || (level > 0 && step === 0)) ?? 1);
    else switchCircuit(plan, circuitId, level === 0);
  }
}
