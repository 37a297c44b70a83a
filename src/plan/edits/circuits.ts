import { findRecord, newId } from '../lookup.ts';
import type { Plan } from '../schema.ts';
import { clamp } from '../vector.ts';

export function addCircuit(plan: Plan, name: string): string {
  const id = newId('circuit');
  plan.circuits.push({ id, name, level: 1 });
  return id;
}

export function dimCircuit(plan: Plan, id: string, level: number): void {
  const circuit = findRecord(plan, 'circuits', id);
  if (!circuit) return;
  if (level <= 0 && circuit.level > 0) circuit.lastLevel = circuit.level;
  if (level > 0) delete circuit.lastLevel;
  circuit.level = clamp(level, 0, 1);
}

/** Switching on returns to the level that the circuit had. */
export function switchCircuit(plan: Plan, id: string, on: boolean): void {
  const circuit = findRecord(plan, 'circuits', id);
  if (circuit && on !== circuit.level > 0) dimCircuit(plan, id, on ? circuit.lastLevel || 1 : 0);
}
