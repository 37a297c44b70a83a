import type { Vec3 } from '../../plan/vector.ts';
import { OVERSHOOT } from '../verdict.ts';
import type { Forecast, Forecaster } from './forecaster.ts';
import type { Goal } from './goal.ts';
import type { Mount } from './mount.ts';
import type { Site, Sites } from './sites.ts';
import { isOneSided } from './slopes.ts';

export interface Candidate extends Forecast {
  sites: Site[];
  /** 0 when the target is met with the margins to spare. */
  shortfall: number;
  /** 0 when it is met comfortably and without waste. */
  cost: number;
}

export interface Search {
  goal: Goal;
  mount: Mount;
  sites: Sites;
  forecaster: Forecaster;
  mostFixtures: number;
  /** The points that the light already there leaves darkest. */
  darkPoints: Vec3[];
  /** The layout of least cost for each number of fixtures, since the forecast was last corrected. */
  bestOfSize: Map<number, Candidate>;
  /** Lets the page breathe, and throws when the user has cancelled. */
  pause(): Promise<void>;
}

/** To spare, so that the target is still met on another grid of meters, and by another program. */
const MARGINS = { mean: 1.025, uniformity: 0.012 };
/** Sought as well, where it takes no more fixtures. */
const COMFORT = { mean: 1.06, uniformity: 0.09 };
/** Light may fade this far towards an area's edge. Any less is a shadow, hidden behind the last row of samples. */
const FADE = 0.75;
/** Half of a room is dark when its mean is under this share of the target. */
const DARK_HALF = 0.75;
/** Enough that moving a gable's rows for more light never takes them all to one side. */
const ONE_SIDED_COST = 1;
/** Further than this from the target, moving fixtures will not make up for their number. */
export const HOPELESS = 0.4;

type Evenness = Pick<Forecast, 'mean' | 'uniformity'>;

export const isMet = (goal: Goal, { mean, uniformity }: Evenness): boolean =>
  mean >= goal.targetLux && uniformity >= goal.minUniformity;

export const overshoots = (goal: Goal, { mean }: Pick<Forecast, 'mean'>): boolean =>
  mean * MARGINS.mean > goal.targetLux * OVERSHOOT;

/** The sum of the fractions by which the mean and the uniformity fall short. */
export function shortfallOf(
  { targetLux, minUniformity }: Goal,
  { mean, uniformity }: Evenness,
  margins = MARGINS,
): number {
  const evenness = Math.min(minUniformity + margins.uniformity, (1 + minUniformity) / 2);
  const uneven = minUniformity > 0 ? Math.max(0, 1 - uniformity / evenness) : 0;
  return (targetLux > 0 ? Math.max(0, 1 - mean / (targetLux * margins.mean)) : 0) + uneven;
}

/** The fraction by which an area falls short where another grid's meters may lie, or its rim is in shadow. */
function rimShortfall({ rim, minUniformity }: Goal, { uniformity, rimUniformity }: Forecast, margin = 0): number {
  if (!rim.samples.length || !minUniformity) return 0;
  const atMeters = rim.reach ? uniformity + rim.reach * (rimUniformity - uniformity) : 1;
  return Math.max(0, 1 - Math.min(atMeters, rimUniformity / FADE) / (minUniformity + margin));
}

export const hasDarkRim = (goal: Goal, forecast: Forecast): boolean => rimShortfall(goal, forecast) > 0;

const halfShortfall = ({ targetLux }: Goal, { dimHalfLux }: Forecast, margin = 1): number =>
  targetLux > 0 ? Math.max(0, 1 - dimHalfLux / (DARK_HALF * targetLux * margin)) : 0;

export const hasDarkHalf = (goal: Goal, forecast: Forecast): boolean => halfShortfall(goal, forecast) > 0;

/** Of a layout that meets the target: 0 for none, and more for a worse one. Each outweighs any number of fixtures. */
export function flawOf(goal: Goal, layout: Candidate): number {
  const isPatchy = hasDarkRim(goal, layout) || isOneSided(goal.gables, layout.sites);
  return (hasDarkHalf(goal, layout) ? 4 : 0) + (overshoots(goal, layout) ? 2 : isPatchy ? 1 : 0);
}

/** It meets the target and does not overshoot, so no other mount or spacing need be tried. */
export const isGood = (goal: Goal, candidate: Candidate | undefined): boolean =>
  candidate?.shortfall === 0 && !overshoots(goal, candidate);

export const isFlawless = (goal: Goal, candidate: Candidate | undefined): boolean =>
  candidate?.shortfall === 0 && !flawOf(goal, candidate);

export function judge({ goal, forecaster, bestOfSize }: Search, sites: Site[]): Candidate {
  const forecast = forecaster.forecast(sites);
  const shortfall = shortfallOf(goal, forecast);
  const waste = Math.max(0, Math.log((forecast.mean * MARGINS.mean + 1e-9) / (goal.targetLux * OVERSHOOT + 1e-9)));
  const lopsided = halfShortfall(goal, forecast, MARGINS.mean) + (isOneSided(goal.gables, sites) ? ONE_SIDED_COST : 0);
  const flaws = waste + lopsided + rimShortfall(goal, forecast, MARGINS.uniformity);
  const dimRim = goal.rim.samples.length ? Math.max(0, goal.minUniformity - forecast.rimUniformity) : 0;
  const discomfort = shortfallOf(goal, forecast, COMFORT) + 0.5 * dimRim;
  const cost = sites.length ? shortfall + 0.3 * flaws + 0.1 * discomfort : Infinity;
  const { mean, uniformity, rimUniformity, dimHalfLux } = forecast;
  const candidate = { sites, mean, uniformity, rimUniformity, dimHalfLux, shortfall, cost };
  if (cost < (bestOfSize.get(sites.length)?.cost ?? Infinity)) bestOfSize.set(sites.length, candidate);
  return candidate;
}

/** Those that meet the target come first; of them the least flawed, and then the fewest. */
export function isBetter(goal: Goal, a: Candidate, b: Candidate | undefined): boolean {
  if (!b || !a.sites.length) return a.sites.length > 0;
  if (a.shortfall > 0 || b.shortfall > 0) return a.shortfall < b.shortfall - (a.shortfall > 0 ? 0.005 : 0);
  return (flawOf(goal, a) - flawOf(goal, b) || a.sites.length - b.sites.length || a.cost - b.cost) < 0;
}
