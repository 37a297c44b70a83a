import { faceHeightAt, type WallFace } from '../../../geometry/geometry.ts';
import { leastBy } from '../../../plan/group.ts';
import { findRecord } from '../../../plan/lookup.ts';
import { lineCrossing } from '../../../plan/polygon.ts';
import type { StoreyView } from '../../../plan/storey-view.ts';
import { add2, along2, atHeight, distance2, dot2, headingDeg, sub2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { type Frame, frameAlong } from '../../frame.ts';
import { standingHeightM } from '../../stairs/flight.ts';
import { facesOf, isBareWall } from '../../walls.ts';
import { lengthOf } from '../kit.ts';
import { countsUpTo } from '../move.ts';
import type { Job, Site } from '../sites.ts';

export const WALL_LIGHT_HEIGHT_M = 1.8;
export const WALL_STANDOFF_M = 0.08;
/** From the top or the bottom of a wall. */
export const WALL_EDGE_M = 0.15;

export const takesWallLights = (view: StoreyView, { from, to, curved, wallId }: WallFace): boolean =>
  !curved && distance2(from, to) > 0.3 && findRecord(view, 'walls', wallId)?.kind !== 'column';

export const wallClearM = (job: Job): number => Math.max(0.08, lengthOf(job) / 2 + 0.02);

/** The faces of the goal's room that can take a wall light, the longest first. */
export const facesFor = ({ plan, geometry, goal }: Job): WallFace[] =>
  facesOf(geometry, goal.room)
    .filter((face) => takesWallLights(plan, face))
    .sort((a, b) => distance2(b.from, b.to) - distance2(a.from, a.to));

/** The first face that a level ray meets, and where. */
export function wallAhead(
  job: Job,
  from: Vec2,
  direction: Vec2,
  reachM: number,
): { face: WallFace; foot: Vec2 } | undefined {
  const hits = facesFor(job).flatMap((face) => {
    const [awayM, share] = lineCrossing(from, add2(from, direction), face.from, face.to) ?? [-1, -1];
    const isAhead = awayM > -0.05 && awayM < reachM && share >= 0 && share <= 1 && dot2(face.normal, direction) < -0.9;
    return isAhead ? { face, awayM, foot: along2(from, direction, awayM) } : [];
  });
  return hits.length ? leastBy(hits, ({ awayM }) => awayM) : undefined;
}

/** The site on bare wall over a place at its foot. */
export function onWall(job: Job, face: WallFace, foot: Vec2, z: number): Site | undefined {
  const { plan, geometry, luminaire } = job;
  const clearM = wallClearM(job);
  if (
    z > faceHeightAt(face, foot) - WALL_EDGE_M ||
    standingHeightM(plan, foot, clearM + 0.1) > 0 ||
    !isBareWall(plan, geometry, atHeight(foot, z), face.normal, clearM)
  )
    return undefined;
  const position = atHeight(along2(foot, face.normal, luminaire.standoff ?? WALL_STANDOFF_M), z);
  return job.siteAt({ position, rotation: headingDeg(face.normal), tilt: 0, spin: 0 });
}

const STRETCH_STEP_M = 0.1;

/** The stretches of a face that are bare at a wall light's height and well above and below it, as frames along it. */
export function bareStretches(job: Job, face: WallFace): Frame[] {
  const along = unit2(sub2(face.to, face.from));
  const feet = countsUpTo(distance2(face.from, face.to) / STRETCH_STEP_M).map((i) =>
    along2(face.from, along, (i - 0.5) * STRETCH_STEP_M),
  );
  const stretches: Vec2[][] = [[]];
  for (const foot of feet) {
    const isBare = [-0.35, 0].every((byM) =>
      isBareWall(job.plan, job.geometry, atHeight(foot, WALL_LIGHT_HEIGHT_M + byM), face.normal, STRETCH_STEP_M / 3),
    );
    if (isBare) stretches[stretches.length - 1].push(foot);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 2).map((points) => frameAlong(points, along));
}
