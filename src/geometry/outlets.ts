import { ceilingAt } from '../plan/ceiling.ts';
import { leastBy } from '../plan/group.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import { isSoldByTheMetre, type Luminaire } from '../plan/records/luminaire.ts';
import type { Outlet } from '../plan/records/outlet.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { raised } from '../plan/storeys.ts';
import {
  add3,
  along3,
  atHeight,
  clamp,
  distance3,
  dot2,
  length3,
  rotate2,
  sub3,
  type Vec2,
  type Vec3,
} from '../plan/vector.ts';
import { tidy } from './edits/follow/storey-change.ts';
import { ON_CEILING_M } from './flush.ts';
import { pathCorners } from './light-sources.ts';

/** A canopy or a backplate still covers a box that is this far off its centre. */
export const COVERS_OUTLET_M = 0.05;
/** A light that is put this near a free outlet is meant for it. */
export const MEANT_FOR_OUTLET_M = 0.15;
/** No wall light's centre is further from its wall. */
const LONGEST_ARM_M = 0.4;

export const outletNormal = ({ rotation }: Outlet): Vec2 => rotate2([1, 0], rotation);

/** The shift along its wall or ceiling that takes a point over an outlet. */
export function shiftOnto(outlet: Outlet, point: Vec3): Vec3 {
  const shift = sub3(outlet.position, point);
  if (outlet.kind === 'ceiling') return atHeight(shift, 0);
  const outM = -dot2(shift, outletNormal(outlet));
  return along3(shift, atHeight(outletNormal(outlet), 0), clamp(outM, 0, LONGEST_ARM_M));
}

/** How far a light is from covering an outlet. A strip is fed at its nearer end, by a lead that may go up or down. */
export function offOutletM(outlet: Outlet, fixture: Fixture): number {
  if (!fixture.path) return length3(shiftOnto(outlet, fixture.position));
  const corners = pathCorners(fixture);
  return Math.min(
    ...[0, corners.length - 1].map((i) => distance3(outlet.position, atHeight(corners[i], fixture.position[2]))),
  );
}

/** Whether a luminaire is of the kind that is fixed over such an outlet. */
export const suitsOutlet = ({ kind }: Pick<Outlet, 'kind'>, luminaire: Luminaire | undefined): boolean =>
  luminaire !== undefined && !isSoldByTheMetre(luminaire) && (luminaire.mounting ?? kind) === kind;

/** The outlets of a storey that nothing has taken over, except perhaps the fixture or the track with this id. */
export function freeOutlets({ outlets, fixtures, tracks }: StoreyView, exceptId?: string): Outlet[] {
  if (!outlets.length) return [];
  const taken = new Set([...fixtures, ...tracks].flatMap(({ id, outlet }) => (id === exceptId ? [] : outlet)));
  return outlets.filter(({ id }) => !taken.has(id));
}

/** The nearest of some outlets that a point is within reach of. */
export function outletNear(outlets: Outlet[], point: Vec3, reachM: number): Outlet | undefined {
  const awayM = (outlet: Outlet): number => length3(shiftOnto(outlet, point));
  const near = outlets.filter((outlet) => awayM(outlet) <= reachM);
  return near.length ? leastBy(near, awayM) : undefined;
}

/** A light's position, moved over an outlet. On a slope it stays as far from the ceiling. */
export function positionOver(view: StoreyView, outlet: Outlet, position: Vec3): Vec3 {
  const moved = add3(position, shiftOnto(outlet, position));
  const [from, to] = [position, moved].map((point) => ceilingAt(view, point)?.height ?? NaN);
  const isAtCeiling = outlet.kind === 'ceiling' && from - position[2] <= ON_CEILING_M;
  return tidy(isAtCeiling ? raised(moved, to - from || 0) : moved);
}

/** Draws a light that is being placed or dragged onto a free outlet near it. Seen from above, a wall outlet's height is no matter. */
export function drawnToOutlet<Pose extends Pick<Fixture, 'position'>>(
  view: StoreyView,
  luminaire: Luminaire | undefined,
  pose: Pose,
  { fixtureId, fromAbove = false }: { fixtureId?: string; fromAbove?: boolean } = {},
): Pose {
  const suitable = freeOutlets(view, fixtureId).filter((outlet) => suitsOutlet(outlet, luminaire));
  const atAnyHeight = (outlet: Outlet): boolean =>
    luminaire?.mounting === 'wall' &&
    length3(shiftOnto(outlet, atHeight(pose.position, outlet.position[2]))) <= MEANT_FOR_OUTLET_M;
  const outlet =
    outletNear(suitable, pose.position, MEANT_FOR_OUTLET_M) ?? (fromAbove ? suitable.find(atAnyHeight) : undefined);
  return outlet ? { ...pose, position: positionOver(view, outlet, pose.position) } : pose;
}
