import { along2, atHeight, scale2 } from '../../../plan/vector.ts';
import { type Frame, fromFrame } from '../../frame.ts';
import type { Job, Site } from '../sites.ts';
import {
  type Brief,
  type Move,
  type MoveKind,
  type Slot,
  countsUpTo,
  distinct,
  downlightsFor,
  evenly,
  moveOf,
  spaced,
  theName,
} from '../move.ts';
import { overhead } from '../mounts/ceiling.ts';
import { onWall, wallAhead } from '../mounts/wall.ts';

/** Beside a mirror, level with the face. */
const MIRROR_HEIGHT_M = 1.68;
/** From the middle of the mirror, the nearest first. */
const FLANKS_M = countsUpTo(14).map((i) => 0.25 + 0.05 * i);
const ABOVE_M = countsUpTo(12).map((i) => 1.85 + 0.05 * i);
/** A light over a mirror shades the eyes and chin, where a pair beside it would not. */
const NOT_A_PAIR = 2.5;

/** The first few of a list of places that work. */
const firstMoves = <Place>(places: Place[], count: number, movesAt: (place: Place) => Move[]): Move[] =>
  places.reduce((moves: Move[], place) => (moves.length < count ? [...moves, ...movesAt(place)] : moves), []);

/** A pair beside the mirror; and one or two over it, for where a pair does not fit or is too weak. */
function mirrorSlots(job: Job): Slot[] {
  const { frame, area } = job.goal;
  const isFace = area?.use === 'mirror';
  const wall =
    wallAhead(job, frame.centre, scale2(frame.across, isFace ? 1 : -1), 1.2) ??
    wallAhead(job, frame.centre, scale2(frame.across, -1), 0.3);
  if (!wall) return [];
  const row = (us: number[], z: number): (Site | undefined)[] =>
    us.map((u) => onWall(job, wall.face, along2(wall.foot, frame.along, u), z));
  const what = isFace ? 'the mirror' : theName(job.goal.name);
  const beside = (sides: number[], blemish: number): Move[] =>
    firstMoves(FLANKS_M, 2, (u) =>
      moveOf(
        'mirror lights',
        job,
        row(
          sides.map((side) => side * u),
          MIRROR_HEIGHT_M,
        ),
        `beside ${what}`,
        blemish,
      ),
    );
  const pairs = beside([-1, 1], 0);
  const over = [[0], spaced(2, 0.4), spaced(3, 0.36)].flatMap((us) =>
    firstMoves(ABOVE_M, 1, (z) => moveOf('mirror lights', job, row(us, z), `over ${what}`, NOT_A_PAIR)),
  );
  return [pairs.length ? pairs : [...beside([-1], NOT_A_PAIR), ...beside([1], NOT_A_PAIR)], over];
}

/**
 * A row on the ceiling before something upright, aimed at it. `frame.across` is the way that it faces.
 * At 30° from the vertical, light neither glares in a picture's glass nor draws out the shadow of its frame.
 */
export function aimedMoves(
  kind: MoveKind,
  job: Job,
  frame: Frame,
  heightM: number,
  counts: number[],
  outsM: number[],
  where: string,
): Move[] {
  return counts.flatMap((count) =>
    outsM.flatMap((outM, i) => {
      const sites = evenly(count, Math.max(frame.length, 0.45 * count)).map((u) => {
        const target = atHeight(
          fromFrame(frame, (u * frame.length) / Math.max(frame.length, 0.45 * count), 0),
          heightM,
        );
        return overhead(job, frame.along, { target })(fromFrame(frame, u, outM));
      });
      return moveOf(kind, job, sites, where, 0.1 * i);
    }),
  );
}

/** The light on a face at a mirror, or on a picture. */
export function uprightSlots(brief: Brief): Slot[] {
  const { goal, jobsFor, isLimited } = brief;
  const { frame, heightM } = goal;
  const isFace = goal.area?.use === 'mirror';
  const counts = countsUpTo((isFace && !isLimited ? 1 : 2) + frame.length / 0.6);
  const downlights = isLimited ? jobsFor('downlight', 'ceiling light', 'spot', 'table pendant') : downlightsFor(brief);
  const aimed = isFace
    ? downlights.flatMap((job) => aimedMoves('overhead', job, frame, heightM, counts, [0.15, 0.3], 'over the basin'))
    : (isLimited ? downlights : jobsFor('spot', 'wall washer')).flatMap((job) =>
        aimedMoves(
          'aimed spots',
          job,
          frame,
          heightM,
          counts,
          [0.75, 1, 0.55, 1.3, 1.6],
          `aimed at ${theName(goal.name)}`,
        ),
      );
  const onWalls = isFace || isLimited ? jobsFor('mirror light').map(mirrorSlots) : [];
  return [...[0, 1].map((slot) => onWalls.flatMap((slots) => slots[slot] ?? [])), distinct(aimed)];
}
