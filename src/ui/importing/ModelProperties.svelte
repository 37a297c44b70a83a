<script lang="ts">
  import { withCommas } from '../../import/limits.ts';
  import { storedMesh } from '../../geometry/models/stored-mesh.ts';
  import type { Finish } from '../../plan/records/finish.ts';
  import type { Model } from '../../plan/records/model.ts';
  import { plan } from '../../workspace/document.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import { change } from '../properties/change.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';

  const { model }: { model: Model } = $props();
  const AT_ONCE = 12;

  let shown = $state(AT_ONCE);
  const mesh = $derived(storedMesh($plan, model.mesh));
  const finishes = $derived(mesh.materials.map(({ finish }, i) => model.finishes?.[i] ?? finish));

  const setFinish = (index: number, finish: Finish): void =>
    change('models', model.id, { finishes: finishes.with(index, finish) });
</script>

<Section>
  <TextField label="Name" value={model.name} onchange={(name) => change('models', model.id, { name })} />
  <p class="muted small">
    {model.contents ? 'What stands in the imported rooms:' : 'An imported model of'}
    {withCommas(mesh.indices.length / 3)} triangles. To change its shape or scale, import it again.
  </p>
</Section>
<Section title="Materials, largest first">
  {#each mesh.materials.slice(0, shown) as { name }, index (index)}
    <FinishField label={name} value={finishes[index]} onchange={(finish: Finish) => setFinish(index, finish)} />
  {/each}
  {#if mesh.materials.length > shown}<Button onclick={() => (shown += 2 * AT_ONCE)}>Show more</Button>{/if}
</Section>
