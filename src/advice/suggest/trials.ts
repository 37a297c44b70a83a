import type { Quality } from '../../solver/quality.ts';
import { figuresOf } from '../verdict.ts';
import { flawOf, isBetter, isGood, type Candidate, type Search } from './candidate.ts';
import { searchCuts } from './cut-search.ts';
import { searchEven } from './even-search.ts';
import { Forecaster } from './forecaster.ts';
import { withoutRim, type Goal } from './goal.ts';
import type { Mount } from './mount.ts';
import { sitesOn } from './sites.ts';
import { solveLayout, type Part, type Solved, type Work } from './solve-layout.ts';
import { searchUneven } from './uneven-search.ts';
import { firstWatch, missesDarkest, withDarkest } from './watch.ts';

/** What a search starts from: the light that is there, with any new fixtures that are settled on. */
export type Baseline = Pick<Solved, 'parts' | 'lux'>;

const MOST_FIXTURES = { area: 40, room: 150 };
const MOST_TRIALS = 5;
/** A shortfall that no correction of the forecast will make up. */
const FAR_MISS = 0.25;
export const NEAR_MISS = 0.05;
const SLICE_MS = 30;

function pauser(signal: AbortSignal | undefined): () => Promise<void> {
  let resumed = performance.now();
  return async () => {
    if (performance.now() - resumed > SLICE_MS) {
      await new Promise((resume) => setTimeout(resume));
      resumed = performance.now();
    }
    signal?.throwIfAborted();
  };
}

function darkPointsOf(goal: Goal, lux: Float32Array): Search['darkPoints'] {
  const { mean, min } = figuresOf(withoutRim(goal, lux), 0);
  return goal.samples.filter((_, i) => lux[i] < (mean + min) / 2 + 0.1 * mean).map(({ position }) => position);
}

async function searchLayouts(search: Search, isEvenEnough: boolean): Promise<Candidate | undefined> {
  const { goal, mount } = search;
  if (mount.cutSpans) return searchCuts(search);
  // Even spacing is given up only where it cannot meet the target, or only by overshooting it.
  const even = await searchEven(search);
  if (!even || !goal.isTask || isEvenEnough || isGood(goal, even)) return even;
  const uneven = await searchUneven(search, even);
  const isWorthIt = uneven?.shortfall === 0 && (even.shortfall > 0 || isGood(goal, uneven));
  return uneven && (isWorthIt || uneven.shortfall < even.shortfall - 0.01) ? uneven : even;
}

/** Whether the solve of a forecast's winner leaves nothing to gain from searching again. */
function isConclusive(goal: Goal, foreseen: Candidate, solved: Solved): boolean {
  // A forecast that was not too low hid no smaller layout, and a miss that was foreseen stays one.
  const wasFair = solved.mean < 1.03 * foreseen.mean && solved.uniformity < foreseen.uniformity + 0.02;
  if (solved.shortfall > 0) return foreseen.shortfall > 0 && solved.shortfall > (wasFair ? NEAR_MISS : FAR_MISS);
  if (flawOf(goal, solved) > flawOf(goal, foreseen)) return false;
  const withOneFewer = solved.mean - figuresOf(withoutRim(goal, solved.addedLux), 0).mean / foreseen.sites.length;
  return wasFair || (withOneFewer < goal.targetLux && isGood(goal, solved));
}

const lastSites = ({ parts }: Solved): Part['sites'] => parts[parts.length - 1].sites;
const luxBefore = ({ lux, addedLux }: Solved): Float32Array => lux.map((all, i) => all - addedLux[i]);

/** On one mount: searches by the forecast, solves the winner, corrects the forecast, and searches again. */
export class Trials {
  best: Solved | undefined;
  /** The forecast's winner, still to be solved. */
  private next: Candidate | undefined;
  /** A solve that calls for another search. */
  private lesson: Solved | undefined;
  private readonly search: Search;
  private trialsLeft = MOST_TRIALS;

  private constructor(
    private readonly work: Work,
    readonly mount: Mount,
    readonly baseline: Baseline,
    mostFixtures = work.job.goal.isTask ? MOST_FIXTURES.area : MOST_FIXTURES.room,
  ) {
    const { job, tracer, ruledOutBy, signal } = work;
    this.search = {
      goal: job.goal,
      mount,
      mostFixtures,
      forecaster: new Forecaster(job, tracer, firstWatch(job.goal, baseline.lux), baseline.lux),
      sites: sitesOn(job, mount, ruledOutBy),
      darkPoints: darkPointsOf(job.goal, baseline.lux),
      bestOfSize: new Map(),
      pause: pauser(signal),
    };
  }

  static async begin(work: Work, mount: Mount, baseline: Baseline): Promise<Trials> {
    const trials = new Trials(work, mount, baseline);
    // The first layout only teaches the forecast how much light this room reflects.
    const rough = await (mount.cutSpans ? searchCuts : searchEven)(trials.search, true);
    if (rough) await trials.searchAfter(await trials.solve(rough, 'draft'));
    return trials;
  }

  /** Seeks better places for the last part of a solved layout, which is on `mount`. */
  static rearranging(work: Work, mount: Mount, solved: Solved): Trials {
    const baseline = { parts: solved.parts.slice(0, -1), lux: luxBefore(solved) };
    const trials = new Trials(work, mount, baseline, lastSites(solved).length);
    trials.lesson = solved;
    return trials;
  }

  /** By the forecast, the best layout for each number of fixtures. */
  get layouts(): (Candidate & Part)[] {
    return [...this.search.bestOfSize.values()].map((layout) => ({ ...layout, where: this.mount.where }));
  }

  /** Goes on until nothing better is foreseen, or the next layout is not worth a solve. It can be run again. */
  async run(isWorthSolving: (foreseen: Candidate) => boolean, mostSolves = Infinity): Promise<void> {
    const { goal } = this.search;
    for (let solves = 0; solves < mostSolves; solves++) {
      if (this.lesson) await this.searchAfter(this.lesson);
      const foreseen = this.next;
      if (!foreseen || !isWorthSolving(foreseen)) return;
      this.next = undefined;
      const solved = await this.check(foreseen);
      if (isBetter(goal, solved, this.best)) this.best = solved;
      if (--this.trialsLeft && !isConclusive(goal, foreseen, solved)) this.lesson = solved;
    }
  }

  private solve({ sites }: Candidate, quality: Quality): Promise<Solved> {
    return solveLayout(this.work, [...this.baseline.parts, { where: this.mount.where, sites }], quality);
  }

  /** A draft is enough to confirm a clear miss. */
  private async check(foreseen: Candidate): Promise<Solved> {
    const draft = foreseen.shortfall > 2 * NEAR_MISS ? await this.solve(foreseen, 'draft') : undefined;
    return draft && draft.shortfall > 2 * NEAR_MISS ? draft : this.solve(foreseen, 'default');
  }

  private async searchAfter(solved: Solved): Promise<void> {
    const { search, best } = this;
    this.lesson = undefined;
    const { job, tracer } = this.work;
    const { watch } = search.forecaster;
    if (missesDarkest(job.goal, watch, solved.lux))
      search.forecaster = new Forecaster(job, tracer, withDarkest(job.goal, watch, solved.lux), solved.lux);
    search.forecaster.learn(lastSites(solved), luxBefore(solved), solved.addedLux, solved);
    search.bestOfSize.clear();
    const winner = await searchLayouts(search, isGood(search.goal, best));
    const settled = this.baseline.parts.flatMap((part) => part.sites);
    if (winner && isBetter(search.goal, { ...winner, sites: [...settled, ...winner.sites] }, best)) this.next = winner;
  }
}
