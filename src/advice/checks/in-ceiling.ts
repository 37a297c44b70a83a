import { joistOutlines } from '../../geometry/joists.ts';
import { gapToOutline } from '../../geometry/solids.ts';
import { type Ceiling, ceilingAt, roomHeightAt } from '../../plan/ceiling.ts';
import { findRecord, roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, edgesOf, lineCrossing } from '../../plan/polygon.ts';
import type { KeepOut } from '../../plan/records/keep-out.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Room } from '../../plan/records/room.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { lerp2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import type { Placed } from './placing.ts';

/** A light this near its ceiling is fixed to it. */
const AT_CEILING_M = 0.25;
/** A strip, or a luminaire that names no body, is let into the ceiling when it is this near. */
const LET_IN_M = 0.02;
/** A pendant meets the ceiling only at its rose. */
const ROSE_M = 0.05;

/** A straight part of a fixture that a ceiling holds. A small fixture is one, of no length. */
interface Stretch {
  from: Vec3;
  to: Vec3;
  ceiling: Ceiling;
}

function stretchesOf(view: StoreyView, spine: Vec3[], reachM: number): Stretch[] {
  return (spine.length > 1 ? spine.slice(1) : spine).flatMap((to, i) => {
    const ceiling = ceilingAt(view, lerp2(spine[i], to, 0.5));
    const gapM = ceiling && (ceiling.height - (spine[i][2] + to[2]) / 2) * -ceiling.normal[2];
    return ceiling && gapM !== undefined && gapM <= reachM + 1e-6 && gapM > -AT_CEILING_M
      ? { from: spine[i], to, ceiling }
      : [];
  });
}

const meets = (outline: Vec2[], { from, to }: Pick<Stretch, 'from' | 'to'>, radiusM: number): boolean =>
  gapToOutline(outline, from) < radiusM - 1e-6 ||
  gapToOutline(outline, to) < radiusM - 1e-6 ||
  edgesOf(outline).some(
    (edge) =>
      distanceToSegment(from, to, edge[0]) < radiusM - 1e-6 ||
      lineCrossing(from, to, ...edge)?.every((share) => share >= 0 && share <= 1),
  );

/** It needs a hole, and room behind it. */
export const isRecessed = ({ body, cutOut, recessDepth }: Luminaire): boolean =>
  body === 'recessed' || (body === undefined && Boolean(cutOut || recessDepth));

export const mayBeLetIn = ({ luminaire, role }: Pick<Placed, 'luminaire' | 'role'>): boolean =>
  isRecessed(luminaire) || role === 'strip' || (role === 'ceiling' && !luminaire.body);

const joistsNear = memoByRecord((room: Room) => indexByPlace(joistOutlines(room), (outline) => outline));

/** The room whose structure a luminaire reaches: through its own ceiling, or through a dropped one that is too shallow. */
function roomReached(
  view: StoreyView,
  { recessDepth = 0 }: Luminaire,
  { from, to, ceiling }: Stretch,
): Room | undefined {
  if (ceiling.owner.list === 'rooms') return findRecord(view.building, 'rooms', ceiling.owner.id);
  const middle = lerp2(from, to, 0.5);
  const room = roomAt(view.rooms, middle);
  return room && roomHeightAt(room, middle) - ceiling.height < recessDepth - 1e-6 ? room : undefined;
}

/** How far from its spine a fixture takes up the ceiling. */
export const reachInCeiling = ({ role, radiusM }: Placed): number =>
  role === 'pendant' ? Math.min(radiusM, ROSE_M) : radiusM;

/** Nothing can be mounted in a rooflight either. */
const zonesOf = ({ keepOuts, rooflights }: StoreyView): KeepOut[] =>
  rooflights.length ? [...keepOuts, ...rooflights] : keepOuts;

/** The keep-out zone that any part of a fixture is in, where a ceiling holds that part. */
export function zoneMet(view: StoreyView, placed: Placed, isHanging: boolean): KeepOut | undefined {
  const { spine, role } = placed;
  if (!zonesOf(view).length || role === 'lamp' || role === 'wall' || role === 'cove') return undefined;
  const stretches = stretchesOf(view, spine, isHanging ? Infinity : AT_CEILING_M);
  return zonesOf(view).find(({ outline }) =>
    stretches.some((stretch) => meets(outline, stretch, reachInCeiling(placed))),
  );
}

export const zoneAlong = (view: StoreyView, from: Vec3, to: Vec3, radiusM: number): KeepOut | undefined =>
  zonesOf(view).find(({ outline }) => meets(outline, { from, to }, radiusM));

/** The joists that a fixture would cut into. What is only screwed to the ceiling is better off on one. */
export function joistsMet(view: StoreyView, { luminaire, role, spine, radiusM }: Placed): Vec2[][] {
  if (!mayBeLetIn({ luminaire, role }) || !view.building.rooms.some(({ joists }) => joists)) return [];
  const met = stretchesOf(view, spine, isRecessed(luminaire) ? AT_CEILING_M : LET_IN_M).flatMap((stretch) => {
    const room = roomReached(view, luminaire, stretch);
    if (!room || room.solidCeiling) return [];
    return joistsNear(room)([stretch.from, stretch.to], radiusM).filter((joist) => meets(joist, stretch, radiusM));
  });
  return [...new Set(met)];
}

/** The room whose ceiling a recessed fixture would have to be cut into, and cannot be. */
export function solidCeilingMet(view: StoreyView, { luminaire, role, spine }: Placed): Room | undefined {
  if (
    role === 'strip' ||
    !mayBeLetIn({ luminaire, role }) ||
    !view.building.rooms.some(({ solidCeiling }) => solidCeiling)
  )
    return undefined;
  return stretchesOf(view, spine, isRecessed(luminaire) ? AT_CEILING_M : LET_IN_M)
    .map((stretch) => roomReached(view, luminaire, stretch))
    .find((room) => room?.solidCeiling);
}
