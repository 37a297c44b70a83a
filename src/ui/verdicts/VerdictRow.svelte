<script lang="ts">
  import { areaCentre, isUpright } from '../../advice/areas.ts';
  import { goalName } from '../../advice/design/goal.ts';
  import { stairPath } from '../../plan/treads.ts';
  import { plan } from '../../workspace/document.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import { type JudgedArea, judgedRef, type JudgedStairs } from '../../workspace/light/verdicts.ts';
  import LightThis from '../designs/LightThis.svelte';
  import VerdictLine from './VerdictLine.svelte';

  const { judged }: { judged: JudgedArea | JudgedStairs } = $props();

  const { verdict } = $derived(judged);
  const ref = $derived(judgedRef(judged));
  const name = $derived(goalName($plan, ref));

  function show(): void {
    select(ref);
    if ('stairs' in judged) return showPlace(stairPath(judged.stairs), judged.stairs.height / 2);
    const { area } = judged;
    showPlace(isUpright(area) ? [area.from, area.to] : area.outline, areaCentre(area)[2]);
  }
</script>

<li>
  <button type="button" class="list-button" aria-pressed={$isSelected(ref)} onclick={show}>
    <VerdictLine {name} {verdict} />
  </button>
  {#if verdict && !verdict.met}<div><LightThis goal={ref} {name} /></div>{/if}
</li>

<style>
  div {
    padding: 2px 0 var(--space-1) 32px;
  }
</style>
