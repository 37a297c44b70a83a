<script lang="ts">
  import { balconyOver, GLAZED_DOOR_TRANSMITTANCE } from '../../daylight/edits.ts';
  import { isGlazed } from '../../geometry/shell/glazing.ts';
  import { newId } from '../../plan/lookup.ts';
  import type { Opening } from '../../plan/records/opening.ts';
  import type { Obstacle } from '../../plan/records/site.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import { change } from '../properties/change.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import PaneFields from './PaneFields.svelte';

  const { opening }: { opening: Opening } = $props();

  const balcony = $derived(balconyOver($activeStorey, opening));
  const set = (fields: Partial<Opening>): void => change('openings', opening.id, fields);

  function addBalcony(fields: Omit<Obstacle, 'id'>): void {
    const id = newId('obstacle');
    editor.edit('Add a balcony overhead', (draft) => draft.obstacles.push({ id, ...fields }));
    select({ list: 'obstacles', id });
  }
</script>

<Section title="Daylight" folded={!$plan.daylight}>
  {#if opening.kind === 'door'}
    <Toggle
      label="Glazed"
      checked={isGlazed(opening)}
      onchange={(glazed) => set({ transmittance: glazed ? GLAZED_DOOR_TRANSMITTANCE : undefined, blind: undefined })}
    />
  {/if}
  {#if isGlazed(opening)}<PaneFields pane={opening} onchange={set} />{/if}
  {#if balcony}<Button onclick={() => addBalcony(balcony)}>Add a balcony overhead</Button>{/if}
</Section>
