import { buildGeometry } from '../../geometry/build.ts';
import { sourceWeightRgb } from '../../geometry/light-sources.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { luxAt, luxOf } from '../../solver/lux.ts';
import type { SolverPool } from '../../solver/pool.ts';
import { packProbes } from '../../solver/probes.ts';
import type { Tracer } from '../../solver/tracer.ts';
import type { CheckKind } from '../checks/finding.ts';
import { luminaireRole } from '../luminaire-role.ts';
import { figuresOf, type Figures } from '../verdict.ts';
import { ceilingMounts } from './ceiling-mount.ts';
import { describeProposal, explainMiss, type Solved, type Words } from './explain.ts';
import { Forecaster, tracerFor } from './forecaster.ts';
import { goalOf, type GoalRef } from './goal.ts';
import type { Job, Mount } from './mount.ts';
import { propose, type Proposal } from './proposal.ts';
import { isBetter, overshoots, shortfallOf, type Candidate, type Search } from './candidate.ts';
import { searchEven } from './even-search.ts';
import { searchUneven } from './uneven-search.ts';
import { sitesOn } from './sites.ts';
import { undersideMounts } from './underside-mount.ts';
import { wallMounts } from './wall-mount.ts';

export interface Suggestion extends Words {
  outcome: 'proposed' | 'already-met' | 'impossible';
  /** Only when the outcome is `proposed`. */
  proposal?: Proposal;
  /** By the solver: with the proposal if there is one, and otherwise as things are. */
  figures?: Figures;
}

export interface SuggestOptions {
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
}

const MOST_TRIALS = 6;
/** What a solved layout must still have to spare. */
const SOLVED_MARGINS = { mean: 1.015, uniformity: 0.006 };
/** A shortfall that no correction of the forecast will make up. */
const FAR_MISS = 0.25;
const NEAR_MISS = 0.05;
const SLICE_MS = 30;

/** In order of preference. */
function mountsFor(job: Job): Mount[] {
  if (job.role === 'lamp' || job.role === 'cove') return [];
  if (job.role === 'wall') return wallMounts(job);
  if (job.role === 'underside') return undersideMounts(job);
  return [...(job.role === 'strip' ? undersideMounts(job) : []), ...ceilingMounts(job)];
}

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
async function searchLayouts(search: Search): Promise<Candidate | undefined> {
  const { goal } = search;
  const even = await searchEven(search);
  if (!even || !goal.area || (even.shortfall === 0 && !overshoots(goal, even))) return even;
  const uneven = await searchUneven(search, even);
  const isWorthIt = uneven?.shortfall === 0 && (even.shortfall > 0 || !overshoots(goal, uneven));
  return uneven && (isWorthIt || uneven.shortfall < even.shortfall - 0.01) ? uneven : even;
}

/** Searches by the forecast, solves the winner, corrects the forecast, and repeats until nothing better is foreseen. */
async function bestOnMount(work: Work, mount: Mount): Promise<(Solved & Candidate) | undefined> {
  const { pool, job, existingLux, signal } = work;
  const { plan, geometry, goal } = job;
  const forecaster = new Forecaster(job, work.tracer, existingLux);
  const sites = sitesOn(job, mount);
  const { mean, min } = figuresOf(existingLux, goal.targetLux);
  const darkPoints = goal.samples
    .filter((_, i) => existingLux[i] < (mean + min) / 2 + 0.1 * mean)
    .map(({ position }) => position);
  const search = { goal, mount, sites, darkPoints, forecaster, pause: pauser(signal) };
  const probes = packProbes(goal.samples);
  let best: (Solved & Candidate) | undefined;

  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const candidate = await searchLayouts(search);
    if (!candidate || (best && !isBetter(goal, candidate, { ...best, cost: 0 }))) break;
    // The first trial only teaches the forecast how much light this room reflects.
    const isDraft = trial === 0 && candidate.shortfall < FAR_MISS;
    const sources = candidate.sites.map(({ source }) => source);
    const quality = isDraft ? 'draft' : 'default';
    const lights = await pool.solve({ surfaces: geometry.surfaces, groups: [sources], probes, quality, signal });
    const added = luxOf(lights, [sourceWeightRgb(plan, sources[0])]);
    const lux = existingLux.map((existing, i) => existing + added.lux[i]);
    const figures = figuresOf(lux, goal.targetLux);
    const shortfall = shortfallOf(goal, figures, SOLVED_MARGINS);
    const solved = { ...candidate, ...figures, lux, where: mount.where, shortfall };
    work.onTrial();
    if (!isDraft) {
      if (isBetter(goal, solved, best)) best = solved;
      // A forecast that was not too low hid no smaller layout, and a miss that was foreseen stays one.
      const wasFair = figures.mean < 1.03 * candidate.mean && figures.uniformity < candidate.uniformity + 0.02;
      if (shortfall === 0 ? wasFair : candidate.shortfall > 0 && shortfall > (wasFair ? NEAR_MISS : FAR_MISS)) break;
    }
    forecaster.learn(candidate.sites, added.lux, figures);
  }
  for (const kind of sites.ruledOutBy) work.ruledOutBy.add(kind);
  return best;
}

/**
 * The fewest fixtures of a luminaire that bring a task area or a room to its target, counting the light already
 * there as it is dimmed. The luminaire is one of the plan's.
 */
export async function suggest(
  pool: SolverPool,
  plan: Plan,
  ref: GoalRef,
  luminaire: Luminaire,
  { signal, onProgress }: SuggestOptions = {},
): Promise<Suggestion> {
  const goal = goalOf(plan, ref);
  if (!goal?.samples.length) {
    const notes = ['Move it into a room, or draw the room round it.'];
    return { outcome: 'impossible', text: 'It lies in no room, so there is nothing to mount a fixture on.', notes };
  }
  const { lux: existingLux } = await luxAt(pool, plan, packProbes(goal.samples), {
    signal,
    onProgress: (fraction) => onProgress?.(0.4 * fraction),
  });
  const figures = figuresOf(existingLux, goal.targetLux);
  const isMet = ({ mean, uniformity }: Figures): boolean => mean >= goal.targetLux && uniformity >= goal.minUniformity;
  if (isMet(figures))
    return {
      outcome: 'already-met',
      figures,
      text: `${goal.name} already meets its target of ${goal.targetLux} lx.`,
      notes: [],
    };

  const { sizeM } = resolveLuminaire(plan, luminaire);
  const job = { plan, geometry: buildGeometry(plan), goal, luminaire, role: luminaireRole(plan, luminaire), sizeM };
  let left = 0.6;
  const onTrial = (): void => onProgress?.(1 - (left *= 0.5));
  const work = { pool, job, tracer: tracerFor(job), existingLux, ruledOutBy: new Set<CheckKind>(), signal, onTrial };
  let best: (Solved & Candidate) | undefined;
  for (const mount of mountsFor(job)) {
    const found = await bestOnMount(work, mount);
    // A usual place that does the job is kept even if it overshoots, unless a later one does not.
    if (
      found &&
      (best?.shortfall === 0 ? found.shortfall === 0 && !overshoots(goal, found) : isBetter(goal, found, best))
    )
      best = found;
    if (best?.shortfall === 0 && !overshoots(goal, best)) break;
  }
  if (!best || !isMet(best))
    return { outcome: 'impossible', figures, ...explainMiss(job, best, existingLux, work.ruledOutBy) };
  const proposal = propose(
    job,
    best.sites.map(({ pose }) => pose),
  );
  return {
    outcome: 'proposed',
    proposal,
    figures: figuresOf(best.lux, goal.targetLux),
    ...describeProposal(job, best, proposal),
  };
}
