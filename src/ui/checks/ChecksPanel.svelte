<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import SlidersVertical from '@lucide/svelte/icons/sliders-vertical';
  import ToggleRight from '@lucide/svelte/icons/toggle-right';
  import { allFindings, isAccepted, siteChecks } from '../../advice/checks/site-checks.ts';
  import { switchName } from '../../advice/switch-names.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import type { Switch } from '../../plan/records/switch.ts';
  import type { RecordRef } from '../../plan/schema.ts';
  import { counted } from '../../plan/text.ts';
  import type { Xy } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import { startDrawingKeepOut } from '../../workspace/tools/area-tools.ts';
  import { startPlacingSwitch } from '../../workspace/tools/switch-tool.ts';
  import ToolTile from '../drawing/ToolTile.svelte';
  import Section from '../widgets/Section.svelte';
  import FindingRow from './FindingRow.svelte';
  import RulesSection from './RulesSection.svelte';
  import Status from '../widgets/Status.svelte';

  /** More than this are counted but not listed, so that a badly imported home cannot stall the page. */
  const MOST_LISTED = 100;
  const open = $derived(siteChecks($plan));
  const accepted = $derived(allFindings($plan).filter((finding) => isAccepted($plan, finding)));

  const circuitsOf = ({ circuits }: Switch): string =>
    circuits.map((id) => nameOf(findRecord($plan, 'circuits', id) ?? { id })).join(', ') || 'not linked';

  function show(ref: RecordRef, points: Xy[]): void {
    select(ref);
    showPlace(points);
  }
</script>

<Section>
  <div class="columns">
    <ToolTile name="place-switch" label="Add a switch" icon={ToggleRight} start={() => startPlacingSwitch('switch')} />
    <ToolTile
      name="place-dimmer"
      label="Add a dimmer"
      icon={SlidersVertical}
      start={() => startPlacingSwitch('dimmer')}
    />
    <ToolTile name="draw-keep-out" label="Keep-out zone" icon={Ban} start={startDrawingKeepOut} />
  </div>
</Section>
<Section title={open.length ? `${counted(open.length, 'thing')} to look at` : 'Site checks'}>
  {#if open.length}
    <ul class="plain-list stack" aria-label="Findings">
      {#each open.slice(0, MOST_LISTED) as finding (finding.id)}<FindingRow {finding} />{/each}
    </ul>
    {#if open.length > MOST_LISTED}<p class="muted">And {open.length - MOST_LISTED} more.</p>{/if}
  {:else if $plan.fixtures.length}
    <p class="row">
      <Status met />Nothing is buried, in the way, overloaded, unswitched or wrongly rated. This is guidance: your
      electrician has the last word.
    </p>
  {:else}
    <p class="muted">Place some lights, and what would go wrong on site is listed here.</p>
  {/if}
</Section>
{#if accepted.length}
  <Section title="Accepted ({accepted.length})" folded>
    <ul class="plain-list stack">
      {#each accepted as finding (finding.id)}<FindingRow {finding} />{/each}
    </ul>
  </Section>
{/if}
<Section title="Switches ({$plan.switches.length})" folded>
  <ul class="plain-list">
    {#each $plan.switches as control (control.id)}
      <li>
        <button
          type="button"
          class="list-button"
          onclick={() => show({ list: 'switches', id: control.id }, [control.position])}
        >
          <span class="name truncate">{switchName($plan, control)}</span>
          <span class="grow truncate muted small">{circuitsOf(control)}</span>
        </button>
      </li>
    {:else}
      <li class="muted">None yet. Add one above; two on one circuit work two-way.</li>
    {/each}
  </ul>
</Section>
<Section title="Keep-out zones ({$plan.keepOuts.length})" folded>
  <ul class="plain-list">
    {#each $plan.keepOuts as zone (zone.id)}
      <li>
        <button type="button" class="list-button" onclick={() => show({ list: 'keepOuts', id: zone.id }, zone.outline)}>
          <span class="truncate">{nameOf(zone)}</span>
        </button>
      </li>
    {:else}
      <li class="muted">Draw one over each joist or duct, and suggestions keep clear of it.</li>
    {/each}
  </ul>
</Section>
<RulesSection />

<style>
  .name {
    max-width: 60%;
  }
</style>
