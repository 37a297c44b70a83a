<script lang="ts">
  import { planLoads, USUAL_HOURS_PER_DAY, type Load } from '../../advice/loads.ts';
  import { withStoreyName } from '../../advice/storey-names.ts';
  import { plan, shownPlan } from '../../workspace/document.ts';
  import Section from '../widgets/Section.svelte';
  import Facts from '../widgets/Facts.svelte';
  import FigureTable from './FigureTable.svelte';
  import { density, densityUnit, loadFacts } from './load-text.ts';
  import PricesSection from './PricesSection.svelte';

  const loads = $derived(planLoads($shownPlan));
  const watts = (load: Load): string => String(Math.round(load.watts));
  const energy = (load: Load): string => String(Math.round(load.kwhPerYear));
</script>

<Section title="Load and cost">
  <Facts facts={loadFacts(loads, $plan.units)} />
  {#if loads.withoutWatts.length}
    <p class="muted small">Left out, since no watts are given: {loads.withoutWatts.join(', ')}.</p>
  {/if}
  {#if loads.cost.purchase !== undefined && loads.cost.unpriced.length}
    <p class="muted small">Left out, since no price is given: {loads.cost.unpriced.join(', ')}.</p>
  {/if}
</Section>
<Section title="Load by room and circuit" folded>
  <FigureTable
    columns={['Room', 'W', densityUnit($plan.units), 'kWh']}
    rows={loads.rooms.map((room, i) => [
      withStoreyName($shownPlan, room.name, $shownPlan.rooms[i]),
      watts(room),
      density(room.wattsPerM2, $plan.units),
      energy(room),
    ])}
  />
  <FigureTable
    columns={['Circuit', 'W', 'h/day', 'kWh']}
    rows={loads.circuits.map((circuit) => [circuit.name, watts(circuit), String(circuit.hoursPerDay), energy(circuit)])}
  />
  <p class="muted small">
    At full output, and kWh a year. A circuit burns {USUAL_HOURS_PER_DAY} hours a day until you select it and say otherwise.
  </p>
</Section>
<PricesSection />
