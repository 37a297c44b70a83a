import { leastBy } from '../../plan/group.ts';
import { overshoots, type Candidate } from './candidate.ts';
import type { Forecast } from './forecaster.ts';
import { withoutRim, type Goal } from './goal.ts';
import type { Mount } from './mount.ts';
import { NO_RIM } from './rim.ts';
import { solveLayout, type Part, type Work } from './solve-layout.ts';
import { Trials, type Baseline } from './trials.ts';

/** Roughly what a strip gives a counter from the ceiling, as a share of what it gives from under a cabinet. */
const CEILING_SHARE = 0.25;
/** Cabinets over less of a counter than this leave a gap, such as at a window. */
const WHOLE = 0.9;

/**
 * The light from the ceiling that would mend a layout. With E lux of uniformity u added, the limit U is reached when
 * (minimum + u E) / (mean + E) = U. Light from the ceiling is taken to be halfway from the limit to perfectly even.
 */
function lackingLux({ targetLux, minUniformity }: Goal, { mean, uniformity }: Forecast): number {
  const lead = Math.max(0.01, (1 - minUniformity) / 2);
  return Math.max(0, targetLux - mean, (mean * (minUniformity - uniformity)) / lead);
}

/** The layout that the fewest fixtures in all would complete without overshooting. */
function easiestToComplete(goal: Goal, layouts: (Candidate & Part)[]): Part | undefined {
  const withRoom = layouts.filter((layout) => !overshoots(goal, { mean: layout.mean + lackingLux(goal, layout) }));
  const countInAll = (layout: Candidate): number =>
    layout.sites.length * (1 + lackingLux(goal, layout) / (CEILING_SHARE * layout.mean));
  return withRoom.length ? leastBy(withRoom, countInAll) : undefined;
}

/** The fewest that leave no served sample too dark for the target. The rest of the area is left to the ceiling. */
async function bestForPart(work: Work, mount: Mount, lux: Float32Array, served: boolean[]): Promise<Part | undefined> {
  const whole = work.job.goal;
  const samples = whole.samples.filter((_, i) => served[i]);
  const spanned = samples.map(({ position }) => position);
  const goal = { ...whole, samples, spanned, rim: NO_RIM };
  const baseline = { parts: [], lux: withoutRim(whole, lux).filter((_, i) => served[i]) };
  const { layouts } = await Trials.begin({ ...work, job: { ...work.job, goal } }, mount, baseline);
  const lackingAtDarkest = ({ mean, uniformity }: Forecast): number =>
    Math.max(0, goal.minUniformity * goal.targetLux - mean * uniformity);
  const bySize = layouts.sort((a, b) => a.sites.length - b.sites.length);
  return bySize.length ? leastBy(bySize, lackingAtDarkest) : undefined;
}

/** Where strips under the cabinets cannot do the job alone: those to keep, for more on the ceiling to complete. */
export async function baselineUnderCabinets(work: Work, tried: Trials): Promise<Baseline | undefined> {
  const { goal } = work.job;
  const served = goal.samples.map(({ position }) => tried.mount.serves?.(position) ?? true);
  const share = served.filter(Boolean).length / served.length;
  const part =
    share > 0 && share < WHOLE
      ? await bestForPart(work, tried.mount, tried.baseline.lux, served)
      : easiestToComplete(goal, tried.layouts);
  const baseline = part && (await solveLayout(work, [part], 'draft'));
  return baseline && !overshoots(goal, baseline) ? baseline : undefined;
}
