<script lang="ts">
  import { tidy } from '../../geometry/edits/follow/storey-change.ts';
  import { straightRun } from '../../geometry/under-cabinet.ts';
  import { resolveLuminaire } from '../../photometry/luminaire.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { findRecord } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { add2, distance2, scale2, sub2, unit2 } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
  import { legsOf } from '../../advice/strip-places.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import { change } from './change.ts';

  /** More are the facets of a curve. */
  const MOST_TYPED_LEGS = 12;

  const { fixture }: { fixture: Fixture } = $props();

  /** A strip without a path is one piece of its luminaire's length. A run cannot stand for one that is turned askew. */
  const run = $derived.by(() => {
    const luminaire = findRecord($plan, 'luminaires', fixture.luminaire);
    if (fixture.path || !luminaire || !isSoldByTheMetre(luminaire)) return fixture.path ?? [];
    const isLevel = fixture.spin === 0 && fixture.tilt % 180 === 0;
    return isLevel ? straightRun(resolveLuminaire($plan, luminaire).sizeM[0] || 1) : [];
  });
  const lengthM = $derived(run.length === 2 ? distance2(run[0], run[1]) : 0);

  const setLength = (metres: number): void =>
    change('fixtures', fixture.id, { path: run.map((end) => scale2(end, metres / lengthM)) });

  /** What lies beyond a leg goes along with its end. */
  function setLeg(index: number, metres: number): void {
    const leg = sub2(run[index + 1], run[index]);
    const growth = sub2(scale2(unit2(leg), metres), leg);
    change('fixtures', fixture.id, { path: run.map((corner, i) => (i > index ? tidy(add2(corner, growth)) : corner)) });
  }
</script>

{#if lengthM > 0}
  <LengthField label="Length" value={lengthM} min={0.05} max={PLAN_LIMITS.furnitureM} onchange={setLength} />
{:else if run.length > 2 && run.length <= MOST_TYPED_LEGS + 1}
  <div class="legs">
    {#each legsOf(run) as leg, index (index)}
      <LengthField
        label="Leg {index + 1}"
        value={distance2(...leg)}
        min={0.05}
        max={PLAN_LIMITS.furnitureM}
        onchange={(metres) => setLeg(index, metres)}
      />
    {/each}
  </div>
{/if}

<style>
  .legs {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
