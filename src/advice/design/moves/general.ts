import { overlapOf } from '../../../geometry/clipping.ts';
import { gapToOutline } from '../../../geometry/solids.ts';
import { shaftsOf } from '../../../geometry/voids.ts';
import { ceilingPlanes } from '../../../plan/ceiling.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { clipToHalfPlane, containsPoint, polygonArea } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { treadsOf } from '../../../plan/treads.ts';
import { along2, dot2, scale2, type Vec2 } from '../../../plan/vector.ts';
import { wetPieces } from '../../checks/bath-zones.ts';
import { type Frame, frameAlong, frameOf, frameOutline, fromFrame, lengthwise } from '../../frame.ts';
import { topOf } from '../../furniture-space.ts';
import { baysOf } from '../bays.ts';
import { isBed, piecesIn } from '../pieces.ts';
import type { Job } from '../sites.ts';
import {
  type Brief,
  countsUpTo,
  distinct,
  downlightsFor,
  evenly,
  type Move,
  type MoveKind,
  moveOf,
  type Slot,
} from '../move.ts';
import { overhead } from '../mounts/ceiling.ts';
import { bareStretches, facesFor, onWall, WALL_LIGHT_HEIGHT_M } from '../mounts/wall.ts';
import { gablesOf, throwOf } from '../slopes.ts';
import { countOver, gridMove } from './room-grid.ts';

/** Under a slope, general light goes over the part of the room that is at least this high. */
const USABLE_HEIGHT_M = 1.6;
/** Anything narrower is a niche. */
const LEAST_BAY_M = 0.65;
/** From the closest that downlights are ever set to the widest that ceiling lights are, in even ratios. */
const PITCHES_M = countsUpTo(16).map((i) => 0.8 * 1.14 ** (i - 1));
/** A grid's cells are at most this much longer than wide. */
const MOST_SKEW = 2.1;
/** Lesser bays are tried both with lights of their own and, if they are small, without. */
const WORTH_A_LIGHT = [0.2, 0.6];
/** The cook's aisle, which the counter's own lights serve. */
const AISLE_M = 0.35;
/** People expect a bedroom to have a light on its ceiling, so uplighters cost this much more. */
const NO_CEILING_LIGHT = 2.5;

function usablePart(room: Room): Vec2[] {
  const part = ceilingPlanes(room).reduce((outline, { level, gradient }) => {
    const steepness = dot2(gradient, gradient);
    return steepness
      ? clipToHalfPlane(outline, scale2(gradient, (USABLE_HEIGHT_M - level) / steepness), gradient)
      : outline;
  }, room.outline);
  return part.length > 2 ? part : room.outline;
}

/** What a grid is laid out over: the whole ceiling, and the floor that beds, baths, counters and tables leave clear. */
function layoutsOf({ plan, goal, beside }: Brief): Frame[][] {
  const { room } = goal;
  const { along } = frameOf(room.outline);
  const pieces = plan.furniture.filter(({ position }) => containsPoint(room.outline, position));
  const builtIn = pieces
    .filter((piece) => topOf(piece) > 1.6 && piece.size[2] > 0.4 && Math.min(piece.size[0], piece.size[1]) > 0.33)
    .filter(({ kind }) => kind !== 'shower' && kind !== 'plant')
    .map(furnitureOutline);
  const holes = plan.voids.map(({ outline }) => outline);
  const shafts = shaftsOf(plan.building).flatMap(({ lower, hole }) => (lower === plan ? [hole.outline] : []));
  const served = [
    ...pieces.filter((piece) => isBed(piece) || wetPieces(plan).includes(piece)).map(furnitureOutline),
    ...beside
      .filter(({ area, upright }) => area && !upright)
      .flatMap(({ outline, frame, area }) =>
        baysOf(outline, frame.along, [], 0.2).map((leg) => {
          const byM = area?.use === 'counter' ? 2 * AISLE_M : 0;
          return frameOutline({ ...leg, length: leg.length + byM, depth: leg.depth + byM });
        }),
      ),
  ];
  const fixed = [...builtIn, ...holes];
  const sets = [
    [...fixed, ...shafts],
    ...(served.length ? [[...fixed, ...shafts, ...served]] : []),
    ...(shafts.length ? [fixed] : []),
  ];
  const layouts = sets.map((set) => baysOf(usablePart(room), along, set, LEAST_BAY_M)).filter(({ length }) => length);
  return layouts.length ? layouts : [[frameAlong(room.outline, along)]];
}

/** The columns and rows that the main bay may have. */
function shapesOf({ length, depth }: Frame): Vec2[] {
  const few = countsUpTo(4).flatMap((columns) => countsUpTo(4).map((rows): Vec2 => [columns, rows]));
  const many = PITCHES_M.map((pitchM): Vec2 => [countOver(length, pitchM), countOver(depth, pitchM)]);
  return [...new Map([...few, ...many].map((shape) => [shape.join(), shape])).values()].filter(([columns, rows]) => {
    const cellM = [length / columns, depth / rows];
    const isRoomy = [columns, rows].every((count, axis) => count === 1 || cellM[axis] >= PITCHES_M[0]);
    const isRow = (columns === 1 && cellM[0] < cellM[1]) || (rows === 1 && cellM[1] < cellM[0]);
    return isRoomy && (isRow || Math.max(...cellM) <= MOST_SKEW * Math.min(...cellM));
  });
}

/**
 * The lumen method, as a bound on the number of fixtures: of the flux, about k / (k + 1) reaches the working plane,
 * where the room index k = L W / (h (L + W)).
 */
function likelyCount({ plan, goal: { room, frame, targetLux }, fluxLm }: Job): number {
  const index = (frame.length * frame.depth) / (Math.max(1, room.height - 0.8) * (frame.length + frame.depth));
  return (targetLux * polygonArea(room.outline) * (index + 1)) / (index * plan.maintenanceFactor * fluxLm);
}

/** Lights that lie in a single slope throw towards its high side, so their grid may belong lower down. */
function downSlope(job: Job, bays: Frame[]): Frame[][] {
  const [main, ...lesser] = bays;
  const middle = gablesOf(job.goal.room).length ? undefined : overhead(job, main.along)(main.centre)?.pose;
  if (!middle?.tilt) return [bays];
  const thrown = throwOf(job, middle);
  const [byU, byV] = [main.along, main.across].map((axis) => Math.abs(dot2(thrown, axis)));
  return [0, 0.5, 0.9].map((share) => [
    {
      ...main,
      centre: along2(main.centre, thrown, -0.7 * share),
      length: main.length - share * byU,
      depth: main.depth - share * byV,
    },
    ...lesser,
  ]);
}

function gridMoves(kind: MoveKind, job: Job, layouts: Frame[][]): Move[] {
  const likely = likelyCount(job);
  return layouts
    .flatMap((bays) => downSlope(job, bays))
    .flatMap((bays) => {
      const { along, across, length, depth } = bays[0];
      const siteOver = overhead(job, length >= depth ? along : across);
      const share = (length * depth) / bays.reduce((sum, bay) => sum + bay.length * bay.depth, 0);
      const shapes = shapesOf(bays[0]).sort((a, b) => a[0] * a[1] - b[0] * b[1]);
      const isLikely = ([columns, rows]: Vec2, i: number): boolean =>
        columns * rows <= Math.max(4, 2.2 * likely * share) &&
        (columns * rows >= 0.3 * likely * share || columns * rows <= 4 || i >= shapes.length - 2);
      return shapes
        .filter(isLikely)
        .flatMap((shape) => WORTH_A_LIGHT.flatMap((worth) => gridMove(kind, job, { bays, shape, worth }, siteOver)));
    });
}

/** A top's own lights serve this far round it. */
const ROUND_TOP_M = 0.45;

/** The same grid without the downlights over counters and tables, so that the rest stay in line with the room. */
function withoutTops({ beside }: Brief, move: Move): Move[] {
  const tops = beside.filter(({ upright, area }) => !upright && area?.use !== 'reading');
  const sites = move.sites.filter(({ pose }) =>
    tops.every(({ outline }) => gapToOutline(outline, pose.position) > ROUND_TOP_M),
  );
  const isThinned =
    move.kind === 'downlights' && sites.length < move.sites.length && 2 * sites.length >= move.sites.length;
  return isThinned ? [{ ...move, sites, where: 'on the ceiling', blemish: move.blemish + 0.2 }] : [];
}

/** Evenly along the longest bare wall, then along two, and then all round. */
function wallMoves(job: Job): Move[] {
  const stretches = facesFor(job)
    .flatMap((face) => bareStretches(job, face).map((frame) => ({ face, frame })))
    .sort((a, b) => b.frame.length - a.frame.length);
  return [1, 2, stretches.length].flatMap((count) =>
    [4, 2.6, 1.8, 1.2, 0.8].flatMap((pitchM) => {
      const sites = stretches
        .slice(0, count)
        .flatMap(({ face, frame }, i) =>
          evenly(Math.max(i < 2 ? 1 : 0, Math.round(frame.length / pitchM)), frame.length).flatMap(
            (u) => onWall(job, face, fromFrame(frame, u, 0), WALL_LIGHT_HEIGHT_M) ?? [],
          ),
        );
      return moveOf('wall lights', job, sites, count > 1 ? 'along the walls' : 'on the wall');
    }),
  );
}

/** A void whose sides are this long is a double-height space, and not just a stairwell. It takes a pendant this often. */
const VOID = { leastSideM: 1.8, pitchM: 2.4 };

/** A row of pendants down the middle of each part of the room that is open to the storey above. */
function voidSlots({ plan, goal: { room, frame }, jobsFor }: Brief): Slot[] {
  const flights = plan.stairs.map((stairs) =>
    frameOutline(
      frameAlong(
        treadsOf(stairs).flatMap(({ outline }) => outline),
        frame.along,
      ),
    ),
  );
  return shaftsOf(plan.building)
    .flatMap(({ lower, hole }) => (lower === plan ? overlapOf(hole.outline, room.outline) : []))
    .flatMap((outline) => baysOf(outline, frame.along, flights, VOID.leastSideM).slice(0, 1).map(lengthwise))
    .map((bay) =>
      jobsFor('room pendant').flatMap((job) =>
        countsUpTo(countOver(bay.length, VOID.pitchM)).flatMap((count, i, { length }) => {
          const sites = evenly(count, bay.length).map((u) => overhead(job, bay.along)(fromFrame(bay, u, 0)));
          return moveOf('void pendants', job, sites, 'in the void', length - 1 - i);
        }),
      ),
    );
}

/** A room's general light: one grid of one luminaire, centred in each bay of the room; and lights round its walls. */
export function generalSlots(brief: Brief): Slot[] {
  const { goal, jobsFor } = brief;
  const layouts = layoutsOf(brief);
  const isWorkroom = goal.roomKind === 'store' || goal.room.height > 4;
  const families: [MoveKind, Job[]][] = [
    ['downlights', [...downlightsFor(brief), ...(brief.isLimited ? jobsFor('spot') : [])]],
    ['ceiling lights', isWorkroom ? jobsFor('ceiling light', 'work light') : jobsFor('ceiling light')],
    ['room pendants', goal.roomKind === 'bath' && !brief.isLimited ? [] : jobsFor('room pendant')],
  ];
  const grids = distinct(families.flatMap(([kind, jobs]) => jobs.flatMap((job) => gridMoves(kind, job, layouts))));
  grids.push(...grids.flatMap((move) => withoutTops(brief, move)));
  const needsWalls =
    !grids.length || goal.room.roofless || goal.room.model || goal.room.slopes?.length || brief.isLimited;
  // Where a bed fills the room, whatever is on the ceiling dazzles; light thrown at the ceiling does not.
  const uplighters = piecesIn(brief.plan, goal.room).some(isBed) ? jobsFor('uplighter').flatMap(wallMoves) : [];
  const onWalls = [
    ...(needsWalls ? jobsFor('wall light').flatMap(wallMoves) : []),
    ...uplighters.map((move) => ({ ...move, blemish: NO_CEILING_LIGHT })),
  ];
  return [...voidSlots(brief), grids, distinct(onWalls)];
}
