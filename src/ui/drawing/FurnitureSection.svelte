<script lang="ts">
  import { FURNITURE_DEFAULTS, type ParametricKind } from '../../geometry/furniture/kinds.ts';
  import { startAddingFurniture } from '../../workspace/tools/furniture-tool.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';

  const kinds = Object.keys(FURNITURE_DEFAULTS) as ParametricKind[];
</script>

<Section title="Furnish">
  <div class="kinds small">
    {#each kinds as kind (kind)}
      <Button pressed={$activeTool?.name === `furniture:${kind}`} onclick={() => startAddingFurniture(kind)}>
        {FURNITURE_DEFAULTS[kind].label}
      </Button>
    {/each}
  </div>
</Section>

<style>
  .kinds {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }
  .kinds > :global(button) {
    flex-grow: 1;
    min-height: calc(var(--control) - 4px);
    padding-inline: var(--space-2);
  }
</style>
