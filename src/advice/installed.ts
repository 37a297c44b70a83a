import type { Emitter, LightSource } from '../geometry/light-source.ts';
import { lightSources } from '../geometry/light-sources.ts';
import { groupBy } from '../plan/group.ts';
import { byId, roomAt } from '../plan/lookup.ts';
import { memoByRecord } from '../plan/memo.ts';
import { indexByPlace } from '../plan/near.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import type { Room } from '../plan/records/room.ts';
import type { Storey } from '../plan/records/storey.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView } from '../plan/storey-view.ts';
import { along3, type Vec3 } from '../plan/vector.ts';
import { luminaireRole, type Role } from './luminaire-role.ts';

/** A fixture with all that the checks and the loads ask about it. */
export interface Installed {
  fixture: Fixture;
  luminaire: Luminaire;
  /** Like `spine`, in building space; or, of a storey view, in that storey's. `fixture.position` is always its storey's. */
  source: LightSource;
  role: Role;
  storey: Storey;
  room: Room | undefined;
  /** Along its longer side, at most 10 cm apart; one point for a small fixture. */
  spine: Vec3[];
  /** Of its body or its cut-out, round the spine. */
  radiusM: number;
  /** A strip's length; 0 for anything else. */
  stripM: number;
  /** With the circuit's override. */
  cctK: number;
}

const SPINE_STEP_M = 0.1;
const LEAST_RADIUS_M = 0.02;

function spineOf({ position, c0, c90, sizeM }: Emitter): Vec3[] {
  const length = Math.abs(sizeM[0] - sizeM[1]);
  const steps = Math.min(200, Math.ceil(length / SPINE_STEP_M - 1e-6));
  if (steps < 1) return [position];
  return Array.from({ length: steps + 1 }, (_, i) =>
    along3(position, sizeM[0] > sizeM[1] ? c0 : c90, (i / steps - 0.5) * length),
  );
}

export const shapeOf = (luminaire: Luminaire, { emitters }: LightSource): Pick<Installed, 'spine' | 'radiusM'> => ({
  spine: emitters.flatMap(spineOf),
  radiusM: Math.max(LEAST_RADIUS_M, (luminaire.cutOut ?? 0) / 2, Math.min(...(emitters[0]?.sizeM ?? [0])) / 2),
});

export const installedFixtures = memoByRecord((plan: Plan): Installed[] => {
  const [fixtures, luminaires, circuits] = [byId(plan.fixtures), byId(plan.luminaires), byId(plan.circuits)];
  const roomsNearOn = memoByRecord(({ rooms }: StoreyView) => indexByPlace(rooms, (room) => room.outline));
  const roleOf = memoByRecord((luminaire: Luminaire) => luminaireRole(plan, luminaire));
  return lightSources(plan).flatMap((source) => {
    const fixture = fixtures.get(source.fixtureId);
    const luminaire = fixture && luminaires.get(fixture.luminaire);
    if (!fixture || !luminaire) return [];
    const view = storeyView(plan, fixture.storey);
    const role = roleOf(luminaire);
    const isStrip = role === 'strip' || role === 'cove' || fixture.path !== undefined;
    const shape = shapeOf(luminaire, source);
    const middle = fixture.path && shape.spine.length ? shape.spine[shape.spine.length >> 1] : fixture.position;
    return {
      fixture,
      luminaire,
      source,
      role,
      storey: view.storey,
      room: roomAt(roomsNearOn(view)([middle], 0.1), middle),
      ...shape,
      stripM: isStrip ? source.emitters.reduce((sum, { sizeM }) => sum + Math.max(...sizeM), 0) : 0,
      cctK: circuits.get(fixture.circuit ?? '')?.cct ?? source.cctK,
    };
  });
});

/** The fixtures that share a key, such as a circuit's id. */
export function groupFixtures(
  plan: Plan,
  keyOf: (item: Installed) => string | undefined,
): (key: string) => Installed[] {
  const groups = groupBy(installedFixtures(plan), keyOf);
  return (key) => groups.get(key) ?? [];
}

export const totalWatts = (items: Installed[]): number => items.reduce((sum, { source }) => sum + source.watts, 0);
export const stripWatts = (items: Installed[]): number => totalWatts(items.filter(({ stripM }) => stripM > 0));
