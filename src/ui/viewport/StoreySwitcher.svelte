<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { nameOf } from '../../plan/lookup.ts';
  import { storeysOf } from '../../plan/storeys.ts';
  import { plan } from '../../workspace/document.ts';
  import { showStorey, stepStorey, storeyId } from '../../workspace/storey.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import SelectField from '../widgets/SelectField.svelte';

  const options = $derived(
    storeysOf($plan)
      .map((storey) => ({ value: storey.id, label: nameOf(storey) }))
      .toReversed(),
  );
</script>

{#if options.length > 1}
  <div class="floating" role="group" aria-label="Storeys">
    <SelectField label="Storey" hideLabel value={$storeyId} {options} onchange={showStorey} />
    <IconButton
      label="Storey below"
      icon={ArrowDown}
      disabled={options.at(-1)?.value === $storeyId}
      onclick={() => stepStorey(-1)}
    />
    <IconButton
      label="Storey above"
      icon={ArrowUp}
      disabled={options[0].value === $storeyId}
      onclick={() => stepStorey(1)}
    />
  </div>
{/if}

<style>
  div {
    display: flex;
    max-width: 240px;
    padding: 1px;
  }

  div :global(select) {
    border-color: transparent;
    background-color: var(--panel);
    font-weight: 600;
    text-overflow: ellipsis;
  }
</style>
