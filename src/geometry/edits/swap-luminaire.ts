import { findRecord } from '../../plan/lookup.ts';
import { isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { along3 } from '../../plan/vector.ts';
import { liesFlush, onPlane, turnedWith } from '../flush.ts';
import type { Geometry } from '../geometry.ts';
import { mountOf, positionUnder } from '../mounting.ts';
import { DOWN } from '../raycast.ts';

const MOUNT_KINDS = { ceiling: 'overhead', underside: 'overhead', wall: 'wall', standing: 'standing' } as const;

/**
 * Gives a fixture another luminaire. One with another kind of body hangs at its own distance from the same spot.
 * `former` is its luminaire as it was, if the same edit has changed that.
 */
export function swapLuminaire(
  plan: Plan,
  geometry: Geometry,
  fixtureId: string,
  luminaireId: string,
  former?: Luminaire,
): void {
  const fixture = findRecord(plan, 'fixtures', fixtureId);
  const next = findRecord(plan, 'luminaires', luminaireId);
  if (!fixture || !next) return;
  const previous = former ?? findRecord(plan, 'luminaires', fixture.luminaire);
  const mount = mountOf(geometry, fixture, previous);
  fixture.luminaire = luminaireId;
  if (next.body && !isSoldByTheMetre(next)) delete fixture.path;
  const isHeldAlike = next.mounting && MOUNT_KINDS[next.mounting] === mount.kind;
  if (!isHeldAlike || next.standoff === undefined || next.body === previous?.body) return;
  if (mount.kind !== 'overhead') {
    fixture.position = along3(mount.point, mount.normal, next.standoff);
    return;
  }
  const isFlush = liesFlush(next, next.standoff);
  const above = onPlane(mount.point, mount.facing, fixture.position);
  fixture.position = positionUnder(above, mount.facing, next.standoff, isFlush);
  Object.assign(fixture, turnedWith(fixture, mount.normal, isFlush ? mount.facing : DOWN));
}
