import { raycast } from '../../geometry/raycast.ts';
import type { Surface } from '../../geometry/surface.ts';
import { surfacesNear } from '../../geometry/surfaces-near.ts';
import { along3, atHeight, cross3, length3, rotate2, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';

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

/** Brings a panel nearer until nothing solid lies between it and the eye. `sizePerM` is its size at one metre. */
export function clearOfWalls(surfaces: readonly Surface[], wanted: Placement, sizePerM: Vec2): Placement {
  const { right, up } = panelAxes(wanted.direction);
  const { eye, direction } = wanted;
  const spokes = [-0.5, -0.25, 0, 0.25, 0.5].flatMap((across) =>
    [-0.5, 0, 0.5].map((high) => along3(along3(direction, right, across * sizePerM[0]), up, high * sizePerM[1])),
  );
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

/** Nearer than this, the eyes strain to converge. */
const NEAREST_READABLE_M = 0.42;

/** As `clearOfWalls`; but for someone with their nose to a wall, it swings aside to where there is room. */
export function withRoomToRead(surfaces: readonly Surface[], wanted: Placement, sizePerM: Vec2): Placement {
  let best = { ...wanted, distanceM: 0 };
  for (const swingDeg of [0, 25, -25, 50, -50, 90, -90, 135, -135, 180]) {
    const direction = atHeight(rotate2(wanted.direction, swingDeg), wanted.direction[2]);
    const placement = clearOfWalls(surfaces, { ...wanted, direction }, sizePerM);
    if (placement.distanceM >= Math.min(NEAREST_READABLE_M, wanted.distanceM)) return placement;
    if (placement.distanceM > best.distanceM) best = placement;
  }
  return best;
}
