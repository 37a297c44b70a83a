import { raycast } from '../../geometry/raycast.ts';
import type { Surface } from '../../geometry/surface.ts';
import { surfacesNear } from '../../geometry/surfaces-near.ts';
import { along3, cross3, dot3, length3, radians, sub3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';

/** A panel faces the eye squarely, `distanceM` away along the unit `direction`. Its size grows with the distance. */
export interface Placement {
  eye: Vec3;
  direction: Vec3;
  distanceM: number;
}

/** The unit vectors to the right and up on a panel seen along `direction`. */
export function panelAxes(direction: Vec3): { right: Vec3; up: Vec3 } {
  const level = cross3(direction, [0, 0, 1]);
  const right = length3(level) > 1e-6 ? unit3(level) : ([1, 0, 0] as Vec3);
  return { right, up: cross3(right, direction) };
}

const WALL_GAP = 0.92;

/** From the eye to points all over a panel one metre away. */
function spokesOf(direction: Vec3, [width, height]: Vec2): Vec3[] {
  const { right, up } = panelAxes(direction);
  return [-0.5, -0.25, 0, 0.25, 0.5].flatMap((across) =>
    [-0.5, 0, 0.5].map((high) => along3(along3(direction, right, across * width), up, high * height)),
  );
}

/** Brings a panel nearer until nothing solid lies between it and the eye. `sizePerM` is its size at one metre. */
export function clearOfWalls(surfaces: readonly Surface[], wanted: Placement, sizePerM: Vec2): Placement {
  const { eye, direction } = wanted;
  const spokes = spokesOf(direction, sizePerM);
  let { distanceM } = wanted;
  const near = surfacesNear(surfaces, [eye, ...spokes.map((spoke) => along3(eye, spoke, distanceM / WALL_GAP))]);
  for (const spoke of spokes) {
    const slant = length3(spoke);
    const hit = raycast(
      near,
      { origin: eye, direction: unit3(spoke) },
      { maxDistance: (distanceM * slant) / WALL_GAP },
    );
    if (hit) distanceM = (WALL_GAP * hit.distance) / slant;
  }
  return { ...wanted, distanceM };
}

/** Nearer than this the eyes cannot converge, so someone with their nose to a wall sees a panel over it. */
export const NEAREST_READABLE_M = 0.35;
/** From the middle of the view to its edge, on the headsets that show least. */
const HALF_VIEW_TAN = Math.tan(radians(42));

/** The direction nearest to `wanted` in which someone who looks along `gaze` sees all of a panel. */
export function whollyInView(gaze: Vec3, wanted: Vec3, sizePerM: Vec2): Vec3 {
  const view = panelAxes(gaze);
  const isInView = (direction: Vec3): boolean =>
    spokesOf(direction, sizePerM).every((spoke) =>
      [view.right, view.up].every((axis) => Math.abs(dot3(spoke, axis)) <= HALF_VIEW_TAN * dot3(spoke, gaze)),
    );
  const STEPS = 40;
  const turned = Array.from({ length: STEPS }, (_, i) => unit3(along3(wanted, sub3(gaze, wanted), i / STEPS)));
  return turned.find(isInView) ?? gaze;
}
