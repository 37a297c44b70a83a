import type { LightSource } from '../../geometry/light-source.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, distanceToSegment } from '../../plan/polygon.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec3 } from '../../plan/vector.ts';
import type { CheckKind } from '../checks/finding.ts';
import { placingChecks, type Placed } from '../checks/placing.ts';
import { type Installed, installedFixtures, shapeOf } from '../installed.ts';
import { storeyField } from '../storey-names.ts';
import type { Job, Mount, Pose } from './mount.ts';

/** Fixtures stand on a lattice of this step, which gives round dimensions and lets layouts share their work. */
export const STEP_M = 0.025;

/** A place where a fixture may go. */
export interface Site {
  /** Whole steps along u and v. */
  i: number;
  j: number;
  /** On the storey that it has risen into, and in that storey's space. */
  pose: Pose;
  /** In building space. */
  source: LightSource;
}

export interface Sites {
  /** By whole steps along u and v, and of a strip's length if it is cut to fit. Null where no fixture may go. */
  at(i: number, j: number, cut?: number): Site | null;
}

/** The gap between two fixtures. A pendant's cord runs up to the ceiling, so for one only the floor plan counts. */
function gapBetween(a: Placed, b: Placed): number {
  const hasCord = (upper: Placed, lower: Placed): boolean =>
    lower.role === 'pendant' && upper.spine[0][2] > lower.spine[0][2];
  const rise = hasCord(a, b) || hasCord(b, a) ? 0 : a.spine[0][2] - b.spine[0][2];
  const away = (points: Vec3[], line: Vec3[]): number =>
    Math.min(
      ...points.map((point) => Math.min(...line.map((from, i) => distanceToSegment(from, line[i + 1] ?? from, point)))),
    );
  const apart = Math.min(away(a.spine, b.spine), away(b.spine, a.spine));
  return Math.hypot(apart, rise) - a.radiusM - b.radiusM;
}

/** A fixture up a void belongs to the storey that it has risen into. */
function storeyHolding(view: StoreyView, position: Vec3): StoreyView {
  const room = roomAt(view.rooms, position);
  if (room && position[2] <= roomHeightAt(room, position) + 0.001) return view;
  const holds = ({ storey, rooms }: StoreyView): boolean =>
    storey.elevation > view.storey.elevation &&
    storey.elevation < view.storey.elevation + position[2] &&
    roomAt(rooms, position) !== undefined;
  return storeyViews(view).findLast(holds) ?? view;
}

/** Adds to `ruledOutBy` each check that rules out a place. */
export function sitesOn(job: Job, mount: Mount, ruledOutBy: Set<CheckKind>): Sites {
  const { plan, luminaire, role } = job;
  const checksOn = memoByRecord((view: StoreyView) => placingChecks(view));
  // Of the other storeys', only those round stairs and voids can be in the way.
  const isNeighbour = ({ storey, spine }: Installed): boolean =>
    spine.length > 0 &&
    (storey.id === plan.storey.id ||
      job.goal.stairs !== undefined ||
      plan.building.voids.some(({ outline }) => containsPoint(outline, spine[0])));
  const neighbours = installedFixtures(plan.building).filter(isNeighbour);
  const widest = neighbours.reduce((most, { radiusM }) => Math.max(most, radiusM), 0);
  const neighboursNear = indexByPlace(neighbours, ({ spine }) => spine);
  const known = new Map<number, Site | null>();
  const aimed = new Map<string, LightSource>();

  /** Thousands of places are tried, and few aims. */
  function sourceAt(pose: Pose, elevation: number): LightSource {
    const aim = `${pose.rotation} ${pose.tilt} ${pose.spin} ${pose.path?.[1][0]}`;
    let source = aimed.get(aim);
    if (!source) {
      const fixtures = [{ id: 'trial', tag: '', luminaire: luminaire.id, ...pose }];
      aimed.set(aim, (source = lightSources({ ...plan, fixtures })[0]));
    }
    return { ...source, emitters: [{ ...source.emitters[0], position: raised(pose.position, elevation) }] };
  }

  function make(i: number, j: number, cut: number): Site | null {
    const exact = mount.poseAt(i * STEP_M, j * STEP_M, cut ? cut * STEP_M : undefined);
    if (!exact) return null;
    const view = storeyHolding(plan, exact.position);
    const { elevation } = view.storey;
    const position = raised(exact.position, plan.storey.elevation - elevation).map(roundToMm) as Vec3;
    const pose = { ...exact, ...storeyField(view), position };
    const source = sourceAt(pose, elevation);
    const placed = { luminaire, role, ...shapeOf(luminaire, source) };
    const near = neighboursNear(placed.spine, mount.gapM + placed.radiusM + widest);
    if (near.some((other) => gapBetween(placed, other) < mount.gapM)) return null;
    const faults = checksOn(view)(elevation ? { ...placed, ...shapeOf(luminaire, sourceAt(pose, 0)) } : placed);
    for (const { kind } of faults) ruledOutBy.add(kind);
    return faults.length ? null : { i, j, pose, source };
  }

  return {
    at(i, j, cut = 0) {
      // Uncut, small enough to stay an integer key, which is much faster. No room is 400 m deep.
      const key = cut * 2 ** 32 + i * 2 ** 15 + j;
      let site = known.get(key);
      if (site === undefined) known.set(key, (site = make(i, j, cut)));
      return site;
    },
  };
}
