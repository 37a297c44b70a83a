import { buildGeometry } from '../../geometry/build.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { luxAt } from '../../solver/lux.ts';
import type { SolverPool } from '../../solver/pool.ts';
import { packProbes } from '../../solver/probes.ts';
import type { Quality } from '../../solver/quality.ts';
import type { CheckKind } from '../checks/finding.ts';
import { luminaireRole } from '../luminaire-role.ts';
import { figuresOf, type Figures } from '../verdict.ts';
import { isBetter, isMet, overshoots, shortfallOf } from './candidate.ts';
import { ceilingMounts } from './ceiling-mount.ts';
import { describeProposal, explainMiss, type Words } from './explain.ts';
import { tracerFor } from './forecaster.ts';
import { goalOf, type GoalRef } from './goal.ts';
import type { Job, Mount } from './mount.ts';
import { propose, type Proposal } from './proposal.ts';
import { bestOnMount, type Solved } from './trials.ts';
import { undersideMounts } from './underside-mount.ts';
import { wallMounts } from './wall-mount.ts';

export interface Suggestion extends Words {
  outcome: 'proposed' | 'already-met' | 'impossible';
  /** Only when the outcome is `proposed`. */
  proposal?: Proposal;
  /** By the solver: with the proposal if there is one, or of the layout that came nearest, or else as things are. */
  figures?: Figures;
}

export interface SuggestOptions {
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
}

/** A draft that misses the target by more than this needs no second look. */
const DRAFT_DOUBT = 0.08;

/** In order of preference. */
function mountsFor(job: Job): Mount[] {
  if (job.role === 'lamp' || job.role === 'cove') return [];
  if (job.role === 'wall') return wallMounts(job);
  if (job.role === 'underside') return undersideMounts(job);
  return [...(job.role === 'strip' ? undersideMounts(job) : []), ...ceilingMounts(job)];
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
  const measure = async (quality: Quality): Promise<Float32Array> =>
    (await luxAt(pool, plan, packProbes(goal.samples), { quality, signal })).lux;
  const draftLux = await measure('draft');
  const isDoubtful = shortfallOf(goal, figuresOf(draftLux, 0)) < DRAFT_DOUBT;
  const existingLux = isDoubtful ? await measure('default') : draftLux;
  onProgress?.(0.2);
  const figures = figuresOf(existingLux, goal.targetLux);

  if (isMet(goal, figures))
    return {
      outcome: 'already-met',
      figures,
      text: `${goal.name} already meets its target of ${goal.targetLux} lx.`,
      notes: [],
    };

  const { sizeM } = resolveLuminaire(plan, luminaire);
  const job = { plan, geometry: buildGeometry(plan), goal, luminaire, role: luminaireRole(plan, luminaire), sizeM };
  let left = 0.8;
  const onTrial = (): void => onProgress?.(1 - (left *= 0.5));
  const work = { pool, job, tracer: tracerFor(job), existingLux, ruledOutBy: new Set<CheckKind>(), signal, onTrial };
  let best: Solved | undefined;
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
  if (!best || !isMet(goal, best))
    return {
      outcome: 'impossible',
      figures: best ? figuresOf(best.lux, goal.targetLux) : figures,
      ...explainMiss(job, best, existingLux, work.ruledOutBy),
    };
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
