import { storeysOf, type Placed } from '../../plan/storeys.ts';
import { findRecord, newId } from '../../plan/lookup.ts';
import type { Alternative } from '../../plan/records/alternative.ts';
import type { Plan } from '../../plan/schema.ts';
import { fillTags } from '../../plan/tags.ts';

type Design = Pick<Plan, 'circuits' | 'fixtures' | 'tracks' | 'switches' | 'scenes'>;

/** Through JSON, since a draft cannot be cloned, and the copy must share nothing that a later edit could reach. */
const copyOf = ({ circuits, fixtures, tracks, switches, scenes }: Design): Design =>
  JSON.parse(JSON.stringify({ circuits, fixtures, tracks, switches, scenes })) as Design;

/** An alternative's lights, without any whose luminaire, circuit or storey has gone. */
function designOf(plan: Plan, alternative: Alternative): Design {
  const design = copyOf({
    ...alternative,
    tracks: alternative.tracks ?? [],
    switches: alternative.switches ?? plan.switches,
    scenes: alternative.scenes ?? plan.scenes,
  });
  const hasCircuit = (id: string): boolean => design.circuits.some((circuit) => circuit.id === id);
  const hasStorey = ({ storey }: Placed): boolean =>
    storey === undefined || storeysOf(plan).some(({ id }) => id === storey);
  design.fixtures = design.fixtures
    .filter(hasStorey)
    .filter(({ luminaire }) => findRecord(plan, 'luminaires', luminaire));
  design.switches = design.switches.filter(hasStorey);
  design.tracks = design.tracks.filter(hasStorey);
  for (const fed of [...design.fixtures, ...design.tracks])
    if (!findRecord(plan, 'outlets', fed.outlet)) delete fed.outlet;
  for (const fixture of design.fixtures)
    if (!design.tracks.some(({ id }) => id === fixture.track)) delete fixture.track;
  for (const fixture of design.fixtures) if (!hasCircuit(fixture.circuit ?? '')) delete fixture.circuit;
  for (const control of design.switches) control.circuits = control.circuits.filter(hasCircuit);
  for (const scene of design.scenes) scene.circuits = scene.circuits.filter(({ id }) => hasCircuit(id));
  fillTags(design.fixtures);
  return design;
}

/** The same home, lit as in the alternative. */
export const planWithAlternative = (plan: Plan, alternative: Alternative): Plan => ({
  ...plan,
  ...designOf(plan, alternative),
});

export const isInUse = (plan: Plan, alternative: Alternative): boolean =>
  JSON.stringify(designOf(plan, alternative)) === JSON.stringify(copyOf(plan));

/** Design A, Design B, … */
export function nextAlternativeName({ alternatives }: Plan): string {
  for (let i = 0; ; i++) {
    const name = `Design ${i < 26 ? String.fromCharCode(65 + i) : i + 1}`;
    if (!alternatives.some((other) => other.name === name)) return name;
  }
}

export function keepAlternative(plan: Plan, name = nextAlternativeName(plan)): string {
  const id = newId('alternative');
  plan.alternatives.push({ id, name, ...copyOf(plan) });
  return id;
}

/** Makes an alternative the design being worked on. The present design is kept first, unless it already is. */
export function useAlternative(plan: Plan, id: string): void {
  const alternative = findRecord(plan, 'alternatives', id);
  if (!alternative) return;
  if (!plan.alternatives.some((other) => isInUse(plan, other))) keepAlternative(plan);
  Object.assign(plan, designOf(plan, alternative));
}
