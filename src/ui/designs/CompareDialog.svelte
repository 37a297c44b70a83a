<script lang="ts">
  import { untrack } from 'svelte';
  import { assess, type Assessment } from '../../advice/assess.ts';
  import { isInUse, planWithAlternative, useAlternative } from '../../advice/edits/alternatives.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/schema.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { endInquiry } from '../../workspace/light/inquiry.ts';
  import { pagePool } from '../../workspace/light/solver-pool.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import { roomChoices, roomThatDiffers } from './compare.ts';
  import CompareTable from './CompareTable.svelte';
  import DesignPicture from './DesignPicture.svelte';
  import { cancellable, picturesOf } from './pictures.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  endInquiry();

  /** No alternative has the empty id. */
  const PRESENT = '';
  const other = $plan.alternatives.findLast((alternative) => !isInUse($plan, alternative)) ?? $plan.alternatives.at(-1);
  const ids = $state([PRESENT, other?.id ?? PRESENT]);

  function designOf(id: string): Plan {
    const alternative = findRecord($plan, 'alternatives', id);
    return alternative ? planWithAlternative($plan, alternative) : $plan;
  }

  const choices = $derived([
    { value: PRESENT, label: 'The present design' },
    ...$plan.alternatives.map((alternative) => ({ value: alternative.id, label: nameOf(alternative) })),
  ]);
  const places = $derived([{ value: undefined, label: 'As on screen' }, ...roomChoices($plan)]);
  const designs = $derived(ids.map(designOf));
  const names = $derived(ids.map((id) => choices.find(({ value }) => value === id)?.label ?? ''));

  let roomId = $state(untrack(() => roomThatDiffers(designs[0], designs[1])?.id));
  let assessments = $state.raw<Assessment[]>();
  const pictures = picturesOf(() => ({ designs, room: findRecord($plan, 'rooms', roomId) }));

  $effect(() => {
    const judged = designs;
    assessments = undefined;
    return cancellable(async (signal) => {
      const results = await Promise.all(judged.map((design) => assess(pagePool(), design, { signal })));
      if (!signal.aborted) assessments = results;
    });
  });

  function use(side: number): void {
    const [id, name] = [ids[side], names[side]];
    onclose();
    editor.edit(`Use ${name}`, (draft) => useAlternative(draft, id));
  }
</script>

<Dialog open title="Compare two designs" size="large" {onclose}>
  <div class="compare stack">
    <div class="sides">
      <div class="stack">
        <SelectField label="Seen from" value={roomId} options={places} onchange={(id) => (roomId = id)} />
        <p class="muted small">Both pictures have the same exposure, so the brighter one really is brighter.</p>
      </div>
      {#each ['Left', 'Right'] as label, side (side)}
        <div class="stack">
          <div class="row choice">
            <div class="grow">
              <SelectField {label} value={ids[side]} options={choices} onchange={(id) => (ids[side] = id)} />
            </div>
            {#if ids[side] !== PRESENT}<Button aria-label="Use {names[side]}" onclick={() => use(side)}>
                Use
              </Button>{/if}
          </div>
          <DesignPicture url={pictures.urls[side]} name={names[side]} />
        </div>
      {/each}
    </div>
    {#if assessments}<CompareTable {designs} {names} {assessments} />{:else}<Progress label="Measuring…" />{/if}
  </div>
</Dialog>

<style>
  .compare {
    --compare-columns: 140px minmax(0, 1fr) minmax(0, 1fr);
    flex: none;
    gap: var(--space-3);
  }
  .sides {
    display: grid;
    grid-template-columns: var(--compare-columns);
    gap: var(--space-3);
  }
  .choice {
    align-items: end;
  }

  @media (width < 760px) {
    .compare {
      --compare-columns: 72px minmax(0, 1fr) minmax(0, 1fr);
    }
  }
</style>
