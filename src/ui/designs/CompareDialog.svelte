<script lang="ts">
  import { untrack } from 'svelte';
  import { assess, type Assessment } from '../../advice/assess.ts';
  import { isInUse, planWithAlternative, useAlternative } from '../../advice/edits/alternatives.ts';
  import { hasFloor } from '../../advice/floor-area.ts';
  import { withStoreyName } from '../../advice/storey-names.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/schema.ts';
  import { currentStage } from '../../scene/current-stage.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { endInquiry } from '../../workspace/light/inquiry.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { pagePool } from '../../workspace/light/solver-pool.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import { photograph, PICTURE, roomThatDiffers } from './compare.ts';
  import CompareTable from './CompareTable.svelte';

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
  const places = $derived([
    { value: undefined, label: 'As on screen' },
    ...$plan.rooms
      .filter((room) => hasFloor($plan, room))
      .map((room) => ({ value: room.id, label: withStoreyName($plan, nameOf(room), room) })),
  ]);
  const designs = $derived(ids.map(designOf));
  const names = $derived(ids.map((id) => choices.find(({ value }) => value === id)?.label ?? ''));

  let roomId = $state(untrack(() => roomThatDiffers(designs[0], designs[1])?.id));
  let assessments = $state.raw<Assessment[]>();
  let pictures = $state.raw<string[]>([]);

  /** Runs some work for an effect, and gives the function that cancels it. */
  function cancellable(work: (signal: AbortSignal) => Promise<unknown>): () => void {
    const control = new AbortController();
    untrack(() => work(control.signal)).catch((error: unknown) => control.signal.aborted || notifyError(error));
    return () => control.abort();
  }

  $effect(() => {
    const judged = designs;
    assessments = undefined;
    return cancellable(async (signal) => {
      const results = await Promise.all(judged.map((design) => assess(pagePool(), design, { signal })));
      if (!signal.aborted) assessments = results;
    });
  });

  $effect(() => {
    const [stage, shown, room] = [$currentStage, designs, findRecord($plan, 'rooms', roomId)];
    if (!stage) return undefined;
    const urls: string[] = [];
    pictures = [];
    const cancel = cancellable((signal) =>
      photograph(stage, shown, room, signal, (index, picture) => {
        urls[index] = URL.createObjectURL(picture);
        pictures = [...urls];
      }),
    );
    return () => {
      cancel();
      urls.forEach((url) => URL.revokeObjectURL(url));
    };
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
          {#if pictures[side]}
            <img src={pictures[side]} alt="The light of {names[side]}" {...PICTURE} />
          {:else if $currentStage}
            <div class="waiting" style:aspect-ratio={PICTURE.width / PICTURE.height}>
              <Progress label="Lighting it…" />
            </div>
          {/if}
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
  img,
  .waiting {
    width: 100%;
    height: auto;
    border-radius: var(--radius);
    background: var(--ground);
  }
  .waiting {
    display: grid;
    align-content: center;
    padding: 0 25%;
  }
  @media (width < 760px) {
    .compare {
      --compare-columns: 72px minmax(0, 1fr) minmax(0, 1fr);
    }
  }
</style>
