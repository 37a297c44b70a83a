<script lang="ts">
  import { onThisComputerOnly } from './page-address.ts';
  import ShareLink from './ShareLink.svelte';
</script>

{#if onThisComputerOnly}
  <p>Luxwalk is open to this computer only. To let a headset on your Wi-Fi join, stop it and start it again with</p>
  <p><kbd>luxwalk --lan</kbd> <span class="muted">or, in its folder,</span> <kbd>npm run lan</kbd></p>
  <p>Your plan stays as it is. This window then shows an address and a pairing code, and edits flow both ways.</p>
{:else}
  <p>Send this link to the headset and open it in its browser. It holds a copy of the plan as it is now.</p>
  <ShareLink />
  <p class="muted">For edits that flow both ways, run <kbd>luxwalk --lan</kbd> on your own computer.</p>
{/if}
