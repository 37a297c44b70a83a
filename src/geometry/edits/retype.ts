import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { changeLight, copyOf, givenFacts, type LightChange, OTHER_WHITE } from '../../photometry/own-light.ts';
import { removeRecords } from '../../plan/edits/remove.ts';
import { groupBy } from '../../plan/group.ts';
import { byId, findRecord, nameOf } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { buildGeometry } from '../build.ts';
import { swapLuminaire } from './swap-luminaire.ts';

const withoutKelvins = (name: string): string => name.replace(/, \d+ K$/, '');

/** A recoloured copy exists only for its fixtures. */
function dropUnusedWhites(plan: Plan): void {
  const used = new Set(
    [plan, ...plan.alternatives].flatMap(({ fixtures }) => fixtures.map(({ luminaire }) => luminaire)),
  );
  const unused = plan.luminaires.filter(({ id }) => OTHER_WHITE.test(id) && !used.has(id));
  removeRecords(
    plan,
    unused.map(({ id }) => ({ list: 'luminaires', id })),
  );
}

/** A circuit that was named after its luminaire is named after the next, once all its fixtures are of that. */
function renameCircuits(plan: Plan, previous: Luminaire, next: Luminaire): void {
  const byCircuit = groupBy(plan.fixtures, ({ circuit }) => circuit);
  // A room's colour does not rename its circuits.
  const names = [nameOf(previous), withoutKelvins(nameOf(previous))];
  for (const circuit of plan.circuits) {
    const named = names.find((name) => circuit.name.endsWith(`: ${name}`));
    if (named && byCircuit.get(circuit.id)?.every(({ luminaire }) => luminaire === next.id))
      circuit.name = circuit.name.slice(0, -named.length) + nameOf(next);
  }
}

/** An edit of the whole plan, which was `before` when it began. Gives fixtures of any storeys another luminaire. */
export function replaceLuminaire(plan: Plan, before: Plan, fixtures: readonly Fixture[], luminaireId: string): void {
  const next = findRecord(plan, 'luminaires', luminaireId);
  if (!next) return;
  for (const { id, storey } of fixtures)
    swapLuminaire(plan, buildGeometry(storeyView(before, storey)), id, luminaireId);
  for (const previous of before.luminaires)
    if (fixtures.some(({ luminaire }) => luminaire === previous.id)) renameCircuits(plan, previous, next);
  dropUnusedWhites(plan);
}

/** `changeLight`, and what follows for the fixtures: in another holder they hang as that does. */
export function changeType(plan: Plan, before: Plan, previous: Luminaire, change: LightChange): string {
  const id = changeLight(plan, previous.id, change);
  const next = findRecord(plan, 'luminaires', id);
  if (next) renameCircuits(plan, previous, next);
  if (change.box?.holder)
    for (const fixture of before.fixtures.filter(({ luminaire }) => luminaire === previous.id))
      swapLuminaire(plan, buildGeometry(storeyView(before, fixture.storey)), fixture.id, id, previous);
  return id;
}

/** The id of the same luminaire in another white. It is another thing to order, so it is a type of its own. */
function inWhite(plan: Plan, luminaire: Luminaire, cctK: number): string {
  const isStated = (each: Luminaire): boolean =>
    (each.cct ?? resolveLuminaire(plan, each).photometry.lampSets[each.lampSet ?? 0].cctK) === cctK;
  const baseId = luminaire.id.replace(OTHER_WHITE, '');
  const base = findRecord(plan, 'luminaires', baseId) ?? luminaire;
  if (isStated(luminaire)) return luminaire.id;
  if (isStated(base)) return base.id;
  const id = `${baseId}@${cctK}K`;
  if (findRecord(plan, 'luminaires', id)) return id;
  const copy: Luminaire = {
    ...copyOf(base),
    id,
    name: `${withoutKelvins(nameOf(base))}, ${cctK} K`,
    cct: cctK,
  };
  if (base.generic) copy.given = givenFacts(plan, base, { cct: cctK });
  // The maker's number orders the other colour.
  const number = (base.catalogueNumber ?? resolveLuminaire(plan, base).photometry.catalogueNumber).replace(
    /^like (.*), but \d+ K$/,
    '$1',
  );
  if (number) copy.catalogueNumber = `like ${number}, but ${cctK} K`;
  plan.luminaires.push(copy);
  return id;
}

/** An edit of the whole plan. Gives these fixtures a colour temperature, and leaves every other fixture's as it is. */
export function setWhite(plan: Plan, fixtureIds: readonly string[], cctK: number): void {
  const chosen = new Set(fixtureIds);
  const circuitIds = new Set(plan.fixtures.filter(({ id }) => chosen.has(id)).map(({ circuit }) => circuit));
  // A circuit's own colour would override theirs, so it passes to the circuit's other fixtures.
  const overriding = byId(plan.circuits.filter(({ id, cct }) => cct && circuitIds.has(id)));
  for (const fixture of plan.fixtures) {
    const wantedK = chosen.has(fixture.id) ? cctK : overriding.get(fixture.circuit ?? '')?.cct;
    const luminaire = findRecord(plan, 'luminaires', fixture.luminaire);
    if (wantedK && luminaire) fixture.luminaire = inWhite(plan, luminaire, Math.round(wantedK));
  }
  for (const circuit of overriding.values()) delete circuit.cct;
  dropUnusedWhites(plan);
}
