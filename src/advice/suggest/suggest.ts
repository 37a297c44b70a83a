import { buildGeometry } from '../../geometry/build.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { luxAt } from '../../solver/lux.ts';
import type { SolverPool } from '../../solver/pool.ts';
import type { Quality } from '../../solver/quality.ts';
import type { CheckKind } from '../checks/finding.ts';
import { luminaireRole } from '../luminaire-role.ts';
import { figuresOf, type Figures } from '../verdict.ts';
import { isMet, shortfallOf } from './candidate.ts';
import { chooseLayout } from './choose-layout.ts';
import { describeProposal, explainMiss, type Words } from './explain.ts';
import { tracerFor } from './forecaster.ts';
import { goalOf, probesOf, withoutRim, type GoalRef } from './goal.ts';
import { propose, type Proposal } from './proposal.ts';
import { solveLayout } from './solve-layout.ts';

export interface Suggestion extends Words {
  outcome: 'proposed' | 'already-met' | 'falls-short' | 'impossible';
  /** Only when the outcome is `proposed` or `falls-short`. */
  proposal?: Proposal;
  /** By the solver: with the proposal if there is one, or of the layout that came nearest, or else as things are. */
  figures?: Figures;
}

export interface SuggestOptions {
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
  /** For stairs, where some light is safer than none: the nearest miss is proposed, as `falls-short`. */
  mayFallShort?: boolean;
}

/** A draft that misses the target by more than this needs no second look. */
const DRAFT_DOUBT = 0.08;
/** Fixtures that miss the target must at least take this much off the shortfall. */
const WORTH_ADDING = 0.1;

/**
 * The fewest fixtures of a luminaire that bring a task area, stairs or a room to its target, counting the light already
 * there as it is dimmed. The plan is the whole of it, and the luminaire one of its own.
 */
export async function suggest(
  pool: SolverPool,
  plan: Plan,
  ref: GoalRef,
  luminaire: Luminaire,
  { signal, onProgress, mayFallShort }: SuggestOptions = {},
): Promise<Suggestion> {
  const goal = goalOf(plan, ref);
  if (!goal?.samples.length) {
    const notes = ['Move it into a room, or draw the room round it.'];
    return { outcome: 'impossible', text: 'It lies in no room, so there is nothing to mount a fixture on.', notes };
  }
  const measure = async (quality: Quality): Promise<Float32Array> =>
    (await luxAt(pool, plan, probesOf(goal), { quality, signal })).lux;
  const figuresAt = (lux: Float32Array): Figures => figuresOf(withoutRim(goal, lux), goal.targetLux);
  const draftLux = await measure('draft');
  const isDoubtful = shortfallOf(goal, figuresAt(draftLux)) < DRAFT_DOUBT;
  const existingLux = isDoubtful ? await measure('default') : draftLux;
  onProgress?.(0.2);
  const figures = figuresAt(existingLux);

  if (isMet(goal, figures))
    return {
      outcome: 'already-met',
      figures,
      text: `${goal.name} already meets its target of ${goal.targetLux} lx.`,
      notes: [],
    };

  const { sizeM } = resolveLuminaire(plan, luminaire);
  const view = storeyView(plan, goal.storey.id);
  const job = {
    plan: view,
    geometry: buildGeometry(view),
    goal,
    luminaire,
    role: luminaireRole(plan, luminaire),
    sizeM,
  };
  let left = 0.8;
  const onTrial = (): void => onProgress?.(1 - (left *= 0.5));
  const work = { pool, job, tracer: tracerFor(job), ruledOutBy: new Set<CheckKind>(), signal, onTrial };
  const { best: found, nearly } = await chooseLayout(work, existingLux);
  const isOffered =
    mayFallShort &&
    goal.stairs &&
    found &&
    !isMet(goal, found) &&
    shortfallOf(goal, found) < shortfallOf(goal, figures) - WORTH_ADDING;
  // A clear miss has been solved only as a draft.
  const best = isOffered ? await solveLayout(work, found.parts, 'default') : found;
  if (!best || !(isOffered || isMet(goal, best)))
    return {
      outcome: 'impossible',
      figures: best ? figuresAt(best.lux) : figures,
      ...explainMiss(job, best, figures, work.ruledOutBy),
    };
  const poses = best.sites.map(({ pose }) => pose);
  const proposal = propose(job, poses);
  return {
    outcome: isMet(goal, best) ? 'proposed' : 'falls-short',
    proposal,
    figures: figuresAt(best.lux),
    ...describeProposal(job, best, proposal, nearly),
  };
}
