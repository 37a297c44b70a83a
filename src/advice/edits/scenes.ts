import { dimCircuit } from '../../plan/edits/circuits.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { byId, findRecord, newId } from '../../plan/lookup.ts';
import type { Circuit } from '../../plan/records/circuit.ts';
import type { LightScene } from '../../plan/records/light-scene.ts';
import type { Plan } from '../../plan/schema.ts';

const settingsOf = (plan: Plan): LightScene['circuits'] =>
  plan.circuits.map(({ id, level, cct }) => (cct === undefined ? { id, level } : { id, level, cct }));

/** Keeps every circuit's present level and colour temperature under a name. */
export function addScene(plan: Plan, name: string): string {
  const id = newId('scene');
  plan.scenes.push({ id, name, circuits: settingsOf(plan) });
  return id;
}

export const overwriteScene = (plan: Plan, id: string): void =>
  updateRecord(plan, 'scenes', id, { circuits: settingsOf(plan) });

/** A circuit that the scene does not know stays as it is. */
export function applyScene(plan: Plan, id: string): void {
  for (const setting of findRecord(plan, 'scenes', id)?.circuits ?? []) {
    dimCircuit(plan, setting.id, setting.level);
    updateRecord(plan, 'circuits', setting.id, { cct: setting.cct });
  }
}

export function isSceneShown(plan: Plan, scene: LightScene): boolean {
  const circuits = byId(plan.circuits);
  const known = scene.circuits.filter(({ id }) => circuits.has(id));
  const matches = ({ id, level, cct }: LightScene['circuits'][number]): boolean =>
    Math.abs((circuits.get(id)?.level ?? 0) - level) < 1e-3 && circuits.get(id)?.cct === cct;
  return known.length > 0 && known.every(matches);
}

/**
 * A circuit part of the way from one setting to another. The eye sees even steps in the root of the level,
 * and in the reciprocal of the colour temperature. `ownCctK` stands in for an end that overrides nothing.
 */
export function blendCircuit(from: Circuit, to: Circuit, fraction: number, ownCctK: number): Circuit {
  if (from.level === to.level && from.cct === to.cct) return to;
  const mix = (a: number, b: number): number => a + (b - a) * fraction;
  const level = mix(Math.sqrt(from.level), Math.sqrt(to.level)) ** 2;
  if (from.cct === to.cct) return { ...to, level };
  return { ...to, level, cct: 1 / mix(1 / (from.cct ?? ownCctK), 1 / (to.cct ?? ownCctK)) };
}
