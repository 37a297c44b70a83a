import { faceHeightAt, type WallFace } from '../../geometry/geometry.ts';
import { findRecord } from '../../plan/lookup.ts';
import { distanceToSegment, interiorPoint } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { along2, atHeight, distance2, headingDeg, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { frameAlong, fromFrame } from '../frame.ts';
import { standingHeightM } from '../stairs/flight.ts';
import { facesOf, isBareWall } from '../walls.ts';
import { chainOf } from './chain.ts';
import { lengthOf, type Job, type Mount } from './mount.ts';

/** Beside a mirror, level with the face. */
const MIRROR_HEIGHT_M = 1.68;
export const USUAL_HEIGHT_M = 1.8;
export const HEIGHT_RANGE_M = 0.4;
export const WALL_STANDOFF_M = 0.08;
/** From the top or the bottom of a wall. */
export const WALL_EDGE_M = 0.15;
const REACH_M = 0.9;

export const takesWallLights = (view: StoreyView, { from, to, curved, wallId }: WallFace): boolean =>
  !curved && distance2(from, to) > 0.3 && findRecord(view, 'walls', wallId)?.kind !== 'column';

export const wallClearM = (job: Job): number => Math.max(0.08, lengthOf(job) / 2 + 0.02);

export function wallMounts(job: Job): Mount[] {
  const { plan, geometry, goal, luminaire } = job;
  const runs = facesOf(geometry, goal.room)
    .filter((face) => takesWallLights(plan, face) && face.height > USUAL_HEIGHT_M - HEIGHT_RANGE_M + WALL_EDGE_M)
    .map((face) => ({
      face,
      frame: frameAlong([face.from, face.to], unit2(sub2(face.to, face.from))),
      distance: Math.min(...goal.samples.map(({ position }) => distanceToSegment(face.from, face.to, position))),
    }));
  // A task is lit from the one wall that it lies along, and a room from all of them.
  const away = ({ face }: (typeof runs)[number]): number => distanceToSegment(face.from, face.to, goal.frame.centre);
  const inReach = runs.filter(({ distance }) => distance < REACH_M).sort((a, b) => away(a) - away(b));
  const serving = goal.area ? inReach.slice(0, 1) : runs;
  if (!serving.length) return [];

  const chain = chainOf(serving, interiorPoint(goal.room.outline));
  const heightM = goal.area?.use === 'mirror' ? MIRROR_HEIGHT_M : USUAL_HEIGHT_M;
  const clearM = wallClearM(job);
  const isClearOfStairs = (foot: Vec2): boolean => standingHeightM(plan, foot, clearM + 0.1) === 0;
  const mount: Mount = {
    where: serving.length > 1 ? 'along the walls' : 'on the wall',
    project: (point) => [chain.project(point), 0],
    poseAt(alongChain, v) {
      const found = chain.runAt(alongChain);
      if (!found || Math.abs(v) > HEIGHT_RANGE_M) return undefined;
      const { face, frame } = found.run;
      const [foot, z] = [fromFrame(frame, found.u, 0), heightM + v];
      if (
        z > faceHeightAt(face, foot) - WALL_EDGE_M ||
        !isClearOfStairs(foot) ||
        !isBareWall(plan, geometry, atHeight(foot, z), face.normal, clearM)
      )
        return undefined;
      const position = atHeight(along2(foot, face.normal, luminaire.standoff ?? WALL_STANDOFF_M), z);
      return { position, rotation: headingDeg(face.normal), tilt: 0, spin: 0 };
    },
    rowSeeds: goal.area ? [0, 0.35] : [0],
    lengthSeeds: goal.area ? [1, 2, 3.5] : [1],
    depthM: 0.5,
    maxRows: goal.upright ? 2 : 1,
    rowM: chain.lengthM,
    leastPitchM: [lengthOf(job) + 0.25, 0.3],
    dodgeM: 1,
    gapM: 0.15,
  };
  return [mount];
}
