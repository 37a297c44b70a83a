<script lang="ts">
  import type { Verdict } from '../../advice/verdict.ts';
  import Status from '../widgets/Status.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  const { name, verdict }: { name: string; verdict: Verdict | undefined } = $props();
</script>

<Status met={verdict?.met} />
<span class="grow"><strong>{name}:</strong> {unbroken(verdict?.summary ?? 'measuring…')}</span>

<style>
  span {
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
</style>
