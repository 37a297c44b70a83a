import { groupBy } from '../../plan/group.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { treadsOf } from '../../plan/treads.ts';
import type { DarkPart } from '../dark-part.ts';
import { dimmingOf } from '../dimmed.ts';
import { STAIRS_UNIFORMITY, stairsTargetLux } from '../targets.ts';
import { darkLimitOf, figuresOf, NO_LIGHT_LUX, type Verdict, wholeLux } from '../verdict.ts';
import { stairsName } from './flight.ts';
import { lightsOfStairs } from './stairs-lights.ts';
import { treadGrid, type TreadSample } from './tread-grid.ts';

export interface StairsVerdict extends Verdict {
  /** In the order of `treadsOf`. One that is buried has no lux. */
  treads: { lux: number | undefined; dark: boolean }[];
}

type Place = Omit<DarkPart, 'positions'>;

const NUMBER_WORDS = ['two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten', 'eleven', 'twelve'];
/** A tread of this many times the usual one's area is a landing. */
const LANDING_SIZE = 2.2;
/** Dark cells lie along one side when their mean `side` is beyond this. */
const ONE_SIDED = 0.35;

/** Steps are numbered from 1 at the foot. */
function stepNumbers(stairs: Stairs): number[] {
  const heights = treadsOf(stairs).map(({ height }) => height);
  const levels = [...new Set(heights)];
  return heights.map((height) => levels.indexOf(height) + 1);
}

/** Rising whole numbers as stretches with no gap. */
function stretchesOf(numbers: number[]): [first: number, last: number][] {
  const stretches: [number, number][] = [];
  for (const number of numbers) {
    const latest = stretches.at(-1);
    if (latest && number <= latest[1] + 1) latest[1] = number;
    else stretches.push([number, number]);
  }
  return stretches;
}

function isLanding(stairs: Stairs, tread: number): boolean {
  const areas = treadsOf(stairs).map(({ outline }) => polygonArea(outline));
  return areas[tread] > LANDING_SIZE * areas.toSorted((a, b) => a - b)[areas.length >> 1];
}

/** As in "the top three steps", "the landing" or "steps 4 to 6". `treads` are places in `treadsOf`, rising. */
export function nameTreads(stairs: Stairs, treads: number[]): Place {
  const numbers = stepNumbers(stairs);
  const stretches = stretchesOf(treads.map((tread) => numbers[tread]));
  const count = new Set(treads.map((tread) => numbers[tread])).size;
  if (count === 1 && treads.some((tread) => isLanding(stairs, tread))) return { place: 'the landing', plural: false };
  if (stretches.length > 2) return { place: `${count} of the ${numbers.at(-1)} steps`, plural: true };
  const names = stretches.map(([first, last]) => {
    const end = first === 1 ? 'bottom' : last === numbers.at(-1) ? 'top' : undefined;
    if (first === last) return end ? `the ${end} step` : `step ${first}`;
    if (end) return `the ${end} ${NUMBER_WORDS.at(last - first - 1) ?? last - first + 1} steps`;
    return `steps ${first} ${last === first + 1 ? 'and' : 'to'} ${last}`;
  });
  return { place: names.join(' and '), plural: count > 1 };
}

/** Where no whole tread is dark: the side that is, or else the treads that are in part. */
function namePatches(stairs: Stairs, cells: TreadSample[]): Place {
  const side = cells.reduce((sum, cell) => sum + cell.side, 0) / cells.length;
  if (Math.abs(side) > ONE_SIDED) return { place: `the ${side > 0 ? 'left' : 'right'} side, going up,`, plural: false };
  return { place: `part of ${nameTreads(stairs, [...new Set(cells.map(({ tread }) => tread))]).place}`, plural: false };
}

function summarise({ mean, min, targetLux, met, dark, dimming, treads }: Omit<StairsVerdict, 'summary'>): string {
  if (met) return `well lit, ${wholeLux(mean)} lx on the treads for ${targetLux} lx`;
  if (dimming?.isOff) return 'their lights are switched off';
  if (mean < NO_LIGHT_LUX) return 'no light reaches the steps';
  const average = `${wholeLux(mean)} of ${targetLux} lx on average`;
  if (!dark) return `the steps are too dim, at ${average}`;
  const where = `${dark.place} ${dark.plural ? 'are' : 'is'}`;
  // To name a few steps would suggest that the others will do.
  if (treads.every(({ lux = 0 }) => lux < targetLux / 2))
    return `all the steps are too dim, at ${average}; ${where} darkest`;
  if (mean < targetLux) return `${where} dark, down to ${wholeLux(min)} lx; the treads get ${average}`;
  return `${where} ${min < targetLux ? 'dark' : 'much darker'}, down to ${wholeLux(min)} lx; the treads get ${wholeLux(mean)} lx on average`;
}

/** Judges stairs from the lux at each of `treadGrid(plan, stairs).samples`. */
export function judgeStairs(plan: Plan, stairs: Stairs, lux: ArrayLike<number>): StairsVerdict {
  const { samples, buried } = treadGrid(storeyView(plan, stairs.storey), stairs);
  const [targetLux, minUniformity] = [stairsTargetLux(stairs), stairsUniformityLimit(stairs)];
  const figures = figuresOf(lux, targetLux);
  const met = figures.mean >= targetLux && figures.uniformity >= minUniformity;
  const darkLimit = darkLimitOf(figures, targetLux, minUniformity) ?? -1;
  const onTread = groupBy(samples.keys(), (i) => samples[i].tread);
  const treads = treadsOf(stairs).map((_, tread) => {
    const values = onTread.get(tread)?.map((i) => lux[i]);
    const mean = values && figuresOf(values, 0).mean;
    return { lux: mean, dark: mean !== undefined && mean <= darkLimit };
  });
  const darkTreads = treads.flatMap(({ dark }, tread) => (dark ? tread : []));
  const cells = samples.filter(({ tread }, i) => (darkTreads.length ? treads[tread].dark : lux[i] <= darkLimit));
  const dark = cells.length
    ? {
        ...(darkTreads.length ? nameTreads(stairs, darkTreads) : namePatches(stairs, cells)),
        positions: cells.map(({ position }) => position),
      }
    : undefined;
  const ref = { list: 'stairs', id: stairs.id } as const;
  const dimming = met ? undefined : dimmingOf(plan, lightsOfStairs(plan, stairs));
  const verdict = {
    ref,
    name: stairsName(plan, stairs),
    targetLux,
    minUniformity,
    ...figures,
    met,
    dark,
    dimming,
    treads,
  };
  const unjudged = buried.length ? `; ${nameTreads(stairs, buried).place} could not be judged, being built over` : '';
  return { ...verdict, summary: summarise(verdict) + unjudged };
}

/** Stairs with no target need no evenness either. */
export const stairsUniformityLimit = (stairs: Stairs): number => (stairsTargetLux(stairs) > 0 ? STAIRS_UNIFORMITY : 0);
