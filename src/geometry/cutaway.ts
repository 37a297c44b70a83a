import { distanceToSegment } from '../plan/polygon.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';
import { storeyBelow } from '../plan/storeys.ts';
import { dot2, dot3, lerp2, sub2, sub3, type Vec3, type Xy } from '../plan/vector.ts';
import type { Geometry, WallFace } from './geometry.ts';
import type { Surface } from './surface.ts';

/** What a view leaves out so that the rooms can be seen. The picture and picking follow the same one. */
export interface Cutaway {
  hidesCeilings: boolean;
  /** Walls that are drawn as their footprint only. */
  cutWalls: ReadonlySet<string>;
  /** The storey that is looked into. Those above it are left out. */
  storeyId?: string;
  hidesStorey(storeyId: string): boolean;
  /** For a surface of the building, or of the storey that is looked into. */
  hides(surface: Surface): boolean;
}

export const NOTHING_CUT: Cutaway = {
  hidesCeilings: false,
  cutWalls: new Set(),
  hidesStorey: () => false,
  hides: () => false,
};

/** Whatever starts above this height in an imported model is a roof, a beam or the top of a wall. */
const OVERHEAD_M = 2.1;
/** A wall that the view is centred on stays. */
const BEYOND_M = 0.3;
const LOW_WALL_M = 1.5;
const THIN_M = 0.25;
const THICKEST_WALL_M = 0.4;

const depthFrom = (point: Xy, through: Xy, normal: Xy): number => dot2(sub2(point, through), normal);

function standsBetween(through: Xy, normal: Xy, eye: Vec3, target: Vec3): boolean {
  const targetDepth = depthFrom(target, through, normal);
  return Math.abs(targetDepth) > BEYOND_M && depthFrom(eye, through, normal) * targetDepth < 0;
}

/** A wall is near when it stands between the eye and the target, or shows the eye nothing but its outside. */
function nearWalls(faces: WallFace[], eye: Vec3, target: Vec3): Set<string> {
  const inner = faces.filter((face) => face.roomId !== undefined);
  const seen = inner.filter((face) => depthFrom(eye, face.from, face.normal) > 0);
  const worthKeeping = new Set(
    seen.filter((face) => !standsBetween(face.from, face.normal, eye, target)).map((face) => face.wallId),
  );
  return new Set(inner.map((face) => face.wallId).filter((id) => !worthKeeping.has(id)));
}

/** Pictures, mirrors and curtains, which would be left hanging in the air. */
function hangingOn(faces: WallFace[], furniture: Furniture[]): Set<string> {
  const hanging = furniture.filter(
    ({ position, size }) =>
      Math.min(size[0], size[1]) <= THIN_M &&
      position[2] + size[2] > 1 &&
      faces.some(
        ({ from, to, normal }) =>
          depthFrom(position, from, normal) > 0 && distanceToSegment(from, to, position) <= THIN_M,
      ),
  );
  return new Set(hanging.map((piece) => piece.id));
}

/** `geometry` is the storey's own, and the pose is in building space. */
export function cutawayFor(
  plan: Plan,
  geometry: Geometry,
  mode: 'plan' | 'orbit' | 'walk',
  { eye, target }: { eye: Vec3; target: Vec3 },
): Cutaway {
  if (mode === 'walk') return NOTHING_CUT;
  const { storey, building } = storeyView(plan);
  const cutWalls =
    mode === 'orbit' ? nearWalls(geometry.wallFaces, eye, target) : new Set(plan.walls.map(({ id }) => id));
  // A low wall or a column hides little, and as a stub it could not be told from a whole wall.
  const standing = plan.walls.filter(
    ({ height = Infinity, kind }) => height <= LOW_WALL_M || (kind === 'column' && mode === 'orbit'),
  );
  for (const { id } of standing) cutWalls.delete(id);
  const cutOpenings = new Set(plan.openings.filter((hole) => cutWalls.has(hole.wall)).map((hole) => hole.id));
  const cutFaces = geometry.wallFaces.filter((face) => mode === 'orbit' && cutWalls.has(face.wallId));
  const cutFurniture = hangingOn(cutFaces, plan.furniture);
  const facesBetween = geometry.wallFaces.filter(({ from, normal }) => standsBetween(from, normal, eye, target));

  const floorOf = ({ storeyId }: Surface): number => (storeyId === undefined ? 0 : storey.elevation);

  function hidesInModel(surface: Surface): boolean {
    const { role, bounds, chart } = surface;
    if (role === 'cap' || bounds.min[2] - floorOf(surface) > geometry.bounds.min[2] + OVERHEAD_M) return true;
    if (mode !== 'orbit') return false;
    if (role === 'reveal') {
      const centre = lerp2(bounds.min, bounds.max, 0.5);
      return facesBetween.some(({ from, to }) => distanceToSegment(from, to, centre) < THICKEST_WALL_M);
    }
    if (role === 'outside' && dot3(sub3(eye, chart.origin), chart.normal) > 0) return true;
    const upright = (role === 'wall' || role === 'outside') && Math.abs(chart.normal[2]) < 0.5;
    return upright && standsBetween(chart.origin, chart.normal, eye, target);
  }

  const hiddenIds = new Set(
    building.storeys
      .filter((other) => other !== storey && (mode === 'plan' || other.elevation > storey.elevation))
      .map(({ id }) => id),
  );
  const hidesStorey = (storeyId: string): boolean => hiddenIds.has(storeyId);
  const arrivingFrom = storeyBelow(building, storey)?.id;

  function hides(surface: Surface): boolean {
    const { storeyId = storey.id } = surface;
    // From above, the stairs that arrive show in their void.
    if (storeyId !== storey.id)
      return hidesStorey(storeyId) && !(storeyId === arrivingFrom && surface.owner.list === 'stairs');
    if (surface.role === 'ceiling' || surface.owner.list === 'rooflights') return true;
    const { list, id } = surface.owner;
    // The edge of the floor stays, between a stub and the storey under it.
    if (list === 'walls')
      return cutWalls.has(id) && !(surface.role === 'outside' && surface.bounds.max[2] < floorOf(surface) + 1e-6);
    if (list === 'openings') return cutOpenings.has(id);
    if (list === 'furniture') return cutFurniture.has(id);
    return list === 'models' && hidesInModel(surface);
  }

  return { hidesCeilings: true, cutWalls, storeyId: storey.id, hidesStorey, hides };
}
