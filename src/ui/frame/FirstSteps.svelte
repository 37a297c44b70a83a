<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { wishes } from '../../workspace/designs/home-design.ts';
  import LightMyHome from '../designs/LightMyHome.svelte';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { advice, dismissGuide } from './first-steps.ts';
  import { showTab, sideTab } from './layout.ts';

  let choosing = $state(false);
</script>

{#each $advice && !$wishes ? [$advice] : [] as { title, text, action }, slot (slot)}
  <section aria-label="First steps">
    <div class="row">
      <h2 class="grow">{title}</h2>
      <IconButton label="Close the guide" icon={X} onclick={dismissGuide} />
    </div>
    <div class={action === 'design' ? 'stack' : 'row'}>
      <p class="grow small" aria-live="polite">{text}</p>
      {#if action === 'design'}
        <LightMyHome urgent />
      {:else if action === 'finish'}
        <Button onclick={dismissGuide}>Got it</Button>
      {:else if action && action !== $sideTab}
        <Button onclick={() => showTab(action)}>Show me</Button>
      {/if}
    </div>
    {#if action === 'lights'}
      <p class="small">Or <button type="button" onclick={() => (choosing = true)}>start your own home</button>.</p>
    {/if}
  </section>
{/each}

{#if choosing}
  {#await import('../drawing/NewPlanDialog.svelte') then { default: NewPlanDialog }}
    <NewPlanDialog bind:open={choosing} />
  {/await}
{/if}

<style>
  section {
    padding: var(--space-1) var(--space-2) var(--space-3) var(--space-3);
    border-top: 1px solid var(--line);
    background: var(--accent-soft);
  }
  .stack > p {
    flex: none;
  }

  h2 {
    color: var(--accent);
  }
  button {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-decoration: underline;
    cursor: pointer;
  }
</style>
