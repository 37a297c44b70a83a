<script lang="ts">
  import { referredIn } from '../../plan/lookup.ts';
  import type { RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import ModelProperties from './ModelProperties.svelte';
  import UnderlayProperties from './UnderlayProperties.svelte';

  const { ref }: { ref: RecordRef } = $props();
</script>

{#each referredIn($plan, 'models', ref) as model (model.id)}<ModelProperties {model} />{/each}
{#each referredIn($plan, 'underlays', ref) as underlay (underlay.id)}
  <UnderlayProperties {underlay} />
{/each}
