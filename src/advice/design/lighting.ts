import { provideLuminaire } from '../../photometry/catalogue/catalogue.ts';
import { edited } from '../../plan/editor.ts';
import { dimCircuit } from '../../plan/edits/circuits.ts';
import { removeRecords } from '../../plan/edits/remove.ts';
import type { Circuit } from '../../plan/records/circuit.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { LightScene } from '../../plan/records/light-scene.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { nextTag } from '../../plan/tags.ts';

/** What a design changes in a plan. It is plain data, so it can leave a worker. */
export interface Lighting {
  /** On the whole plan's storeys, and not yet tagged. A catalogue luminaire joins the plan with its first fixture. */
  fixtures: Omit<Fixture, 'tag'>[];
  circuits: Circuit[];
  /** One with the id of a plate that is there takes its place. */
  switches: Switch[];
  /** Their settings join any scene of the same name. */
  scenes: LightScene[];
  /** The old lights that it replaces, with the circuits and plates that served only those. */
  removed: RecordRef[];
  /** The ids of circuits that were dimmed or off, and that it counts at full output. */
  turnedUp: string[];
}

export const NO_LIGHTING: Lighting = {
  fixtures: [],
  circuits: [],
  switches: [],
  scenes: [],
  removed: [],
  turnedUp: [],
};

/** The edit, of a draft of the whole plan that the lighting was designed for. Returns the ids of the new fixtures. */
export function applyLighting(draft: Plan, lighting: Lighting): string[] {
  const { fixtures, circuits, switches, scenes, removed, turnedUp } = structuredClone(lighting);
  if (removed.length) removeRecords(draft, removed);
  for (const id of turnedUp) dimCircuit(draft, id, 1);
  for (const id of new Set(fixtures.map(({ luminaire }) => luminaire))) provideLuminaire(draft, id);
  draft.circuits.push(...circuits);
  for (const fixture of fixtures) draft.fixtures.push({ ...fixture, tag: nextTag(draft) });
  for (const plate of switches) {
    const index = draft.switches.findIndex(({ id }) => id === plate.id);
    draft.switches[index < 0 ? draft.switches.length : index] = plate;
  }
  for (const scene of scenes) {
    const namesake = draft.scenes.find(({ name }) => name === scene.name);
    if (namesake) namesake.circuits.push(...scene.circuits);
    else draft.scenes.push(scene);
  }
  return fixtures.map(({ id }) => id);
}

export const withLighting = (plan: Plan, lighting: Partial<Lighting>): Plan =>
  edited(plan, (draft) => applyLighting(draft, { ...NO_LIGHTING, ...lighting }));
