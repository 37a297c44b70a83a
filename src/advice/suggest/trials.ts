import type { LightSource } from '../../geometry/light-source.ts';
import { lightSources, sourceWeightRgb } from '../../geometry/light-sources.ts';
import { luxOf } from '../../solver/lux.ts';
import type { SolverPool } from '../../solver/pool.ts';
import { packProbes } from '../../solver/probes.ts';
import type { Quality } from '../../solver/quality.ts';
import { WHITE, type Tracer } from '../../solver/tracer.ts';
import type { CheckKind } from '../checks/finding.ts';
import { figuresOf, type Figures } from '../verdict.ts';
import { isBetter, isMet, overshoots, shortfallOf, type Candidate, type Search } from './candidate.ts';
import { searchEven } from './even-search.ts';
import { Forecaster } from './forecaster.ts';
import type { Job, Mount } from './mount.ts';
import { sitesOn } from './sites.ts';
import { searchUneven } from './uneven-search.ts';

/** A layout that the solver has checked. */
export interface Solved extends Candidate, Figures {
  where: string;
  lux: Float32Array;
  /** By the forecast. */
  nearly?: Candidate;
}

const MOST_TRIALS = 6;
/** What a solved layout must still have to spare. */
const SOLVED_MARGINS = { mean: 1.015, uniformity: 0.006 };
/** A shortfall that no correction of the forecast will make up. */
const FAR_MISS = 0.25;
const NEAR_MISS = 0.05;
const SLICE_MS = 30;

interface Work {
  pool: SolverPool;
  job: Job;
  tracer: Tracer;
  existingLux: Float32Array;
  ruledOutBy: Set<CheckKind>;
  signal: AbortSignal | undefined;
  onTrial(): void;
}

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

/** Even spacing is given up only where it cannot meet the target, or only by overshooting it. */
async function searchLayouts(search: Search, isEvenEnough: boolean): Promise<Candidate | undefined> {
  const { goal } = search;
  const even = await searchEven(search);
  if (!even || !goal.area || isEvenEnough || (even.shortfall === 0 && !overshoots(goal, even))) return even;
  const uneven = await searchUneven(search, even);
  const isWorthIt = uneven?.shortfall === 0 && (even.shortfall > 0 || !overshoots(goal, uneven));
  return uneven && (isWorthIt || uneven.shortfall < even.shortfall - 0.01) ? uneven : even;
}

/** The lux from the plan's fixtures, and from the new ones, solved together just as they will be once accepted. */
async function solveWith({ pool, job, signal }: Work, { sites }: Candidate, quality: Quality): Promise<Float32Array[]> {
  const { plan, geometry, goal } = job;
  const lights = await pool.solve({
    surfaces: geometry.surfaces,
    groups: [lightSources(plan), sites.map(({ source }) => source)],
    probes: packProbes(goal.samples),
    weightOf: (source: LightSource) => sourceWeightRgb(plan, source),
    quality,
    signal,
  });
  return lights.map((light) => luxOf([light], [WHITE]).lux);
}

/** Searches by the forecast, solves the winner, corrects the forecast, and repeats until nothing better is foreseen. */
export async function bestOnMount(work: Work, mount: Mount): Promise<Solved | undefined> {
  const { job, existingLux, signal } = work;
  const { goal } = job;
  const forecaster = new Forecaster(job, work.tracer, existingLux);
  const sites = sitesOn(job, mount);
  const { mean, min } = figuresOf(existingLux, goal.targetLux);
  const darkPoints = goal.samples
    .filter((_, i) => existingLux[i] < (mean + min) / 2 + 0.1 * mean)
    .map(({ position }) => position);
  const search: Search = { goal, mount, sites, darkPoints, forecaster, runnersUp: [], pause: pauser(signal) };
  let best: Solved | undefined;

  async function check(
    candidate: Candidate,
    quality: Quality,
  ): Promise<{ solved: Solved; before: Float32Array; added: Float32Array }> {
    const [before, added] = await solveWith(work, candidate, quality);
    const lux = before.map((existing, i) => existing + added[i]);
    const figures = figuresOf(lux, goal.targetLux);
    const shortfall = shortfallOf(goal, figures, SOLVED_MARGINS);
    const solved = { ...candidate, ...figures, lux, where: mount.where, shortfall, nearly: search.nearly };
    work.onTrial();
    return { solved, before, added };
  }

  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    search.nearly = undefined;
    const isSettled = best?.shortfall === 0 && !overshoots(goal, best);
    // The first trial only teaches the forecast how much light this room reflects.
    const isDraft = trial === 0;
    const candidate = await (isDraft ? searchEven(search, true) : searchLayouts(search, isSettled));
    if (!candidate || (best && !isBetter(goal, candidate, { ...best, cost: 0 }))) break;

    const { solved, before, added } = await check(candidate, isDraft ? 'draft' : 'default');
    const { shortfall } = solved;
    if (!isDraft) {
      if (isBetter(goal, solved, best)) best = solved;
      // A forecast that was not too low hid no smaller layout, and a miss that was foreseen stays one.
      const wasFair = solved.mean < 1.03 * candidate.mean && solved.uniformity < candidate.uniformity + 0.02;
      const withOneFewer = solved.mean - figuresOf(added, 0).mean / candidate.sites.length;
      const isTight = withOneFewer < goal.targetLux && !overshoots(goal, solved);
      if (
        shortfall === 0 ? wasFair || isTight : candidate.shortfall > 0 && shortfall > (wasFair ? NEAR_MISS : FAR_MISS)
      )
        break;
    }
    forecaster.learn(candidate.sites, before, added, solved);
  }
  // The forecast cannot rank near misses, so before giving up the solver looks at the closest.
  const close = search.runnersUp.filter(
    ({ shortfall, sites }) => shortfall < 2 * NEAR_MISS && sites.length !== best?.sites.length,
  );
  for (const candidate of close.sort((a, b) => a.shortfall - b.shortfall).slice(0, 2)) {
    if (!best || isMet(goal, best)) break;
    const { solved } = await check(candidate, 'default');
    if (isBetter(goal, solved, best)) best = solved;
  }
  for (const kind of sites.ruledOutBy) work.ruledOutBy.add(kind);
  return best;
}
