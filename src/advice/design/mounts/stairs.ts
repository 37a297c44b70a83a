import { lengthOf, rotationAlong } from '../kit.ts';
import type { Job, Pose, Site } from '../sites.ts';
import { takesWallLights, WALL_EDGE_M, WALL_LIGHT_HEIGHT_M, WALL_STANDOFF_M, wallClearM } from './wall.ts';
import { buildGeometry } from '../../../geometry/build.ts';
import { faceHeightAt } from '../../../geometry/geometry.ts';
import { gapToOutline, treadSolids } from '../../../geometry/solids.ts';
import { ceilingAt } from '../../../plan/ceiling.ts';
import { leastBy } from '../../../plan/group.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { containsPoint, distanceToOutline, lineCrossing } from '../../../plan/polygon.ts';
import type { Stairs } from '../../../plan/records/stairs.ts';
import type { StoreyView } from '../../../plan/storey-view.ts';
import { add2, along2, atHeight, dot2, headingDeg, left2, scale2, type Vec2 } from '../../../plan/vector.ts';
import { rulesOf } from '../../rules.ts';
import { endsOf, flightLineOf, nearestTread, standingHeightM } from '../../stairs/flight.ts';
import { isBareWall } from '../../walls.ts';

/** A wall further than this from the side of the flight is not beside it. */
const BESIDE_M = 0.8;
/** A light that stands further out from the wall is in the way of a head, and has to be above it. */
const SLIM_M = 0.12;
/** How far a wall may turn from the flight's direction, as a cosine. */
const ALONGSIDE = 0.6;

/** Finds sites on the walls to one side of the flight, at one height above the treads. `side` is 1 for the left. */
export function besideFlight(job: Job, stairs: Stairs, side: number): (u: number) => Site | undefined {
  const { plan, luminaire } = job;
  const line = flightLineOf(stairs);
  const standoffM = luminaire.standoff ?? WALL_STANDOFF_M;
  const clearM = wallClearM(job);
  const leastM = standoffM > SLIM_M ? rulesOf(plan).headroom + clearM : WALL_LIGHT_HEIGHT_M;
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
    if (!isBareWall(view, view === plan ? job.geometry : buildGeometry(view), atHeight(foot, z), face.normal, clearM))
      return undefined;
    return {
      position: atHeight(place, z + view.storey.elevation - plan.storey.elevation),
      rotation: headingDeg(face.normal),
      tilt: 0,
      spin: 0,
    };
  }

  return (u) => {
    const { point, heading } = line.at(u, 0);
    const z = leastM + (u < -line.lengthM / 2 ? 0 : nearestTread(stairs, point).height);
    const outward = scale2(left2(heading), side);
    const poses = storeys.map((view) =>
      poseOn(view, point, outward, z + plan.storey.elevation - view.storey.elevation),
    );
    return job.siteAt(poses.find(Boolean));
  };
}

/** From the luminaire to the edge of the tread that holds it. */
const EDGE_CLEAR_M = 0.02;

/** The site on the underside of the flight above, where there is one. A tread is too thin to recess a light in. */
export function underNextFlight(job: Job, stairs: Stairs, u: number): Site | undefined {
  const { plan, luminaire, role } = job;
  const upper = endsOf(plan, stairs)[1].view;
  const standoffM = luminaire.standoff ?? 0;
  if (role !== 'ceiling' || luminaire.body === 'recessed' || !standoffM || upper === plan) return undefined;
  const riseM = upper.storey.elevation - plan.storey.elevation;
  const radiusM = lengthOf(job) / 2;
  const { point, heading } = flightLineOf(stairs).at(u, 0);
  const tread = treadSolids(upper.stairs)([point], 0).find(
    ({ outline }) => gapToOutline(outline, point) <= -radiusM - EDGE_CLEAR_M,
  );
  // Stairs that are filled in down to their floor have no underside, and a floor may lie between.
  if (!tread || tread.bottom <= 0 || (ceilingAt(plan, point)?.height ?? Infinity) < riseM) return undefined;
  const z = riseM + tread.bottom - standoffM;
  if (z < standingHeightM(plan, point, radiusM) + rulesOf(plan).headroom) return undefined;
  return job.siteAt({ position: atHeight(point, z), rotation: rotationAlong(job, heading), tilt: 0, spin: 0 });
}
