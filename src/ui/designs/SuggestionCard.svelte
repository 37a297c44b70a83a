<script lang="ts">
  import { luminaireRole } from '../../advice/luminaire-role.ts';
  import { goalName, type GoalRef } from '../../advice/design/goal.ts';
  import { catalogueEntry, PRODUCT_KEYS } from '../../photometry/catalogue/catalogue.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import type { Luminaire } from '../../plan/records/luminaire.ts';
  import { counted } from '../../plan/text.ts';
  import { plan } from '../../workspace/document.ts';
  import { endInquiry, inquiry } from '../../workspace/light/inquiry.ts';
  import { acceptSuggestion, suggestion } from '../../workspace/light/suggestion.ts';
  import Button from '../widgets/Button.svelte';
  import Progress from '../widgets/Progress.svelte';
  import Card from '../inquiry/Card.svelte';
  import Status from '../widgets/Status.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  const { goal, luminaireId }: { goal: GoalRef; luminaireId?: string } = $props();

  const isFixed = (luminaire: Luminaire): boolean => !['lamp', 'cove'].includes(luminaireRole($plan, luminaire));
  const catalogue = PRODUCT_KEYS.map((key) => catalogueEntry(key).luminaire);
  const groups = $derived([
    { label: 'In this home', luminaires: $plan.luminaires.filter(isFixed) },
    {
      label: 'Catalogue',
      luminaires: catalogue.filter((other) => isFixed(other) && !findRecord($plan, 'luminaires', other.id)),
    },
  ]);
  const found = $derived(typeof $suggestion === 'object' ? $suggestion : undefined);

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    endInquiry();
  }
</script>

<svelte:document {onkeydown} />

<Card title="Light {goalName($plan, goal)}">
  <label>
    <span class="muted small">With</span>
    <select
      value={luminaireId ?? ''}
      onchange={(event) => inquiry.set({ kind: 'suggest', goal, luminaireId: event.currentTarget.value || undefined })}
      {@attach (field) => field.focus()}
    >
      <option value="">Whatever suits it</option>
      {#each groups.filter(({ luminaires }) => luminaires.length) as { label, luminaires } (label)}
        <optgroup {label}>
          {#each luminaires as luminaire (luminaire.id)}<option value={luminaire.id}>{nameOf(luminaire)}</option>{/each}
        </optgroup>
      {/each}
    </select>
  </label>
  <div class="stack" role="status">
    {#if found}
      <p class="row">
        <Status met={found.outcome === 'proposed' || found.outcome === 'already-met'} />{unbroken(found.text)}
      </p>
      {#if found.notes.length}
        <ul class="muted small">
          {#each found.notes as note, i (i)}<li>{note}</li>{/each}
        </ul>
      {/if}
    {/if}
  </div>
  {#if typeof $suggestion === 'number'}
    <Progress label="Trying layouts…" fraction={$suggestion} oncancel={endInquiry} />
  {:else if found?.proposal}
    <div class="row">
      <Button variant="primary" onclick={acceptSuggestion}>
        Add {counted(found.proposal.fixtures.length, 'fixture')}{found.outcome === 'falls-short' ? ' anyway' : ''}
      </Button>
      <Button onclick={endInquiry}>Cancel</Button>
    </div>
    <p class="muted small">You are looking at a preview; nothing has changed yet.</p>
  {/if}
</Card>

<style>
  ul {
    display: grid;
    gap: 2px;
    padding-left: 24px;
  }
</style>
