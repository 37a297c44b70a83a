<script lang="ts">
  import ListOrdered from '@lucide/svelte/icons/list-ordered';
  import { edited } from '../../plan/editor.ts';
  import { renumberTags } from '../../report/renumber.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import Button from '../widgets/Button.svelte';

  const inOrder = $derived(edited($plan, renumberTags) === $plan);
</script>

<div class="stack">
  <Button icon={ListOrdered} disabled={inOrder} onclick={() => editor.edit('Renumber tags', renumberTags)}>
    Renumber the tags
  </Button>
  <p class="muted small">
    {inOrder
      ? 'The tags run from L1, room by room.'
      : 'Counts from L1 again, room by room. Reports that you have handed out will no longer match.'}
  </p>
</div>
