import type { Vec3 } from '../../plan/vector.ts';
import { OVERSHOOT } from '../verdict.ts';
import type { Forecast, Forecaster } from './forecaster.ts';
import type { Goal } from './goal.ts';
import type { Mount } from './mount.ts';
import type { Site, Sites } from './sites.ts';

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
  /** The points that the light already there leaves darkest. */
  darkPoints: Vec3[];
  /** The smallest layout seen that is bright enough without waste, and only a little too uneven. */
  nearly?: Candidate;
  /** Layouts of other sizes that come close. */
  runnersUp: Candidate[];
  /** Lets the page breathe, and throws when the user has cancelled. */
  pause(): Promise<void>;
}

export const MOST_FIXTURES = { area: 40, room: 150 };
/** To spare, so that the target is still met on another grid of meters, and by another program. */
const MARGINS = { mean: 1.025, uniformity: 0.012 };
/** Sought as well, where it takes no more fixtures. */
const COMFORT = { mean: 1.06, uniformity: 0.09 };

export const isMet = (goal: Goal, { mean, uniformity }: Forecast): boolean =>
  mean >= goal.targetLux && uniformity >= goal.minUniformity;

export const overshoots = (goal: Goal, { mean }: Forecast): boolean => mean * MARGINS.mean > goal.targetLux * OVERSHOOT;

/** The sum of the fractions by which the mean and the uniformity fall short. */
export function shortfallOf(
  { targetLux, minUniformity }: Goal,
  { mean, uniformity }: Forecast,
  margins = MARGINS,
): number {
  const evenness = Math.min(minUniformity + margins.uniformity, (1 + minUniformity) / 2);
  const uneven = minUniformity > 0 ? Math.max(0, 1 - uniformity / evenness) : 0;
  return (targetLux > 0 ? Math.max(0, 1 - mean / (targetLux * margins.mean)) : 0) + uneven;
}

const NEARLY_EVEN = 0.06;

export function judge(search: Search, sites: Site[]): Candidate {
  const { goal, forecaster, nearly } = search;
  const figures = forecaster.forecast(sites);
  const shortfall = shortfallOf(goal, figures);
  const waste = Math.max(0, Math.log((figures.mean * MARGINS.mean + 1e-9) / (goal.targetLux * OVERSHOOT + 1e-9)));
  const cost = sites.length ? shortfall + 0.3 * waste + 0.1 * shortfallOf(goal, figures, COMFORT) : Infinity;
  const candidate = { sites, mean: figures.mean, uniformity: figures.uniformity, shortfall, cost };
  const isClose =
    figures.mean >= goal.targetLux && waste === 0 && figures.uniformity > goal.minUniformity - NEARLY_EVEN;
  if (isClose && sites.length < (nearly?.sites.length ?? Infinity)) search.nearly = candidate;
  return candidate;
}

/** Those that meet the target come first; of them those that do not overshoot, and then the fewest. */
export function isBetter(goal: Goal, a: Candidate, b: Candidate | undefined): boolean {
  if (!b || !a.sites.length) return a.sites.length > 0;
  if (a.shortfall > 0 || b.shortfall > 0) return a.shortfall < b.shortfall - (a.shortfall > 0 ? 0.005 : 0);
  if (overshoots(goal, a) !== overshoots(goal, b)) return overshoots(goal, b);
  return a.sites.length === b.sites.length ? a.cost < b.cost : a.sites.length < b.sites.length;
}
