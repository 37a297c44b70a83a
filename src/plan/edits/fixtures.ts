import { findRecord, nameOf, newId, roomAt } from '../lookup.ts';
import type { Fixture } from '../records/fixture.ts';
import type { Plan } from '../schema.ts';
import { isStoreyView, storeyView, type StoreyView } from '../storey-view.ts';
import { nextTag } from '../tags.ts';
import { degrees, headingDeg, sub3, type Vec3 } from '../vector.ts';
import { addCircuit } from './circuits.ts';

export type NewFixture = Pick<Fixture, 'luminaire' | 'position'> & Partial<Omit<Fixture, 'id' | 'tag'>>;

/** The circuit that already serves this luminaire in the room, or a new one named after both. */
export function circuitFor(plan: StoreyView, luminaireId: string, position: Vec3): string {
  const room = roomAt(plan.rooms, position);
  const sibling = plan.fixtures.findLast(
    (other) => other.luminaire === luminaireId && other.circuit && roomAt(plan.rooms, other.position)?.id === room?.id,
  );
  if (sibling?.circuit) return sibling.circuit;
  const luminaire = findRecord(plan, 'luminaires', luminaireId);
  return addCircuit(plan, [room, luminaire].flatMap((record) => (record ? [nameOf(record)] : [])).join(': '));
}

/** Adds a fixture with the next tag, and returns its id. Unless a circuit is given, it joins `circuitFor` its place. */
export function addFixture(plan: Plan, fixture: NewFixture): string {
  const id = newId('fixture');
  const circuit =
    fixture.circuit ??
    circuitFor(isStoreyView(plan) ? plan : storeyView(plan, fixture.storey), fixture.luminaire, fixture.position);
  plan.fixtures.push({ id, tag: nextTag(plan), rotation: 0, tilt: 0, spin: 0, ...fixture, circuit });
  return id;
}

/** Points gamma 0 at a place. */
export function aimFixture(plan: Plan, id: string, target: Vec3): void {
  const fixture = findRecord(plan, 'fixtures', id);
  if (!fixture || fixture.path) return;
  const towards = sub3(target, fixture.position);
  const reach = Math.hypot(towards[0], towards[1]);
  fixture.tilt = Math.round(degrees(Math.atan2(reach, -towards[2])));
  if (reach > 1e-3) fixture.rotation = Math.round(headingDeg(towards));
}
