import { roomAt } from '../../../plan/lookup.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import { isSoldByTheMetre } from '../../../plan/records/luminaire.ts';
import type { StoreyView } from '../../../plan/storey-view.ts';
import { atHeight, clamp } from '../../../plan/vector.ts';
import { type CabinetRun, runsAmong, SHORTEST_STRIP_M, STRIP_FROM_FRONT_M, stripUnder } from '../../cabinet-runs.ts';
import { fromFrame } from '../../frame.ts';
import { bottomOf, distanceToPiece } from '../../furniture-space.ts';
import type { Goal } from '../goal.ts';
import { lengthOf, rotationAlong, widthOf } from '../kit.ts';
import type { Job, Site } from '../sites.ts';
import { type Brief, countsUpTo, distinct, type Move, moveOf, type Slot } from '../move.ts';

const EDGE_CLEAR_M = 0.03;
const STANDOFF_M = 0.01;
/** Pucks any closer would be a strip. */
const PUCK_PITCH_M = 0.3;
/** A longer row than a pair and this many is even enough without one. */
const MOST_AFTER_PAIR = 3;
/** A second row of the user's own strip lies this far behind the first, and is as untidy as this. */
const SECOND_ROW = { behindM: 0.07, blemish: 1 };

/** The pieces whose undersides look down on the goal. */
export function cabinetsOver(plan: StoreyView, goal: Goal): Furniture[] {
  if (goal.upright || !goal.area) return [];
  return plan.furniture.filter(
    (piece) =>
      ['box', 'wall-unit', 'shelves'].includes(piece.kind) &&
      bottomOf(piece) > goal.heightM + 0.15 &&
      bottomOf(piece) < goal.heightM + 1.1 &&
      Math.min(piece.size[0], piece.size[1]) >= 0.1 &&
      roomAt(goal.rooms, piece.position) &&
      goal.samples.some(({ position }) => distanceToPiece(piece, position) < 0.1),
  );
}

/** The runs of cabinets over a goal, each of them whole, even where it goes on over another. */
export function runsOver({ plan, goal, beside }: Brief): CabinetRun[] {
  const own = cabinetsOver(plan, goal);
  const all = new Set([...own, ...beside.flatMap((other) => cabinetsOver(plan, other))]);
  return runsAmong([...all], goal.room).filter(({ pieces }) => pieces.some((piece) => own.includes(piece)));
}

/** Bars or pucks, spread evenly along the run or out to its ends. */
function rowMoves(job: Job, run: CabinetRun, frontM: number, where: string): Move[] {
  const { frame, heightM } = run;
  const isBar = job.role === 'strip';
  const spanM = frame.length - lengthOf(job) - (isBar ? 0 : 2 * EDGE_CLEAR_M);
  const leastPitchM = isBar ? lengthOf(job) : Math.max(PUCK_PITCH_M, lengthOf(job) + 0.1);
  const siteAt = (u: number, v: number): Site | undefined =>
    job.siteAt({
      position: atHeight(fromFrame(frame, u, v), heightM - (job.luminaire.standoff ?? STANDOFF_M)),
      rotation: rotationAlong(job, frame.along),
      tilt: 0,
      spin: 0,
    });
  const rows = countsUpTo(1 + (spanM + 1e-6) / leastPitchM).flatMap((count) => {
    const endToEndM = count > 1 ? spanM / (count - 1) : 0;
    const pitchesM = [Math.max(leastPitchM, Math.min(endToEndM, frame.length / count)), endToEndM];
    return [...pitchesM, (pitchesM[0] + pitchesM[1]) / 2]
      .filter((pitchM) => count === 1 || (pitchM >= leastPitchM - 1e-6 && pitchM <= endToEndM + 1e-6))
      .map((pitchM) => countsUpTo(count).map((i) => (i - (count + 1) / 2) * pitchM));
  });
  // An open end of a counter has light from one side only, so a row may close up to a pair there.
  const restM = spanM - leastPitchM;
  const endHeavy = (restM < 0 ? [] : countsUpTo(Math.min(MOST_AFTER_PAIR + 1, 1 + restM / leastPitchM))).flatMap(
    (count) => {
      const fromEndM = [0, ...countsUpTo(count).map((i) => leastPitchM + ((i - 1) * restM) / Math.max(1, count - 1))];
      return [-1, 1].map((end) => fromEndM.map((inM) => end * (spanM / 2 - inM)));
    },
  );
  // One at an end completes a run that is lit in part.
  const singles =
    spanM > 0.2 ? [-1, 1].flatMap((end) => [0, 0.05, 0.1, 0.2].map((inM) => [end * (spanM / 2 - inM)])) : [];
  return [...rows, ...endHeavy, ...singles].flatMap((us) =>
    moveOf(
      'under cabinets',
      job,
      us.map((u) => siteAt(u, frontM)),
      where,
    ),
  );
}

function runMoves(job: Job, run: CabinetRun, isSecondRow: boolean): Move[] {
  const { frame, pieces } = run;
  const where = `under ${pieces.every(({ kind }) => kind === 'shelves') ? 'the shelves' : 'the wall cabinets'}`;
  const mostM = frame.depth / 2 - widthOf(job) / 2 - EDGE_CLEAR_M;
  if (mostM < 0 || frame.length < SHORTEST_STRIP_M) return [];
  // Near the front edge, the light falls on the middle of the counter and not on the wall.
  const usualM = clamp(frame.depth / 2 - STRIP_FROM_FRONT_M, 0, mostM);
  const frontsM = (
    isSecondRow
      ? [usualM - SECOND_ROW.behindM - widthOf(job)]
      : isSoldByTheMetre(job.luminaire)
        ? [usualM, mostM, usualM / 2, 0]
        : [usualM, (usualM + mostM) / 2, mostM, 0.75 * usualM, usualM / 2, 0]
  ).filter((frontM) => frontM >= -mostM);
  return frontsM.flatMap((frontM, i) => {
    const moves = isSoldByTheMetre(job.luminaire)
      ? moveOf(
          'under cabinets',
          job,
          [
            job.siteAt({
              ...stripUnder(run, job.luminaire.standoff ?? STANDOFF_M, undefined, frontM),
              tilt: 0,
              spin: 0,
            }),
          ],
          where,
        )
      : rowMoves(job, run, frontM, where);
    return moves.map((move) => ({ ...move, blemish: 0.1 * i + (isSecondRow ? SECOND_ROW.blemish : 0) }));
  });
}

/** One continuous strip for each run of wall cabinets. A run over two goals is the first one's. */
export function cabinetSlots(brief: Brief, served: Set<Furniture>): Slot[] {
  const runs = runsOver(brief).filter(({ pieces }) => !pieces.some((piece) => served.has(piece)));
  for (const piece of runs.flatMap(({ pieces }) => pieces)) served.add(piece);
  return (brief.isLimited ? [false, true] : [false]).flatMap((isSecondRow) =>
    runs.map((run) => distinct(brief.jobsFor('cabinet light').flatMap((job) => runMoves(job, run, isSecondRow)))),
  );
}
