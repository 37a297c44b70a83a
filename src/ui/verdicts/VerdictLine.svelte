<script lang="ts">
  import { nameOf } from '../../plan/lookup.ts';
  import type { JudgedArea } from '../../workspace/light/verdicts.ts';
  import Status from './Status.svelte';
  import { unbroken } from './unbroken.ts';

  const { area, verdict }: JudgedArea = $props();
</script>

<Status met={verdict?.met} />
<span class="grow"><strong>{nameOf(area)}:</strong> {unbroken(verdict?.summary ?? 'measuring…')}</span>

<style>
  span {
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
</style>
