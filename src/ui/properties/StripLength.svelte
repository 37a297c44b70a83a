<script lang="ts">
  import { straightRun } from '../../geometry/under-cabinet.ts';
  import { resolveLuminaire } from '../../photometry/luminaire.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { findRecord } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { distance2, scale2 } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import { change } from './change.ts';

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
</script>

{#if lengthM > 0}
  <LengthField label="Length" value={lengthM} min={0.05} max={PLAN_LIMITS.furnitureM} onchange={setLength} />
{/if}
