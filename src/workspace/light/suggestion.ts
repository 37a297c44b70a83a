import { atom } from 'nanostores';
import { goalName, type GoalRef } from '../../advice/suggest/goal.ts';
import { acceptProposal, type Proposal } from '../../advice/suggest/proposal.ts';
import type { SuggestionWith } from '../../advice/suggest/suggest-among.ts';
import { otherLuminaireIds, usualLuminaireId } from '../../advice/suggest/usual-choice.ts';
import { provideLuminaire } from '../../photometry/catalogue/catalogue.ts';
import { edited } from '../../plan/editor.ts';
import { findRecord } from '../../plan/lookup.ts';
import { memoLatest } from '../../plan/memo.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { editor, plan } from '../document.ts';
import { showStorey } from '../storey.ts';
import { endInquiry, inquiry } from './inquiry.ts';
import { notify, notifyError } from '../notices.ts';
import { setPreview } from '../preview.ts';
import { selection } from '../selection.ts';
import { pagePool } from './solver-pool.ts';

/** The answer to a `suggest` inquiry; a number is the progress towards it. */
export const suggestion = atom<SuggestionWith | number>(0);

function apply(draft: Plan, proposal: Proposal): string[] {
  provideLuminaire(draft, proposal.luminaireId);
  return acceptProposal(draft, proposal);
}

export function lightThis(goal: GoalRef): void {
  const storey = storeyOfRef(plan.get(), goal);
  if (storey) showStorey(storey.id);
  inquiry.set({ kind: 'suggest', goal, luminaireId: usualLuminaireId(plan.get(), goal) });
}

async function search(goal: GoalRef, luminaireIds: string[], signal: AbortSignal): Promise<void> {
  const { suggestAmong } = await import('../../advice/suggest/suggest-among.ts');
  signal.throwIfAborted();
  const onProgress = (fraction: number): void => void (signal.aborted || suggestion.set(fraction));
  const found = await suggestAmong(pagePool(), plan.get(), goal, luminaireIds, { signal, onProgress });
  signal.throwIfAborted();
  if (!found) return endInquiry();
  suggestion.set(found);
  const { proposal } = found;
  if (proposal)
    setPreview(
      'suggestion',
      memoLatest((shown) => edited(shown, (draft) => apply(draft, proposal))),
    );
}

let running: AbortController | undefined;

/** A proposal holds only for the plan that it was made for. */
function restart(): void {
  running?.abort();
  running = undefined;
  setPreview('suggestion', null);
  suggestion.set(0);
  const question = inquiry.get();
  if (question?.kind !== 'suggest' || editor.inGesture.get()) return;
  const { signal } = (running = new AbortController());
  const { goal, luminaireId, isChosen } = question;
  search(goal, [luminaireId, ...(isChosen ? [] : otherLuminaireIds(goal, luminaireId))], signal).catch(
    (error: unknown) => {
      if (signal.aborted) return;
      endInquiry();
      notifyError(error);
    },
  );
}

inquiry.listen(restart);
for (const store of [plan, editor.inGesture]) store.listen(() => inquiry.get()?.kind === 'suggest' && restart());

// What is only previewed can be pointed at, but not edited.
selection.listen((refs) => {
  const real = refs.filter(({ list, id }) => findRecord(plan.get(), list, id));
  if (real.length < refs.length) selection.set(real);
});

/** One undoable edit. */
export function acceptSuggestion(): void {
  const [question, found] = [inquiry.get(), suggestion.get()];
  const proposal = typeof found === 'object' ? found.proposal : undefined;
  if (question?.kind !== 'suggest' || !proposal) return;
  const name = goalName(plan.get(), question.goal);
  endInquiry();
  const ids = editor.edit(`Light ${name}`, (draft) => apply(draft, proposal));
  const isShort = typeof found === 'object' && found.outcome === 'falls-short';
  notify({
    tone: 'info',
    text: `Added ${counted(ids.length, 'fixture')} for ${name}.${isShort ? ' The target is still not met.' : ''}`,
  });
}
