<script lang="ts">
  import { applyMend } from '../../advice/checks/mend.ts';
  import type { Glare } from '../../advice/glare/glare.ts';
  import { glareMend } from '../../advice/glare/mend.ts';
  import { byId } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { storeyOf } from '../../plan/storeys.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import Button from '../widgets/Button.svelte';

  const MOST_OFFERED = 3;

  const { glare }: { glare: Glare } = $props();
  const fixtures = $derived(byId($plan.fixtures));
  const lamps = $derived(glare.lamps.slice(0, MOST_OFFERED).flatMap(({ fixtureId }) => fixtures.get(fixtureId) ?? []));

  function show(fixture: Fixture): void {
    showPlace([fixture.position], undefined, storeyOf($plan, fixture).id);
    select({ list: 'fixtures', id: fixture.id });
  }
</script>

<div class="row">
  {#each lamps as fixture (fixture.id)}
    {@const mend = glareMend($plan, glare.gaze, fixture.id)}
    <Button variant="quiet" onclick={() => show(fixture)}>Show {fixture.tag}</Button>
    {#if mend}
      <Button onclick={() => editor.edit(mend.label, (draft) => applyMend(draft, mend))}>{mend.label}</Button>
    {/if}
  {/each}
</div>

<style>
  div {
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: var(--space-1);
  }
</style>
