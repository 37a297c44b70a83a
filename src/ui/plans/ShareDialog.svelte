<script lang="ts">
  import Dialog from '../widgets/Dialog.svelte';
  import ShareLink from './ShareLink.svelte';

  let { open = $bindable() }: { open: boolean } = $props();
</script>

<Dialog title="Share as a link" bind:open>
  <p>The link holds the whole plan as it is now. Nothing is uploaded, and whoever opens it gets a copy of their own.</p>
  <ShareLink />
</Dialog>
