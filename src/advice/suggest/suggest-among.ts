import { provideLuminaire } from '../../photometry/catalogue/catalogue.ts';
import { edited } from '../../plan/editor.ts';
import { leastBy } from '../../plan/group.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import type { SolverPool } from '../../solver/pool.ts';
import { shortfallOf } from './candidate.ts';
import { goalOf, type GoalRef } from './goal.ts';
import { suggest, type Suggestion, type SuggestOptions } from './suggest.ts';

export interface SuggestionWith extends Suggestion {
  luminaire: Luminaire;
}

/**
 * Tries luminaires of the plan or the catalogue in turn, until one meets the target. If none does, stairs get the one
 * that came nearest. Undefined when there is no such luminaire.
 */
export async function suggestAmong(
  pool: SolverPool,
  plan: Plan,
  ref: GoalRef,
  luminaireIds: string[],
  { signal, onProgress }: SuggestOptions = {},
): Promise<SuggestionWith | undefined> {
  const misses: SuggestionWith[] = [];
  for (const [i, id] of luminaireIds.entries()) {
    const stocked = edited(plan, (draft) => provideLuminaire(draft, id));
    const luminaire = findRecord(stocked, 'luminaires', id);
    if (!luminaire) continue;
    const found = await suggest(pool, stocked, ref, luminaire, {
      signal,
      onProgress: (fraction) => onProgress?.((i + fraction) / luminaireIds.length),
      mayFallShort: true,
    });
    if (found.outcome === 'proposed' || found.outcome === 'already-met')
      return withOthersNamed({ ...found, luminaire }, misses);
    misses.push({ ...found, luminaire });
  }
  const goal = goalOf(plan, ref);
  if (!goal || !misses.some(({ proposal }) => proposal))
    return misses.length ? withOthersNamed(misses[0], misses) : undefined;
  const nearest = leastBy(misses, ({ proposal, figures }) =>
    proposal && figures ? shortfallOf(goal, figures) : Infinity,
  );
  return withOthersNamed(nearest, misses);
}

function withOthersNamed(found: SuggestionWith, misses: SuggestionWith[]): SuggestionWith {
  const names = misses.filter((miss) => miss !== found).map(({ luminaire }) => nameOf(luminaire));
  if (!names.length) return found;
  return { ...found, notes: [...found.notes, `Also tried, without meeting the target: ${names.join('; ')}.`] };
}
