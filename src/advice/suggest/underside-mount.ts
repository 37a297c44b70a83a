import { FROM_END_M, straightRun } from '../../geometry/under-cabinet.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, type Vec2 } from '../../plan/vector.ts';
import { distanceToFrame, fromFrame, toFrame } from '../frame.ts';
import { bottomOf, distanceToPiece } from '../furniture-space.ts';
import { runsOf, type Run } from '../runs.ts';
import { chainOf, facing } from './chain.ts';
import { lengthOf, rotationAlong, widthOf, type Job, type Mount } from './mount.ts';
import { STEP_M } from './sites.ts';

const EDGE_CLEAR_M = 0.03;
const STANDOFF_M = 0.01;
/** How far in front of a cabinet its light still counts. */
const REACH_M = 0.5;

/** The pieces whose undersides look down on the goal. */
export function cabinetsOver({ plan, goal }: Pick<Job, 'plan' | 'goal'>): Furniture[] {
  if (goal.upright || !goal.area) return [];
  return plan.furniture.filter(
    (piece) =>
      ['box', 'wall-unit', 'shelves'].includes(piece.kind) &&
      bottomOf(piece) > goal.heightM + 0.15 &&
      Math.min(piece.size[0], piece.size[1]) >= 0.1 &&
      roomAt(goal.rooms, piece.position) &&
      goal.samples.some(({ position }) => distanceToPiece(piece, position) < 0.1),
  );
}

function cutSpanOf({ run, middle }: { run: Run; middle: number }): Vec2 {
  const halfM = Math.floor((run.frame.length / 2 - FROM_END_M) / STEP_M) * STEP_M;
  return [middle - halfM, middle + halfM];
}

export function undersideMounts(job: Job): Mount[] {
  const pieces = cabinetsOver(job);
  if (!pieces.length) return [];
  const centre = interiorPoint(job.goal.room.outline);
  const runs = runsOf(pieces, bottomOf, job.goal.frame.along).map((run) => ({
    ...run,
    frame: facing(run.frame, centre),
  }));
  const chain = chainOf(runs, centre);
  const depthM = Math.min(...runs.map(({ frame }) => frame.depth));
  const [length, width] = [lengthOf(job), widthOf(job)];
  const isStrip = job.role === 'strip';
  const isCut = isSoldByTheMetre(job.luminaire);
  const mount: Mount = {
    where: pieces.length === 1 ? `under ${nameOf(pieces[0])}` : 'under the wall cabinets',
    project: (point) => [chain.project(point), 0],
    poseAt(alongChain, v, cutM) {
      const found = chain.runAt(alongChain);
      if (!found) return undefined;
      const { frame, heightM } = found.run;
      const fits =
        Math.abs(found.u) + (cutM ?? length) / 2 + (isStrip ? 0 : EDGE_CLEAR_M) <= frame.length / 2 + 1e-6 &&
        Math.abs(v) + width / 2 + EDGE_CLEAR_M <= frame.depth / 2 + 1e-6;
      if (!fits) return undefined;
      const position = atHeight(fromFrame(frame, found.u, v), heightM - (job.luminaire.standoff ?? STANDOFF_M));
      const rotation = rotationAlong({ sizeM: cutM ? [cutM, 0] : job.sizeM }, frame.along);
      return { position, rotation, tilt: 0, spin: 0, ...(cutM && { path: straightRun(roundToMm(cutM)) }) };
    },
    cutSpans: isCut ? chain.links.map(cutSpanOf) : undefined,
    serves: (point) =>
      runs.some(
        ({ frame }) => Math.abs(toFrame(frame, point)[0]) < frame.length / 2 && distanceToFrame(frame, point) < REACH_M,
      ),
    // Near the front edge, the light falls on the middle of the counter and not on the wall.
    rowSeeds: [Math.max(0, depthM / 2 - 0.08), 0],
    lengthSeeds: [1, 1.1],
    depthM: depthM / 2,
    maxRows: isStrip ? 3 : 2,
    rowM: chain.lengthM - length,
    leastPitchM: [length + (isStrip ? 0 : 0.1), width + (isCut ? 0.02 : isStrip ? 0.05 : 0.1)],
    gapM: isStrip ? 0 : 0.05,
  };
  return [mount];
}
