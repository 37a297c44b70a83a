<script lang="ts">
  import type { RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import ModelProperties from './ModelProperties.svelte';
  import UnderlayProperties from './UnderlayProperties.svelte';

  const { ref }: { ref: RecordRef } = $props();
  const isSelected = (list: RecordRef['list'], id: string): boolean => ref.list === list && ref.id === id;
</script>

{#each $plan.models.filter(({ id }) => isSelected('models', id)) as model (model.id)}<ModelProperties {model} />{/each}
{#each $plan.underlays.filter(({ id }) => isSelected('underlays', id)) as underlay (underlay.id)}
  <UnderlayProperties {underlay} />
{/each}
