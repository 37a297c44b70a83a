<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import { shareLink } from '../../storage/share-link.ts';
  import { plan } from '../../workspace/document.ts';
  import { downloadPlan } from '../../workspace/plans/persistence.ts';
  import Button from '../widgets/Button.svelte';
  import { onThisComputerOnly } from './page-address.ts';

  const making = shareLink(plan.get(), location.href);
  let field = $state<HTMLInputElement>();
  let news = $state('');

  async function copy(link: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      news = 'Copied.';
    } catch {
      field?.select();
      news = 'The browser would not copy it. It is selected: press Ctrl+C.';
    }
  }
</script>

{#await making}
  <p class="muted" role="status">Making the link…</p>
{:then link}
  {#if link}
    <div class="row">
      <input bind:this={field} type="text" readonly aria-label="Link" value={link} onfocus={() => field?.select()} />
      <Button variant="primary" icon={Copy} onclick={() => copy(link)}>Copy</Button>
    </div>
    <p class="muted small" role="status">
      {news ||
        (onThisComputerOnly
          ? 'Luxwalk is running on this computer, so the link opens only where it runs too. Send others the file.'
          : '')}
    </p>
  {:else}
    <p class="bad" role="alert">
      This plan is too large for a link, as happens with imported models and drawings. Send it as a file instead.
    </p>
    <Button icon={Download} onclick={downloadPlan}>Download as a file</Button>
  {/if}
{/await}
