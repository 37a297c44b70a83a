import { leastBy } from '../../plan/group.ts';
import { isBetter, isGood, isMet, overshoots, type Candidate } from './candidate.ts';
import { ceilingMounts } from './ceiling-mount.ts';
import { flightUndersideMounts } from './flight-underside-mount.ts';
import type { Goal } from './goal.ts';
import type { Job, Mount } from './mount.ts';
import { solveLayout, type Solved, type Work } from './solve-layout.ts';
import { stairWallMounts } from './stair-wall-mount.ts';
import { baselineUnderCabinets } from './top-up.ts';
import { NEAR_MISS, Trials, type Baseline } from './trials.ts';
import { undersideMounts } from './underside-mount.ts';
import { wallMounts } from './wall-mount.ts';

export interface Choice {
  /** The layout to propose, or the nearest miss. Absent when no fixture fits anywhere. */
  best?: Solved;
  /** By the forecast, the smallest layout that is bright enough without waste, and only a little too uneven. */
  nearly?: Candidate;
}

const NEARLY_EVEN = 0.06;
const MOST_TURNS = 3;

/** In order of preference. */
function mountsFor(job: Job): Mount[] {
  if (job.role === 'lamp' || job.role === 'cove') return [];
  if (job.role === 'wall') return job.goal.stairs ? stairWallMounts(job, job.goal.stairs) : wallMounts(job);
  if (job.role === 'underside') return undersideMounts(job);
  return [
    ...(job.role === 'strip' ? undersideMounts(job) : []),
    ...ceilingMounts(job),
    ...(job.goal.stairs ? flightUndersideMounts(job, job.goal.stairs) : []),
  ];
}

/** The attempts so far at one suggestion, in order of preference. */
class Attempts {
  readonly tried: Trials[] = [];

  constructor(private readonly work: Work) {}

  async begin(mount: Mount, baseline: Baseline): Promise<Trials> {
    const trials = await Trials.begin(this.work, mount, baseline);
    this.tried.push(trials);
    return trials;
  }

  /** Solves only the layouts that may meet the target without overshooting, and returns one that does. */
  async findGood(trials: Trials, mostSolves?: number): Promise<Solved | undefined> {
    const { goal } = this.work.job;
    await trials.run((foreseen) => foreseen.shortfall < NEAR_MISS && !overshoots(goal, foreseen), mostSolves);
    return isGood(goal, trials.best) ? trials.best : undefined;
  }

  /** Completes strips under the cabinets with more on the ceiling. */
  async findMixed(underside: Trials, ceiling: Mount): Promise<Solved | undefined> {
    const { work } = this;
    const baseline = await baselineUnderCabinets(work, underside);
    if (!baseline) return undefined;
    const above = await this.begin(ceiling, baseline);
    let good = await this.findGood(above, 1);
    // After a near miss, moving those below and above in turn is better than adding more.
    for (let turn = 0, latest = above.best; !good && latest && turn < MOST_TURNS; turn++) {
      const swapped = await solveLayout(work, latest.parts.toReversed(), 'default');
      const trials = Trials.rearranging(work, turn % 2 ? ceiling : underside.mount, swapped);
      good = await this.findGood(trials, 1);
      latest = trials.best;
    }
    return good ?? this.findGood(above);
  }
}

/** When no layout meets the target without overshooting: the first that meets it at all, or else the nearest miss. */
async function bestOfTheRest(work: Work, tried: Trials[]): Promise<Solved | undefined> {
  const { goal } = work.job;
  let best: Solved | undefined;
  for (const trials of tried) {
    await trials.run((foreseen) => !best || foreseen.shortfall < best.shortfall + NEAR_MISS);
    if (trials.best && isBetter(goal, trials.best, best)) best = trials.best;
    if (best?.shortfall === 0) return best;
  }
  // The forecast cannot rank near misses, so before giving up the solver looks at the closest.
  const close = tried
    .flatMap(({ baseline, layouts }) => layouts.map((layout) => ({ layout, parts: [...baseline.parts, layout] })))
    .filter(({ layout }) => layout.shortfall < 2 * NEAR_MISS && layout.sites.length !== best?.sites.length)
    .sort((a, b) => a.layout.shortfall - b.layout.shortfall);
  for (const { parts } of close.slice(0, 2)) {
    if (best && isMet(goal, best)) break;
    const solved = await solveLayout(work, parts, 'default');
    if (isBetter(goal, solved, best)) best = solved;
  }
  return best;
}

function smallestNearMiss(goal: Goal, tried: Trials[]): Candidate | undefined {
  const close = tried
    .flatMap(({ baseline, layouts }) => (baseline.parts.length ? [] : layouts))
    .filter((layout) => layout.mean >= goal.targetLux && !overshoots(goal, layout))
    .filter(({ uniformity }) => uniformity > goal.minUniformity - NEARLY_EVEN);
  return close.length ? leastBy(close, ({ sites }) => sites.length) : undefined;
}

/** Tries each surface that can hold the luminaire, and stops at the first that meets the target without overshooting. */
export async function chooseLayout(work: Work, existingLux: Float32Array): Promise<Choice> {
  const { goal, role } = work.job;
  const attempts = new Attempts(work);
  const { tried } = attempts;
  for (const mount of mountsFor(work.job)) {
    const mixed = role === 'strip' && tried.at(0)?.mount.serves ? await attempts.findMixed(tried[0], mount) : undefined;
    const best = mixed ?? (await attempts.findGood(await attempts.begin(mount, { parts: [], lux: existingLux })));
    if (best) return { best, nearly: smallestNearMiss(goal, tried) };
  }
  return { best: await bestOfTheRest(work, tried), nearly: smallestNearMiss(goal, tried) };
}
