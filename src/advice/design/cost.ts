import { polygonArea } from '../../plan/polygon.ts';
import { cross2, distance2, dot2, sub2, type Vec2 } from '../../plan/vector.ts';
import type { Placed } from '../checks/placing.ts';
import { DARK_PATCH } from '../room-verdict.ts';
import { OVERSHOOT } from '../verdict.ts';
import type { Goal } from './goal.ts';
import { dimHalfLuxOf } from './halves.ts';
import type { Move } from './move.ts';
import { crowds } from './sites.ts';
import type { Span } from './light-model.ts';

// Everything here is in one unit: what it costs to buy and fit one downlight.

export const WATT = 0.03;
/** For each type of luminaire in a room, and for each fixture beyond the most that a style likes there. */
const A_TYPE = 0.4;
const CLUTTER = 2.5;
/** The general light alone, which is what the switch at the door gives, should reach this share of a room's target. */
const GENERAL = { share: 0.8, whole: 14 };
/** Nor should it flood the room to mend a task: beyond this many times the target, each doubling costs this much. */
const FLOOD = { ofTarget: 2, doubling: 12 };

/** Missing a target at all, and for the whole of the way that it is missed by. */
const MISS = { any: 12, whole: 60 };
/** Less to spare than this is a miss, since the solver has its noise. */
export const LEAST_MARGIN = { mean: 1.015, uniformity: 0.005 };
/** To spare, so that a target is still met on another grid of meters, and by another program; and what lacking it costs. */
const MARGIN = { roomMean: 1.12, taskMean: 1.04, uniformity: 0.02, cost: 2.5 };
/** Sought as well, at this much for the whole of the way. */
const COMFORT = { mean: 1.2, uniformity: 0.06, whole: 4 };
/** An area that is met, but not where another grid's outermost meters may lie. */
const DARK_RIM = 6;
/** A room is met with its border too, which is up to this share of it. */
const BORDER = { share: 0.35, margin: 1.05 };
/** For each doubling of the light beyond half as much again as the target. */
const WASTE = 1;
/** Where the target is insisted on, going beyond that costs this much more: at all, for the first doubling, and if capped. */
const OVERSHOT = { any: 6, doubling: 12, capped: 10_000 };
/** A whole room that is too bright is this many times worse. */
const ROOM_WASTE = 2;
/** A place in a room is dark below this share of the target, and half of a room below this. */
const DARK = { place: 0.55, half: 0.8 };
/** For each square metre that has no light at all, and for a half of the room that has none. */
const GLOOM = { squareMetre: 1.5, half: 12 };
/** A goal of more than this many square metres takes more fixtures, and so weighs more. */
const USUAL_M2 = { room: 12, task: 2 };

/** The figures that a goal is judged by. */
export interface Reading {
  mean: number;
  min: number;
}

/** What is asked of the light on a goal. */
export interface Demand extends Span {
  /** It is met by the lights that are kept, and need only stay so. */
  wasMet: boolean;
  /** What the solver found, less what the model foresaw: light from other rooms, and places that the scatter misses. */
  correction: Reading & { edge: number; atMean: number };
  /** Of a room: the share of it that may be too dark to find things by. */ mostDarkShare: number;
  /** How much more than usual it weighs, for its size. */ weight: number;
  /** How much more than usual it matters to hit the target, neither missing nor overshooting it. */ insistence: number;
  /** Missing the target is better than going beyond half as much again. */
  isCapped?: boolean;
}

export const weightOf = ({ isTask, outline, upright }: Goal): number =>
  upright ? 1 : Math.max(1, polygonArea(outline) / (isTask ? USUAL_M2.task : USUAL_M2.room));

export function readingOf(lux: Float32Array, start: number, end: number): Reading {
  let [sum, min] = [0, Infinity];
  for (let i = start; i < end; i++) {
    sum += lux[i];
    if (lux[i] < min) min = lux[i];
  }
  return { mean: sum / (end - start), min };
}

const lacking = (value: number, wanted: number): number => (value < wanted ? 1 - value / wanted : 0);

/** The mean share by which places fall short of a level. Unlike a minimum, it falls when one of two dark ends is lit. */
function darknessOf(lux: Float32Array, start: number, end: number, level: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) if (lux[i] < level) sum += 1 - lux[i] / level;
  return sum / (end - start);
}

function shareUnder(lux: Float32Array, start: number, end: number, level: number): number {
  let count = 0;
  for (let i = start; i < end; i++) if (lux[i] < level) count++;
  return count / (end - start);
}

/** The sum of the shares by which the mean and the darkest place fall short. */
export const shortfallOf = (
  { targetLux, minUniformity }: Goal,
  { mean, min }: Reading,
  meanMargin = 1,
  evenMargin = 0,
): number =>
  lacking(mean, targetLux * meanMargin) +
  (minUniformity &&
    lacking(min, Math.min(minUniformity + evenMargin, (1 + minUniformity) / 2) * Math.max(mean, targetLux)));

/** The least light where another grid's outermost meters may lie, between the darkest sample and the darkest of the rim. */
export const edgeLux = ({ rim }: Goal, minLux: number, rimLux: number): number =>
  Number.isFinite(rimLux) ? minLux + rim.reach * Math.min(0, rimLux - minLux) : minLux;

export const missOf = ({ goal, wasMet }: Demand, reading: Reading): number =>
  wasMet ? shortfallOf(goal, reading) : shortfallOf(goal, reading, LEAST_MARGIN.mean, LEAST_MARGIN.uniformity);

/** Met, but so narrowly uneven that meters in other places may find it missed. */
export const isBarelyEven = ({ goal, wasMet, insistence }: Demand, reading: Reading): boolean =>
  !wasMet && insistence === 1 && shortfallOf(goal, reading, 1, MARGIN.uniformity) > 0;

/** What the light on a goal costs: nothing when it is met with some to spare, evenly and without waste. */
export function lightCost(demand: Demand, lux: Float32Array): number {
  const { goal, start, rimStart, end, correction, wasMet, weight, insistence } = demand;
  const { targetLux, minUniformity, isTask } = goal;
  const raw = readingOf(lux, start, rimStart);
  // On a task, the model errs in proportion to the light, so a dimmer choice takes less of the correction.
  const share = isTask && raw.mean < correction.atMean ? raw.mean / correction.atMean : 1;
  const reading = {
    mean: Math.max(0, raw.mean + share * correction.mean),
    min: Math.max(0, raw.min + share * correction.min),
  };
  const shortfall = missOf(demand, reading);
  const evenLux = minUniformity * Math.max(reading.mean, targetLux);
  const miss = shortfall && MISS.any + MISS.whole * (shortfall + darknessOf(lux, start, rimStart, evenLux));
  if (wasMet) return insistence * weight * miss;

  const isTight = shortfallOf(goal, reading, isTask ? MARGIN.taskMean : MARGIN.roomMean, MARGIN.uniformity) > 0;
  const discomfort =
    (isTight ? MARGIN.cost : 0) + COMFORT.whole * shortfallOf(goal, reading, COMFORT.mean, COMFORT.uniformity);
  const doublings = Math.max(0, Math.log2((reading.mean * LEAST_MARGIN.mean) / (OVERSHOOT * targetLux)));
  if (doublings && demand.isCapped) return OVERSHOT.capped * (1 + doublings);
  const waste =
    WASTE * doublings + (doublings && insistence > 1 ? OVERSHOT.any + OVERSHOT.doubling * Math.min(1, doublings) : 0);
  if (isTask) {
    const dim = lacking(
      edgeLux(goal, raw.min, readingOf(lux, rimStart, end).min) + share * correction.edge,
      // Where a dark rim weighs more, it must be dark in earnest.
      evenLux + (insistence > 1 ? LEAST_MARGIN : MARGIN).uniformity * reading.mean,
    );
    return weight * (insistence * (miss + (dim && DARK_RIM * (1 + 4 * dim))) + discomfort) + waste;
  }
  const borderLux = end > rimStart ? readingOf(lux, rimStart, end).mean + correction.mean : reading.mean;
  const dimBorder = lacking(reading.mean + BORDER.share * (borderLux - reading.mean), BORDER.margin * targetLux);
  const patches =
    GLOOM.squareMetre * polygonArea(goal.outline) * darknessOf(lux, start, rimStart, DARK.place * targetLux);
  const half = GLOOM.half * lacking(dimHalfLuxOf(demand.halves, lux), DARK.half * targetLux);
  const tooDark =
    shareUnder(lux, start, rimStart, MARGIN.roomMean * DARK_PATCH.ofTarget * targetLux) > demand.mostDarkShare
      ? MISS.any
      : 0;
  return (
    weight *
      (insistence * (miss + tooDark) +
        discomfort +
        (insistence > 1 ? waste : ROOM_WASTE * waste) +
        half +
        (dimBorder && DARK_RIM * (1 + 4 * dimBorder))) +
    patches
  );
}

export const layeringCost = ({ goal, weight }: Demand, addedLux: number, keptLux: number): number =>
  weight *
  (GENERAL.whole * lacking(addedLux + keptLux, GENERAL.share * goal.targetLux) +
    FLOOD.doubling * Math.max(0, Math.log2(addedLux / (FLOOD.ofTarget * goal.targetLux))));

/** What it costs to have many types of luminaire, or very many fixtures. */
export function fittingCost(moves: Move[], mostFixtures: number): number {
  const isFirstOfType = ({ sites: [{ luminaire }] }: Move, i: number): boolean =>
    moves.findIndex(({ sites }) => sites[0].luminaire === luminaire) === i;
  const count = moves.reduce((sum, { sites }) => sum + sites.length, 0);
  return A_TYPE * moves.filter(isFirstOfType).length + CLUTTER * Math.max(0, count - mostFixtures);
}

/** On one ceiling, fixtures of different moves are never nearer than the first, and look huddled below the second. */
const APART_M = { least: 0.45, easy: 0.9 };
const HUDDLE = 2.2;
/** Two that are near each other and this little out of line look like a mistake. */
const OUT_OF_LINE = { fromM: 0.03, toM: 0.2, withinM: 2, cost: 0.15 };

const isOverhead = ({ role }: Placed): boolean => role === 'ceiling' || role === 'spot' || role === 'pendant';

/** What it costs to have two sets of fixtures in one room, whose walls run along a direction. */
export function pairCost(some: readonly Placed[], others: readonly Placed[], along: Vec2): number {
  let cost = 0;
  for (const a of some) {
    for (const b of others) {
      const [from, to] = [a.spine[a.spine.length >> 1], b.spine[b.spine.length >> 1]];
      const apartM = distance2(from, to);
      const reachM = a.radiusM + b.radiusM + 0.05 * (a.spine.length + b.spine.length);
      if (apartM > OUT_OF_LINE.withinM + reachM || Math.abs(from[2] - to[2]) > 1.5) continue;
      if (apartM < reachM + APART_M.least && crowds(a, b)) return Infinity;
      if (!isOverhead(a) || !isOverhead(b)) continue;
      const gapM = apartM - Math.max(0, a.radiusM + b.radiusM - 0.15);
      if (gapM < APART_M.least) return Infinity;
      cost += (HUDDLE * Math.max(0, APART_M.easy - gapM)) / (APART_M.easy - APART_M.least);
      const offM = Math.min(Math.abs(dot2(sub2(to, from), along)), Math.abs(cross2(sub2(to, from), along)));
      if (offM > OUT_OF_LINE.fromM && offM < OUT_OF_LINE.toM) cost += OUT_OF_LINE.cost;
    }
  }
  return cost;
}

/** Pendants with downlights between them, or of two shapes, look like a repair. */
const PATCHED = 4;

/** What it costs to make two moves in one room. */
export function clashCost(a: Move, b: Move, along: Vec2): number {
  const isStacked =
    a.kind === 'wall lights' &&
    b.kind === 'wall lights' &&
    a.sites.some((one) =>
      b.sites.some(
        (other) => distance2(one.spine[0], other.spine[0]) < APART_M.least && one.pose.storey === other.pose.storey,
      ),
    );
  if (isStacked) return Infinity;
  const isPatched =
    a.goal === b.goal &&
    [a.kind, b.kind].includes('pendants') &&
    [a.kind, b.kind].every((kind) => kind === 'pendants' || kind === 'overhead') &&
    a.sites[0].luminaire !== b.sites[0].luminaire;
  return pairCost(a.sites, b.sites, along) + (isPatched ? PATCHED : 0);
}
