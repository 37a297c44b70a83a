import { atom } from 'nanostores';
import { findArea, recordOfArea } from '../../advice/areas.ts';
import { goalName, type GoalRef } from '../../advice/design/goal.ts';
import { applyLighting } from '../../advice/design/lighting.ts';
import type { Suggestion } from '../../advice/suggest/suggest.ts';
import { edited } from '../../plan/editor.ts';
import { findRecord } from '../../plan/lookup.ts';
import { memoLatest } from '../../plan/memo.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { suggestInWorker } from '../designs/in-worker.ts';
import { editor, plan } from '../document.ts';
import { showStorey } from '../storey.ts';
import { endInquiry, inquiry } from './inquiry.ts';
import { notify, notifyError } from '../notices.ts';
import { setPreview } from '../preview.ts';
import { selection } from '../selection.ts';

/** The answer to a `suggest` inquiry; a number is the progress towards it. */
export const suggestion = atom<Suggestion | number>(0);

export function lightThis(goal: GoalRef): void {
  const area = findArea(plan.get(), goal);
  const storey = storeyOfRef(plan.get(), area ? recordOfArea(area) : goal);
  if (storey) showStorey(storey.id);
  inquiry.set({ kind: 'suggest', goal });
}

async function search(goal: GoalRef, luminaireId: string | undefined, signal: AbortSignal): Promise<void> {
  const onProgress = (fraction: number): void => suggestion.set(fraction);
  const found = await suggestInWorker(plan.get(), goal, { luminaireId, mayFallShort: true }, { signal, onProgress });
  signal.throwIfAborted();

  suggestion.set(found);
  const { proposal } = found;
  if (proposal)
    setPreview(
      'suggestion',
      memoLatest((shown) => edited(shown, (draft) => applyLighting(draft, proposal))),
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
  search(question.goal, question.luminaireId, signal).catch((error: unknown) => {
    if (signal.aborted) return;
    endInquiry();
    notifyError(error);
  });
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
  const ids = editor.edit(`Light ${name}`, (draft) => applyLighting(draft, proposal));
  const isShort = typeof found === 'object' && found.outcome === 'falls-short';
  notify({
    tone: 'info',
    text: `Added ${counted(ids.length, 'fixture')} for ${name}.${isShort ? ' The target is still not met.' : ''}`,
  });
}
