<script lang="ts">
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import { isInUse, keepAlternative, useAlternative } from '../../advice/edits/alternatives.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { counted } from '../../plan/text.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';

  let isComparing = $state(false);
  const keep = (): void => void editor.edit('Keep this design', (draft) => keepAlternative(draft));
</script>

<Section title="Alternatives">
  {#each $plan.alternatives as alternative (alternative.id)}
    {@const { id, fixtures } = alternative}
    {@const name = nameOf(alternative)}
    <div class="row">
      <button
        type="button"
        class="list-button grow"
        aria-pressed={$isSelected({ list: 'alternatives', id })}
        onclick={() => select({ list: 'alternatives', id })}
      >
        <span class="grow truncate">{name}</span>
        <span class="muted small">{counted(fixtures.length, 'fixture')}</span>
      </button>
      {#if isInUse($plan, alternative)}
        <span class="good small">In use</span>
      {:else}
        <Button
          aria-label="Use {name}"
          onclick={() => editor.edit(`Use ${name}`, (draft) => useAlternative(draft, id))}
        >
          Use
        </Button>
      {/if}
    </div>
  {:else}
    <p class="muted">Keep this design, try another, and then compare the two side by side.</p>
  {/each}
  <div class="row">
    <Button icon={CopyPlus} onclick={keep}>Keep this design</Button>
    <Button disabled={!$plan.alternatives.length} onclick={() => (isComparing = true)}>Compare</Button>
  </div>
</Section>

{#if isComparing}
  {#await import('./CompareDialog.svelte') then { default: CompareDialog }}
    <CompareDialog onclose={() => (isComparing = false)} />
  {/await}
{/if}
