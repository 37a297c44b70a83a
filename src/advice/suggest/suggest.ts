import type { Plan } from '../../plan/schema.ts';
import { SolverPool } from '../../solver/pool.ts';
import { shortfallOf } from '../design/cost.ts';
import { goalOf, type GoalRef, judgeGoal, withoutRim } from '../design/goal.ts';
import { kitOf } from '../design/kit.ts';
import type { Lighting } from '../design/lighting.ts';
import { luxIn, measure } from '../design/measure.ts';
import { Studio } from '../design/studio.ts';
import { FEWEST_FIXTURES, styleOf } from '../design/styles.ts';
import { attemptAt, explainMiss, type Words } from '../design/unmet.ts';
import { type Figures, figuresOf } from '../verdict.ts';
import { describeProposal, dimmedNote } from './explain.ts';
import { propose } from './proposal.ts';

export interface Suggestion extends Words {
  outcome: 'proposed' | 'already-met' | 'falls-short' | 'impossible';
  /** For `applyLighting`. Only when the outcome is `proposed` or `falls-short`. */
  proposal?: Lighting;
  /** By the solver: with the proposal if there is one, or of what came nearest, or else as things are. */
  figures?: Figures;
}

export interface SuggestOptions {
  /** The one luminaire to use, of the plan or the catalogue. When absent, what suits the place is mixed from the catalogue. */
  luminaireId?: string;
  /** Some light is better than none: the nearest miss is proposed, as `falls-short`. */
  mayFallShort?: boolean;
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
}

/** With a luminaire that the user has chosen, the target comes before the number of fixtures. */
const INSISTENCE = 4;
/** Fixtures that miss the target must at least take this much off the shortfall. */
const WORTH_ADDING = 0.1;

/** What brings one task area, flight of stairs or room to its target, counting the light already there as it is dimmed. */
export async function suggest(
  pool: SolverPool,
  given: Plan,
  ref: GoalRef,
  { luminaireId, mayFallShort, signal, onProgress }: SuggestOptions = {},
): Promise<Suggestion> {
  const onlyIds = luminaireId === undefined ? undefined : [luminaireId];
  const kit = kitOf(given, onlyIds);
  const { plan } = kit;
  const goal = goalOf(plan, ref);
  if (!goal?.samples.length) {
    const notes = ['Move it into a room, or draw the room round it.'];
    return { outcome: 'impossible', text: 'It lies in no room, so there is nothing to mount a fixture on.', notes };
  }
  const figuresAt = (lux: Float32Array): Figures => figuresOf(withoutRim(goal, lux), goal.targetLux);

  const existing = await measure(pool, plan, [goal], signal);
  const before = figuresAt(luxIn(existing, goal));
  onProgress?.(0.2);
  if (judgeGoal(plan, goal, luxIn(existing, goal)).met)
    return {
      outcome: 'already-met',
      figures: before,
      text: `${goal.name} already meets its target of ${goal.targetLux} lx.`,
      notes: [],
    };

  const studio = await Studio.open(pool, kit, existing, {
    signal,
    hasAccents: false,
    insistence: onlyIds && INSISTENCE,
  });
  const outcome = await studio.design(onlyIds ? FEWEST_FIXTURES : styleOf('balanced', false), (done) =>
    onProgress?.(0.3 + 0.7 * done),
  );
  signal?.throwIfAborted();
  const lux = luxIn(outcome.lux, goal);
  const figures = figuresAt(lux);
  const miss = judgeGoal(plan, goal, lux).met ? undefined : explainMiss(attemptAt(studio, outcome, goal, onlyIds));
  if (miss && !(mayFallShort && shortfallOf(goal, figures) < shortfallOf(goal, before) - WORTH_ADDING))
    return { outcome: 'impossible', figures, text: miss.text, notes: [...miss.notes, ...dimmedNote(plan, goal)] };

  const proposal = propose(plan, goal, outcome.moves);
  const { text, notes } = describeProposal(plan, goal, outcome.moves, proposal, lux);
  return miss
    ? {
        outcome: 'falls-short',
        proposal,
        figures,
        text: `The best found falls short. ${text}`,
        notes: [miss.text, ...miss.notes, ...notes],
      }
    : { outcome: 'proposed', proposal, figures, text, notes };
}
