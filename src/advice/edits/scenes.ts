import { dimCircuit } from '../../plan/edits/circuits.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { byId, findRecord, newId } from '../../plan/lookup.ts';
import type { Circuit } from '../../plan/records/circuit.ts';
import type { LightScene } from '../../plan/records/light-scene.ts';
import type { Plan } from '../../plan/schema.ts';

type Setting = LightScene['circuits'][number];

const settingOf = ({ id, level, cct }: Setting): Setting => (cct === undefined ? { id, level } : { id, level, cct });

/** What a scene holds of the hour. A plan with no site has none. */
export const hourOf = ({ site, daylight }: Plan): LightScene['daylight'] =>
  site && (daylight ? { ...daylight } : 'night');

/** Keeps every circuit's present level and colour temperature under a name, and by day the hour. */
export function addScene(plan: Plan, name: string): string {
  const id = newId('scene');
  plan.scenes.push({
    id,
    name,
    circuits: plan.circuits.map(settingOf),
    ...(plan.daylight && { daylight: hourOf(plan) }),
  });
  return id;
}

export const overwriteScene = (plan: Plan, id: string): void =>
  updateRecord(plan, 'scenes', id, {
    circuits: plan.circuits.map(settingOf),
    daylight: findRecord(plan, 'scenes', id)?.daylight && hourOf(plan),
  });

/** A circuit that the scene does not know stays as it is. */
export function applyScene(plan: Plan, id: string): void {
  const hour = findRecord(plan, 'scenes', id)?.daylight;
  if (hour === 'night') delete plan.daylight;
  else if (hour && plan.site) plan.daylight = { ...hour };
  for (const setting of findRecord(plan, 'scenes', id)?.circuits ?? []) {
    dimCircuit(plan, setting.id, setting.level);
    updateRecord(plan, 'circuits', setting.id, { cct: setting.cct });
  }
}

export function isSceneShown(plan: Plan, scene: LightScene): boolean {
  const circuits = byId(plan.circuits);
  const known = scene.circuits.filter(({ id }) => circuits.has(id));
  const matches = ({ id, level, cct }: Setting): boolean =>
    Math.abs((circuits.get(id)?.level ?? 0) - level) < 1e-3 && circuits.get(id)?.cct === cct;
  const { daylight } = scene;
  const isItsHour =
    daylight === 'night'
      ? !plan.daylight
      : daylight?.time === plan.daylight?.time && daylight?.sky === plan.daylight?.sky;
  return (daylight ? isItsHour : known.length > 0) && known.every(matches);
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

/** Changes what a scene does to one circuit; `null` makes it leave the circuit alone. A scene on show stays on show. */
export function setInScene(
  plan: Plan,
  id: string,
  circuitId: string,
  fields: Partial<Pick<Circuit, 'level' | 'cct'>> | null,
): void {
  const [scene, circuit] = [findRecord(plan, 'scenes', id), findRecord(plan, 'circuits', circuitId)];
  if (!scene || !circuit) return;
  const wasShown = isSceneShown(plan, scene);
  const { level, cct } = { ...(scene.circuits.find((setting) => setting.id === circuitId) ?? circuit), ...fields };
  scene.circuits = scene.circuits.filter((setting) => setting.id !== circuitId);
  if (fields) scene.circuits.push(settingOf({ id: circuitId, level, cct }));
  if (wasShown) applyScene(plan, id);
}
