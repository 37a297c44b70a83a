<script lang="ts">
  import { setElevation } from '../../geometry/edits/elevations.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { storeysOf } from '../../plan/storeys.ts';
  import { formatLength } from '../../plan/units.ts';
  import { deleteStorey, duplicateStorey, newStorey, renameStorey } from '../../workspace/building.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { activeStorey, showStorey } from '../../workspace/storey.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  let withOuterWalls = $state(true);
  let withThoseAbove = $state(true);

  const storeys = $derived(storeysOf($plan).toReversed());
  const { storey } = $derived($activeStorey);
  const move = (elevation: number): void =>
    editor.edit('Move a storey', (draft) => setElevation(draft, storey.id, elevation, withThoseAbove));
</script>

<Section title="Storeys" folded>
  {#if storeys.length > 1}
    <ul class="plain-list" aria-label="Storeys, from the top">
      {#each storeys as listed (listed.id)}
        <li>
          <button
            type="button"
            class="list-button"
            aria-pressed={listed.id === storey.id}
            onclick={() => showStorey(listed.id)}
          >
            <span class="grow truncate">{nameOf(listed)}</span>
            <span class="muted small">{formatLength(listed.elevation, $units)}</span>
          </button>
        </li>
      {/each}
    </ul>
  {/if}
  <div class="columns">
    <TextField
      label="Storey name"
      value={storey.name}
      check={(name) => (name ? undefined : 'Type a name.')}
      onchange={renameStorey}
    />
    <LengthField
      label="Floor level"
      value={storey.elevation}
      min={-PLAN_LIMITS.elevationM}
      max={PLAN_LIMITS.elevationM}
      onchange={move}
    />
  </div>
  {#if storeys[0].id !== storey.id}
    <Toggle label="Those above move with it" checked={withThoseAbove} onchange={(on) => (withThoseAbove = on)} />
  {/if}
  <div class="columns">
    <Button onclick={duplicateStorey}>Copy to the top</Button>
    {#if storeys.length > 1}<Button variant="danger" onclick={deleteStorey}>Delete storey</Button>{/if}
  </div>
  <h4>A new storey</h4>
  <Toggle label="Bring the outer walls" checked={withOuterWalls} onchange={(on) => (withOuterWalls = on)} />
  <div class="columns">
    <Button onclick={() => newStorey('above', withOuterWalls)}>Add on top</Button>
    <Button onclick={() => newStorey('below', withOuterWalls)}>Add underneath</Button>
  </div>
</Section>
