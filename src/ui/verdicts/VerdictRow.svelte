<script lang="ts">
  import { areaCentre, isUpright, recordOfArea } from '../../advice/areas.ts';
  import { goalName } from '../../advice/design/goal.ts';
  import { stairPath } from '../../plan/treads.ts';
  import { plan } from '../../workspace/document.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import { type JudgedArea, judgedRef, type JudgedStairs } from '../../workspace/light/verdicts.ts';
  import TurnUp from './TurnUp.svelte';
  import LightThis from '../designs/LightThis.svelte';
  import VerdictLine from './VerdictLine.svelte';

  const { judged }: { judged: JudgedArea | JudgedStairs } = $props();

  const { verdict } = $derived(judged);
  const ref = $derived(judgedRef(judged));
  const record = $derived('area' in judged ? recordOfArea(judged.area) : ref);
  const name = $derived(goalName($plan, ref));

  function show(): void {
    select(record);
    if ('stairs' in judged) return showPlace(stairPath(judged.stairs), judged.stairs.height / 2);
    const { area } = judged;
    showPlace(isUpright(area) ? [area.from, area.to] : area.outline, areaCentre(area)[2]);
  }
</script>

<li>
  <button type="button" class="list-button" aria-pressed={$isSelected(record)} onclick={show}>
    <VerdictLine {name} {verdict} />
  </button>
  {#if verdict && !verdict.met}<div class="row">
      <TurnUp dimming={verdict.dimming} {name} />{#if !verdict.dimming?.isOff}<LightThis goal={ref} {name} />{/if}
    </div>{/if}
</li>

<style>
  div {
    padding: 2px 0 var(--space-1) 32px;
  }
</style>
