import { findRecord } from '../../plan/lookup.ts';
import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { along3 } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import { mountOf } from '../mounting.ts';

const MOUNT_KINDS = { ceiling: 'overhead', underside: 'overhead', wall: 'wall', standing: 'standing' } as const;

/** Gives a fixture another luminaire. One with another kind of body hangs at its own distance from the same spot. */
export function swapLuminaire(plan: Plan, geometry: Geometry, fixtureId: string, luminaireId: string): void {
  const fixture = findRecord(plan, 'fixtures', fixtureId);
  const next = findRecord(plan, 'luminaires', luminaireId);
  if (!fixture || !next) return;
  const previous = findRecord(plan, 'luminaires', fixture.luminaire);
  const mount = mountOf(geometry, fixture, previous);
  fixture.luminaire = luminaireId;
  if (next.body && !isSoldByTheMetre(next)) delete fixture.path;
  const isHeldAlike = next.mounting && MOUNT_KINDS[next.mounting] === mount.kind;
  if (isHeldAlike && next.standoff !== undefined && next.body !== previous?.body)
    fixture.position = along3(mount.point, mount.normal, next.standoff);
}
