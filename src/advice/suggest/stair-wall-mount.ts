import { buildGeometry } from '../../geometry/build.ts';
import { faceHeightAt } from '../../geometry/geometry.ts';
import { treadSolids } from '../../geometry/solids.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { containsPoint, distanceToOutline, lineCrossing } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { add2, along2, atHeight, dot2, headingDeg, left2, scale2, type Vec2 } from '../../plan/vector.ts';
import { rulesOf } from '../rules.ts';
import { endsOf, flightLineOf, nearestTread } from '../stairs/flight.ts';
import { isBareWall } from '../walls.ts';
import { type Job, lengthOf, type Mount, type Pose } from './mount.ts';
import {
  HEIGHT_RANGE_M,
  takesWallLights,
  USUAL_HEIGHT_M,
  WALL_EDGE_M,
  WALL_STANDOFF_M,
  wallClearM,
} from './wall-mount.ts';

/** A wall further than this from the side of the flight is not beside it. */
const BESIDE_M = 0.8;
/** How far before the first step and after the last a light still serves them. */
const BEYOND_M = 0.8;
/** A light that stands further out from the wall is in the way of a head, and has to be above it. */
const SLIM_M = 0.12;
/** How far a wall may turn from the flight's direction, as a cosine. */
const ALONGSIDE = 0.6;

/** A row on the walls to one side of the flight, at one height above the treads. `side` is 1 for the left. */
function sideMount(job: Job, stairs: Stairs, side: number): Mount {
  const { plan, luminaire } = job;
  const line = flightLineOf(stairs);
  const standoffM = luminaire.standoff ?? WALL_STANDOFF_M;
  const clearM = wallClearM(job);
  const leastM = standoffM > SLIM_M ? rulesOf(plan).headroom + clearM : USUAL_HEIGHT_M;
  const storeys = [...new Set(endsOf(plan, stairs).map(({ view }) => view))];
  const facesOn = memoByRecord((view: StoreyView) =>
    buildGeometry(view).wallFaces.filter(
      (face) => takesWallLights(view, face) && job.goal.rooms.some(({ id }) => id === face.roomId),
    ),
  );

  /** `z` is in that storey's space. */
  function poseOn(view: StoreyView, point: Vec2, outward: Vec2, z: number): Pose | undefined {
    const crossings = facesOn(view).flatMap((face) => {
      const [awayM, share] = lineCrossing(point, add2(point, outward), face.from, face.to) ?? [-1, -1];
      const isBeside = awayM > 0 && awayM < stairs.width / 2 + BESIDE_M && share >= 0 && share <= 1;
      return isBeside && dot2(face.normal, outward) < -ALONGSIDE ? { face, awayM } : [];
    });
    if (!crossings.length) return undefined;
    const { face, awayM } = leastBy(crossings, (crossing) => crossing.awayM);
    const foot = along2(point, outward, awayM);
    const place = along2(foot, face.normal, standoffM);
    const topM = Math.min(faceHeightAt(face, foot), ceilingAt(view, place)?.height ?? Infinity);
    // Under the next flight it is out of the way; beside that flight's lower steps, it would be kicked.
    const isByNextFlight =
      view !== plan &&
      treadSolids(view.stairs)([place], clearM).some(
        ({ outline, bottom, top }) =>
          z > bottom - WALL_EDGE_M &&
          z < top + leastM &&
          (containsPoint(outline, place) || distanceToOutline(outline, place) < clearM),
      );
    if (z < WALL_EDGE_M || z > topM - WALL_EDGE_M || isByNextFlight) return undefined;
    // On the storey above, a light is beside the flight only where the floor is open.
    if (
      view !== plan &&
      z < leastM &&
      !view.voids.some(({ outline }) => containsPoint(outline, along2(foot, face.normal, 0.1)))
    )
      return undefined;
    if (!isBareWall(view, buildGeometry(view), atHeight(foot, z), face.normal, clearM)) return undefined;
    return {
      position: atHeight(place, z + view.storey.elevation - plan.storey.elevation),
      rotation: headingDeg(face.normal),
      tilt: 0,
      spin: 0,
    };
  }

  return {
    where: `on the wall to the ${side > 0 ? 'left' : 'right'} of the stairs, going up`,
    project: (point) => [line.project(point)[0], 0],
    poseAt(u, v) {
      if (v < 0 || v > HEIGHT_RANGE_M || Math.abs(u) > line.lengthM / 2 + BEYOND_M) return undefined;
      const { point, heading } = line.at(u, 0);
      const z = u < -line.lengthM / 2 ? 0 : nearestTread(stairs, point).height;
      const outward = scale2(left2(heading), side);
      return storeys
        .map((view) => poseOn(view, point, outward, z + leastM + v + plan.storey.elevation - view.storey.elevation))
        .find(Boolean);
    },
    rowSeeds: [0, 0.3],
    lengthSeeds: [1, 1.25],
    depthM: 0.3,
    maxRows: 1,
    rowM: line.lengthM + 2 * BEYOND_M,
    leastPitchM: [lengthOf(job) + 0.4, 0.3],
    dodgeM: 0.6,
    gapM: 0.15,
  };
}

/** Each side of the flight that has a wall, the one with more of it first. */
export function stairWallMounts(job: Job, stairs: Stairs): Mount[] {
  const places = Array.from({ length: 21 }, (_, i) => (i / 20 - 0.5) * flightLineOf(stairs).lengthM);
  return [1, -1]
    .map((side) => sideMount(job, stairs, side))
    .map((mount) => ({ mount, free: places.filter((u) => mount.poseAt(u, 0)).length }))
    .filter(({ free }) => free > 0)
    .sort((a, b) => b.free - a.free)
    .map(({ mount }) => mount);
}
