<script lang="ts">
  import { stairsName } from '../../advice/stairs/flight.ts';
  import { stairsOfCircuit } from '../../advice/stairs/stairs-lights.ts';
  import { stairsTargetLux } from '../../advice/targets.ts';
  import type { Stairs } from '../../plan/records/stairs.ts';
  import { plan } from '../../workspace/document.ts';
  import { judgedStairs } from '../../workspace/light/verdicts.ts';
  import { change } from '../properties/change.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import LightThis from '../designs/LightThis.svelte';
  import OtherEndButton from '../circuits/OtherEndButton.svelte';
  import VerdictFacts from './VerdictFacts.svelte';

  const { stairs }: { stairs: Stairs } = $props();

  const verdict = $derived($judgedStairs.find((judged) => judged.stairs.id === stairs.id)?.verdict);
  const circuits = $derived($plan.circuits.filter(({ id }) => stairsOfCircuit($plan, id)?.id === stairs.id));
  const setTarget = (targetLux?: number): void => change('stairs', stairs.id, { targetLux });
</script>

<Section title="Light on the treads">
  <VerdictFacts {verdict} />
  {#if verdict?.dark}<p class="muted small">Red dots in Plan mark where the treads are too dark.</p>{/if}
  <NumberField
    label="Target"
    unit="lx"
    value={stairsTargetLux(stairs)}
    min={0}
    max={100_000}
    digits={0}
    onchange={setTarget}
    onclear={() => setTarget()}
  />
  <LightThis
    goal={{ list: 'stairs', id: stairs.id }}
    name={stairsName($plan, stairs)}
    urgent={verdict?.met === false}
  />
  {#each circuits as circuit (circuit.id)}<OtherEndButton {circuit} />{/each}
</Section>
