import { buildGeometry } from '../../geometry/build.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { newId, roomAt } from '../../plan/lookup.ts';
import { memoByFirst, memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, polygonBounds } from '../../plan/polygon.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec3, Xy } from '../../plan/vector.ts';
import type { CheckKind } from '../checks/finding.ts';
import { type Placed, placingChecks } from '../checks/placing.ts';
import { installedFixtures, shapeOf } from '../installed.ts';
import { storeyField } from '../storey-names.ts';
import type { Goal } from './goal.ts';
import type { Lamp } from './kit.ts';

export type Pose = Pick<Fixture, 'storey' | 'position' | 'rotation' | 'tilt' | 'spin' | 'path' | 'outlet'>;

/** A luminaire at a place that the checks allow. Its `spine` and `source` are in building space. */
export interface Site extends Placed {
  /** On the storey that it has risen into, and in that storey's space. */
  pose: Pose;
  source: LightSource;
}

/** What is to be lit, and with what. Poses are given in the space of the goal's storey. */
export interface Job extends Lamp {
  plan: StoreyView;
  /** The walls and imported meshes round the goal. */
  geometry: Geometry;
  goal: Goal;
  /** Undefined where the pose would trip a check, or crowd a fixture that is there. */
  siteAt(pose: Pose | undefined): Site | undefined;
}

/** The least gap between two fixtures. Under a cabinet they may lie side by side. */
const GAP_M = { usual: 0.2, slim: -0.005 };

/** A pendant's cord runs up to the ceiling, so for one only the floor plan counts. */
export function gapBetween(a: Placed, b: Placed): number {
  const hasCord = (upper: Placed, lower: Placed): boolean =>
    lower.role === 'pendant' && upper.spine[0][2] > lower.spine[0][2] && upper.spine[0][2] < lower.spine[0][2] + 1.5;
  const rise = hasCord(a, b) || hasCord(b, a) ? 0 : a.spine[0][2] - b.spine[0][2];
  const away = (points: Vec3[], line: Vec3[]): number =>
    Math.min(
      ...points.map((point) => Math.min(...line.map((from, i) => distanceToSegment(from, line[i + 1] ?? from, point)))),
    );
  const apart = Math.min(away(a.spine, b.spine), away(b.spine, a.spine));
  return Math.hypot(apart, rise) - a.radiusM - b.radiusM;
}

const isSlim = ({ role }: Placed): boolean => role === 'strip' || role === 'underside' || role === 'cove';

export const crowds = (a: Placed, b: Placed): boolean =>
  gapBetween(a, b) < (isSlim(a) && isSlim(b) ? GAP_M.slim : GAP_M.usual);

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

const checksOn = memoByRecord((view: StoreyView) => placingChecks(view));
const neighboursOf = memoByRecord((plan: Plan) =>
  indexByPlace(
    installedFixtures(plan).filter(({ spine }) => spine.length),
    ({ spine }) => spine,
  ),
);
/** No fixture reaches further from its spine. */
const WIDEST_M = 1;

/** Only what is in and round the goal's rooms, so that trying a place costs no more in a large building. */
const geometryRound = memoByFirst((goal: Goal, view: StoreyView): Geometry => {
  const geometry = buildGeometry(view);
  const { min, max } = polygonBounds(goal.rooms.flatMap(({ outline }) => outline));
  const isNear = (bounds: { min: Xy; max: Xy }): boolean =>
    [0, 1].every((axis) => bounds.min[axis] <= max[axis] + 0.1 && bounds.max[axis] >= min[axis] - 0.1);
  return {
    ...geometry,
    surfaces: geometry.surfaces.filter(
      ({ bounds, role, owner }) => (role === 'wall' || owner.list === 'models') && isNear(bounds),
    ),
    wallFaces: geometry.wallFaces.filter(({ from, to }) => isNear(polygonBounds([from, to]))),
  };
});

/** Adds to `ruledOutBy` each check that rules out a place. */
export function jobOf(whole: Plan, goal: Goal, lamp: Lamp, ruledOutBy: Set<CheckKind>): Job {
  const plan = storeyView(whole, goal.storey.id);
  const { luminaire, role } = lamp;
  const known = new Map<string, Site | undefined>();
  const aimed = new Map<string, LightSource>();
  const aimOf = ({ rotation, tilt, spin, path }: Pose): string => `${rotation} ${tilt} ${spin} ${path?.[1][0]}`;

  /** Thousands of places are tried, and few aims. */
  function sourceAt(pose: Pose, elevation: number): LightSource {
    let source = aimed.get(aimOf(pose));
    if (!source) {
      const fixtures = [{ id: 'trial', tag: '', luminaire: luminaire.id, ...pose }];
      aimed.set(aimOf(pose), (source = lightSources({ ...plan, fixtures })[0]));
    }
    return { ...source, emitters: [{ ...source.emitters[0], position: raised(pose.position, elevation) }] };
  }

  function make(exact: Pose): Site | undefined {
    const view = storeyHolding(plan, exact.position);
    const { elevation } = view.storey;
    const position = raised(exact.position, plan.storey.elevation - elevation).map(roundToMm) as Vec3;
    const pose = { ...exact, ...storeyField(view), position };
    const source = sourceAt(pose, elevation);
    const placed = { luminaire, role, ...shapeOf(luminaire, source) };
    if (neighboursOf(whole)(placed.spine, WIDEST_M + placed.radiusM).some((other) => crowds(placed, other)))
      return undefined;
    const faults = checksOn(view)(elevation ? { ...placed, ...shapeOf(luminaire, sourceAt(pose, 0)) } : placed);
    for (const { kind } of faults) ruledOutBy.add(kind);
    return faults.length ? undefined : { ...placed, pose, source };
  }

  function siteAt(pose: Pose | undefined): Site | undefined {
    if (!pose) return undefined;
    const key = `${pose.position.map(roundToMm).join()} ${aimOf(pose)} ${pose.outlet}`;
    if (!known.has(key)) known.set(key, make(pose));
    return known.get(key);
  }
  return { ...lamp, plan, geometry: geometryRound(goal, plan), goal, siteAt };
}

export const fixtureOf = ({ luminaire, pose }: Site): Omit<Fixture, 'tag'> => ({
  id: newId('fixture'),
  luminaire: luminaire.id,
  ...pose,
});
