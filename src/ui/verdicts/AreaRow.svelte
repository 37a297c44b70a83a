<script lang="ts">
  import { areaCentre, areaRef, isUpright } from '../../advice/areas.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import type { JudgedArea } from '../../workspace/light/verdicts.ts';
  import LightThis from './LightThis.svelte';
  import VerdictLine from './VerdictLine.svelte';

  const { area, verdict }: JudgedArea = $props();
  const ref = $derived(areaRef(area));

  function show(): void {
    select(ref);
    showPlace(isUpright(area) ? [area.from, area.to] : area.outline, areaCentre(area)[2]);
  }
</script>

<li>
  <button type="button" class="list-button" aria-pressed={$isSelected(ref)} onclick={show}>
    <VerdictLine {area} {verdict} />
  </button>
  {#if verdict && !verdict.met}<div><LightThis goal={ref} name={nameOf(area)} /></div>{/if}
</li>

<style>
  div {
    padding: 2px 0 var(--space-1) 32px;
  }
</style>
